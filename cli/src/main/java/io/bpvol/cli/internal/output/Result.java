package io.bpvol.cli.internal.output;

import io.bpvol.files.internal.cells.Names;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DoubleType;

/**
 * Rows to write, and their headers, which may repeat.
 *
 * @param mustRunWhole whether even a preview must compute every row, for the summary's sake
 */
public record Result(Dataset<Row> rows, List<String> headers, boolean mustRunWhole) {
  public static Result of(Dataset<Row> query) {
    return new Result(query, List.of(query.columns()), false);
  }

  /** With unique names. */
  Dataset<Row> named() {
    return rows.toDF(Names.unique(headers).toArray(String[]::new));
  }

  /** Each column as a STRING, but a DOUBLE, which is quicker to write as it is. */
  Dataset<Row> asText() {
    String[] positions =
        IntStream.range(0, headers.size()).mapToObj(Names::positional).toArray(String[]::new);
    return rows.toDF(positions)
        .select(
            IntStream.range(0, positions.length)
                .mapToObj(i -> text(functions.col(positions[i]), type(i)))
                .toArray(Column[]::new));
  }

  DataType type(int column) {
    return rows.schema().fields()[column].dataType();
  }

  private static Column text(Column value, DataType type) {
    return type instanceof DoubleType
        ? value
        : type instanceof BinaryType ? functions.hex(value) : value.cast("string");
  }
}
