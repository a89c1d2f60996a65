package io.bpvol.cli.internal.output;

import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.table.Table;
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
 * @param hasRows finds out without counting a row in the summary
 */
public record Result(
    Dataset<Row> rows, List<String> headers, boolean mustRunWhole, Replacing.Rows hasRows) {
  public static Result of(Dataset<Row> query) {
    return new Result(query, List.of(query.columns()), false, () -> !query.isEmpty());
  }

  /** With the names of {@link Names#positional}. */
  Dataset<Row> byPosition() {
    return rows.toDF(
        IntStream.range(0, headers.size()).mapToObj(Names::positional).toArray(String[]::new));
  }

  /** The same with each column as a STRING, but a DOUBLE, which is quicker to write as it is. */
  Dataset<Row> asText() {
    return byPosition()
        .select(
            IntStream.range(0, headers.size())
                .mapToObj(i -> text(Table.column(i), type(i)).as(Names.positional(i)))
                .toArray(Column[]::new));
  }

  DataType type(int column) {
    return rows.schema().fields()[column].dataType();
  }

  /** Whether tasks run on this machine. */
  boolean isEmbedded() {
    return rows.sparkSession().sparkContext().isLocal();
  }

  private static Column text(Column value, DataType type) {
    return type instanceof DoubleType
        ? value
        : type instanceof BinaryType ? functions.hex(value) : value.cast("string");
  }
}
