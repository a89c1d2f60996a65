package io.bpvol.files.internal.formats.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.session.PlanRelation;
import io.bpvol.files.internal.table.Table;
import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/** A table that Spark reads: Parquet, ORC, JSON, a connector's, or a caller's DataFrame. */
public final class FrameTable extends Table {
  /**
   * Rows as Spark gives them.
   *
   * @param rows with a column for each header, then the fault's
   * @param order null if they are in order already
   */
  record Frame(
      Dataset<Row> rows,
      List<String> headers,
      int ownColumns,
      boolean isAllText,
      @Nullable FileOrder order) {}

  private final Frame frame;
  private final Dataset<Row> rows;

  private FrameTable(Frame frame, Dataset<Row> rows, List<List<String>> sample) {
    super(
        frame.headers(),
        frame.ownColumns(),
        sample,
        sample.size() < SAMPLE_ROWS ? profile(sample, frame.headers().size()) : null);
    this.frame = frame;
    this.rows = rows;
  }

  /** With its columns, types and order as they are. */
  public static Table of(Dataset<Row> data) {
    if (data.isStreaming()) {
      throw new UserError(
          "A stream has no first rows to decide by. Invert each batch in foreachBatch, or call bp_vol on the stream.");
    }
    List<String> headers = List.of(data.columns());
    Dataset<Row> rows =
        data.toDF(positions(headers.size()).toArray(String[]::new)).withColumn(FAULT, noFault());
    return of(new Frame(rows, headers, headers.size(), false, null));
  }

  static Table of(Frame frame) {
    int columns = frame.headers().size();
    Dataset<Row> rows =
        frame
            .rows()
            .toDF(Stream.concat(positions(columns), Stream.of(FAULT)).toArray(String[]::new));
    return new FrameTable(frame, rows, sample(rows, columns));
  }

  static Column noFault() {
    return lit(null).cast(DataTypes.StringType);
  }

  private static Stream<String> positions(int columns) {
    return IntStream.range(0, columns).mapToObj(Names::positional);
  }

  private static List<List<String>> sample(Dataset<Row> rows, int columns) {
    Column[] text =
        IntStream.range(0, columns).mapToObj(i -> column(i).cast("string")).toArray(Column[]::new);
    return rows.select(text).takeAsList(SAMPLE_ROWS).stream()
        .map(
            row ->
                IntStream.range(0, columns)
                    .mapToObj(i -> Objects.requireNonNullElse(row.getString(i), ""))
                    .toList())
        .toList();
  }

  @Override
  public Dataset<Row> rows() {
    return rows;
  }

  @Override
  public Dataset<Row> inOrder(Dataset<Row> query) {
    return frame.order() == null
        ? query
        : query.sparkSession().baseRelationToDataFrame(relation(query));
  }

  @Override
  public PlanRelation relation(Dataset<Row> query) {
    FileOrder order = frame.order();
    return order == null ? super.relation(query) : new PlanRelation(query, bytes(), order::restore);
  }

  @Override
  public boolean isSampleWhole() {
    return sampleOf(0).size() < SAMPLE_ROWS;
  }

  @Override
  public long bytes() {
    BigInteger size = rows.queryExecution().optimizedPlan().stats().sizeInBytes().bigInteger();
    return size.min(BigInteger.valueOf(Long.MAX_VALUE)).longValue();
  }

  @Override
  public DataType type(int column) {
    return rows.schema().fields()[column].dataType();
  }

  @Override
  protected Optional<String> firstFault() {
    return isAllText()
        ? rows.select(FAULT).where(col(FAULT).isNotNull()).takeAsList(1).stream()
            .findFirst()
            .map(row -> row.getString(0))
        : Optional.empty();
  }

  @Override
  protected boolean isAllText() {
    return frame.isAllText();
  }

  @Override
  protected boolean hasSeparator(char separator) {
    return false;
  }
}
