package io.bpvol.files.internal.query;

import io.bpvol.files.internal.cells.Suffix;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.plan.PlannedColumn.Content;
import io.bpvol.internal.listed.Contracts;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructField;

/**
 * How a plan reads its cells.
 *
 * @param stored each column's type in the input
 * @param computed the columns that the quote refers to, beyond the cells. Each list may refer to
 *     those before it.
 * @param firstRowError NULL, or a description of the row's first unreadable cell
 * @param uses by name, the columns that are read as numbers or as dates
 * @param suffixes by index, what may follow the numbers of those columns
 * @param relativeStrikes the index of strikes that may be such as ATM+25; else -1
 */
record Readings(
    QuoteColumns quote,
    List<DataType> stored,
    List<List<Column>> computed,
    Column firstRowError,
    Map<String, Content> uses,
    Map<Integer, Suffix> suffixes,
    int relativeStrikes) {
  /** The cells are {@link PlannedRows}. */
  static Readings of(Plan plan, Dataset<Row> cells, Contracts contracts) {
    return QuoteReader.read(
        plan, Stream.of(cells.schema().fields()).map(StructField::dataType).toList(), contracts);
  }
}
