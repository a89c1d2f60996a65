package io.bpvol.cli.internal.output;

import static java.util.stream.Collectors.joining;
import static org.apache.spark.sql.functions.lit;

import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.spark.internal.version.Shim;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.analysis.NoSuchTableException;
import org.apache.spark.sql.catalyst.analysis.ResolvedTable;
import org.apache.spark.sql.connector.catalog.TableChange;
import org.apache.spark.sql.connector.catalog.TableChange.ColumnPosition;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.IntegralType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * A Delta or Iceberg table whose rows are about to be replaced.
 *
 * @param name as SQL takes it
 */
record EarlierTable(String name, StructType schema, ResolvedTable resolved) {
  static EarlierTable named(String name, SparkSession spark) {
    var description = spark.sql("DESCRIBE TABLE " + name).queryExecution().analyzed();
    return new EarlierTable(
        name,
        spark.table(name).schema(),
        (ResolvedTable) Shim.list(description.collectLeaves()).get(0));
  }

  /** Returns the columns whose plain values partition it. */
  List<String> partitionColumns() {
    return partitioning()
        .filter(part -> part.name().equals("identity"))
        .map(part -> part.references()[0].fieldNames()[0])
        .toList();
  }

  /** Returns whether some flags' columns, which may be none, leave its partitioning as it is. */
  boolean keepsPartitioning(List<String> partitionBy) {
    return partitionBy.isEmpty() || folded(partitionBy).equals(folded(partitionColumns()));
  }

  void requirePartitionColumnsIn(StructType result) {
    partitioning()
        .flatMap(part -> Stream.of(part.references()))
        .map(column -> column.fieldNames()[0])
        .filter(column -> find(column, result).isEmpty())
        .findFirst()
        .ifPresent(
            column -> {
              throw new UserError(
                  "The table is partitioned by %s, but the result has no such column. Name other columns with --partition-by, or give -o another name.",
                  Notes.quote(column));
            });
  }

  boolean hasTheColumnsOf(StructType result) {
    return List.of(schema.fieldNames()).equals(List.of(result.fieldNames()))
        && hasTheTypesOf(result);
  }

  /** Returns whether each column that it shares with a result can store that result's values. */
  boolean hasTheTypesOf(StructType result) {
    return Stream.of(result.fields())
        .allMatch(
            field ->
                find(field.name(), schema).stream()
                    .allMatch(own -> stores(own.dataType(), field.dataType())));
  }

  /** Commits the rows as the next version, and changes nothing else. */
  void replaceRows(Dataset<Row> rows) {
    try {
      rows.writeTo(name).overwrite(lit(true));
    } catch (NoSuchTableException e) {
      throw dropped();
    }
  }

  /**
   * Does the same, and gives an Iceberg table the columns of the rows. Those that go are dropped
   * last, so that a job that fails has lost nothing.
   */
  void replaceRowsAndColumns(Dataset<Row> rows) {
    List<StructField> added = lacking(rows.schema(), schema);
    List<StructField> gone = lacking(schema, rows.schema());
    Dataset<Row> padded = rows;
    for (StructField field : gone) {
      padded = padded.withColumn(field.name(), lit(null).cast(field.dataType()));
    }
    alter(
        added.stream()
            .map(field -> TableChange.addColumn(path(field), field.dataType().asNullable())));
    replaceRows(padded);
    List<TableChange> moves = new ArrayList<>();
    ColumnPosition position = ColumnPosition.first();
    for (StructField field : rows.schema().fields()) {
      StructField own = find(field.name(), schema).orElse(field);
      moves.add(TableChange.updateColumnPosition(path(own), position));
      position = ColumnPosition.after(own.name());
    }
    alter(
        Stream.concat(
            gone.stream().map(field -> TableChange.deleteColumn(path(field), false)),
            moves.stream()));
  }

  /** Defines an Iceberg table anew by some rows, and keeps its partitioning. */
  void redefine(Dataset<Row> rows) {
    String parts = partitioning().map(Transform::describe).collect(joining(", "));
    rows.createOrReplaceTempView("bpvol_result");
    rows.sparkSession()
        .sql(
            "REPLACE TABLE %s USING iceberg %s AS SELECT * FROM bpvol_result"
                .formatted(name, parts.isEmpty() ? "" : "PARTITIONED BY (" + parts + ")"));
  }

  private void alter(Stream<TableChange> changes) {
    TableChange[] all = changes.toArray(TableChange[]::new);
    try {
      if (all.length > 0) {
        resolved.catalog().alterTable(resolved.identifier(), all);
      }
    } catch (NoSuchTableException e) {
      throw dropped();
    }
  }

  private UserError dropped() {
    return new UserError("Another job has dropped the table. Run the command again.");
  }

  private Stream<Transform> partitioning() {
    return Stream.of(resolved.table().partitioning());
  }

  /** Iceberg has no integer narrower than INT. */
  private static boolean stores(DataType column, DataType value) {
    return DataType.equalsIgnoreNullability(column, value)
        || (column instanceof IntegralType
            && value instanceof IntegralType
            && column.defaultSize() >= value.defaultSize());
  }

  private static List<StructField> lacking(StructType all, StructType from) {
    return Stream.of(all.fields()).filter(field -> find(field.name(), from).isEmpty()).toList();
  }

  private static Optional<StructField> find(String name, StructType among) {
    return Stream.of(among.fields())
        .filter(field -> field.name().equalsIgnoreCase(name))
        .findFirst();
  }

  private static String[] path(StructField field) {
    return new String[] {field.name()};
  }

  private static List<String> folded(List<String> names) {
    return names.stream().map(Names::folded).distinct().toList();
  }
}
