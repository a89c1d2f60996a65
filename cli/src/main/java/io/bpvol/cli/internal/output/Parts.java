package io.bpvol.cli.internal.output;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.monotonically_increasing_id;

import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.table.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** Has the executors write a result into a new folder, through Spark's committer. */
record Parts(OutputFormat format, List<String> partitionBy) {
  private static final String ROW = "_row";

  /** Returns a writer of the {@link #rows} that lacks only its path. */
  DataFrameWriter<Row> writer(Dataset<Row> rows) {
    List<String> names = List.of(rows.columns());
    DataFrameWriter<Row> writer = rows.write();
    if (!partitionBy.isEmpty()) {
      writer.partitionBy(keys(names).stream().map(names::get).toArray(String[]::new));
    }
    return writer.format(
        switch (format) {
          case CSV -> CsvFormat.class.getName();
          case PARQUET -> ParquetFormat.class.getName();
          case DELTA, ICEBERG -> format.name().toLowerCase(Locale.ROOT);
        });
  }

  /**
   * Returns a result's rows as they are to be stored.
   *
   * @param witness for a local path, a scratch folder beside it that every task must be able to
   *     write to
   */
  Dataset<Row> rows(Result result, @Nullable Path witness) throws IOException {
    List<String> names = Names.unique(result.headers());
    List<Integer> keys = keys(names);
    Dataset<Row> rows = format == OutputFormat.CSV ? result.asText() : result.byPosition();
    if (witness != null && !result.isEmbedded()) {
      rows = rows.where(SharedFolder.isSeen(witness));
    }
    if (!keys.isEmpty()) {
      // Spark would sort a task's rows by the keys alone, and lose their order once it spills.
      rows.sparkSession().conf().set("spark.sql.optimizer.plannedWrite.enabled", false);
      Stream<Column> order = Stream.concat(keys.stream().map(Table::column), Stream.of(col(ROW)));
      rows =
          rows.withColumn(ROW, monotonically_increasing_id())
              .sortWithinPartitions(order.toArray(Column[]::new))
              .drop(ROW);
    }
    return rows.toDF(names.toArray(String[]::new));
  }

  private List<Integer> keys(List<String> names) {
    List<String> folded = names.stream().map(Names::folded).toList();
    for (String name : partitionBy) {
      if (!folded.contains(Names.folded(name))) {
        throw new UserError(
            "--partition-by: there is no column '%s'. The columns are: %s.",
            name, String.join(", ", names));
      }
    }
    List<Integer> keys =
        partitionBy.stream().map(name -> folded.indexOf(Names.folded(name))).distinct().toList();
    if (keys.size() == names.size()) {
      throw new UserError(
          "--partition-by names every column, so the files would have no columns. Leave one out.");
    }
    return keys;
  }
}
