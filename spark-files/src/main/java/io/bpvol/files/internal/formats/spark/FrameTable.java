package io.bpvol.files.internal.formats.spark;

import static java.util.stream.Collectors.toSet;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.input_file_name;
import static org.apache.spark.sql.functions.lit;

import io.bpvol.files.internal.cells.FileColumns;
import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.Profile;
import io.bpvol.files.internal.cells.TextCells;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.sample.TableSample;
import io.bpvol.files.internal.table.Table;
import io.bpvol.spark.internal.columns.Columns;
import io.bpvol.spark.internal.version.FrameShim;
import io.bpvol.spark.internal.version.Shim;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.types.AtomicType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/** A table that Spark reads: Parquet, ORC, JSON, a connector's, or a caller's DataFrame. */
public final class FrameTable extends Table {
  /**
   * Where the rows come from.
   *
   * @param files each file's name, with its columns' names in lower case if they are known
   * @param order null if the rows are in order already
   */
  record Origin(
      String name,
      int ownColumns,
      boolean hasTypes,
      boolean keepsOrder,
      Map<String, Set<String>> files,
      @Nullable FileOrder order) {}

  private final Dataset<Row> rows;
  private final Origin origin;

  /** The cells are a column of the source for each header, then the error's. */
  FrameTable(Dataset<Row> source, Column[] cells, List<String> headers, Origin origin) {
    super(origin.name(), headers, origin.ownColumns());
    String[] names = textSchema(headers.size()).fieldNames();
    rows =
        source.select(
            IntStream.range(0, cells.length)
                .mapToObj(i -> cells[i].as(names[i]))
                .toArray(Column[]::new));
    this.origin = origin;
  }

  /** Returns a DataFrame with its columns and types as they are. */
  public static Table of(
      Dataset<Row> frame, String name, boolean keepsOrder, boolean needsFileName) {
    List<String> headers = new ArrayList<>(List.of(frame.columns()));
    List<Column> cells =
        new ArrayList<>(
            Shim.list(frame.queryExecution().analyzed().output()).stream()
                .map(FrameShim::column)
                .toList());
    if (needsFileName) {
      headers.add(FileColumns.FILE);
      cells.add(TextCells.FILE_NAME.of(input_file_name()));
    }
    return new FrameTable(
        frame,
        Columns.of(cells, noRowError()),
        headers,
        new Origin(name, headers.size(), true, keepsOrder, Map.of(), null));
  }

  /** Returns a table of no rows. */
  public static Table empty(List<String> names, SparkSession spark) {
    Dataset<Row> rows = spark.createDataFrame(List.<Row>of(), textSchema(names.size()));
    return new FrameTable(
        rows,
        Stream.of(rows.columns()).map(name -> col(name)).toArray(Column[]::new),
        names,
        new Origin("The input", names.size(), false, false, Map.of(), null));
  }

  /**
   * Returns some columns of a table's sample as a table. Spark evaluates a projection of it without
   * a job.
   */
  public static Table ofSample(
      Table table, TableSample sample, List<String> names, SparkSession spark) {
    Set<String> wanted = names.stream().map(Names::folded).collect(toSet());
    List<Integer> columns =
        IntStream.range(0, table.names().size())
            .filter(i -> wanted.contains(Names.folded(table.names().get(i))))
            .boxed()
            .toList();
    List<Row> cells = new ArrayList<>();
    for (int row = 0; row < sample.rows(); row++) {
      @Nullable Object[] values = new Object[columns.size() + 1];
      for (int i = 0; i < columns.size(); i++) {
        String cell = sample.columns().get(columns.get(i)).cells().get(row);
        values[i] = cell.isEmpty() ? null : cell;
      }
      cells.add(RowFactory.create(values));
    }
    List<Column> typed =
        IntStream.range(0, columns.size())
            .mapToObj(i -> parsed(column(i), table.type(columns.get(i))))
            .toList();
    return new FrameTable(
        spark.createDataFrame(cells, textSchema(columns.size())),
        Columns.of(typed, col(ROW_ERROR)),
        columns.stream().map(table.names()::get).toList(),
        new Origin(table.name(), columns.size(), true, true, Map.of(), null));
  }

  /** A type that text cannot be cast to is only carried, so NULL stands in for it. */
  private static Column parsed(Column text, DataType type) {
    return type instanceof AtomicType && Cast.canCast(DataTypes.StringType, type)
        ? text.cast(type)
        : FrameShim.column(new Literal(null, type));
  }

  static Column noRowError() {
    return lit(null).cast(DataTypes.StringType);
  }

  @Override
  public Dataset<Row> rows() {
    return rows;
  }

  @Override
  public TableSample sample() throws IOException {
    return sample(FrameSample.MAX_SCANNED_ROWS);
  }

  @Override
  public TableSample quickSample() throws IOException {
    return sample(FrameSample.MAX_CHECKED_ROWS);
  }

  private TableSample sample(int maxRows) throws IOException {
    if (isStream()) {
      throw new UserError(
          "A stream has no rows to infer from. Inspect a batch of it, and give that as --plan.");
    }
    FrameSample sample = FrameSample.of(rows, maxRows);
    List<Profile> known = sample.isWhole() ? Profile.of(sample.rows(), names().size()) : null;
    return new TableSample(
        columnsOf(sample.rows(), known),
        sample.isWhole(),
        origin.hasTypes(),
        "",
        Map.of(),
        Math.max(1, origin.files().size()),
        bytes());
  }

  @Override
  public @Nullable UnaryOperator<RDD<InternalRow>> arrangement() {
    return origin.order() == null ? null : origin.order()::restore;
  }

  @Override
  public boolean isStream() {
    return rows.isStreaming();
  }

  @Override
  public boolean keepsOrder() {
    return origin.keepsOrder();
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
  public List<String> absentFrom(int column) {
    String name = headers().get(column).toLowerCase(Locale.ROOT);
    return origin.files().entrySet().stream()
        .filter(file -> column < origin.ownColumns() && !file.getValue().contains(name))
        .map(Map.Entry::getKey)
        .toList();
  }

  @Override
  public Optional<String> firstRowError() {
    return origin.hasTypes()
        ? Optional.empty()
        : rows.select(ROW_ERROR).where(col(ROW_ERROR).isNotNull()).takeAsList(1).stream()
            .findFirst()
            .map(row -> row.getString(0));
  }
}
