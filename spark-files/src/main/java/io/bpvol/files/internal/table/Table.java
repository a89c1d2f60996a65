package io.bpvol.files.internal.table;

import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.Profile;
import io.bpvol.files.internal.cells.Profiler;
import io.bpvol.files.internal.session.PlanRelation;
import io.bpvol.files.internal.session.TaskResults;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.AtomicType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** An input's rows as they were, and a sample of them to decide by. */
public abstract class Table {
  /** A last column: null, or what is wrong with the shape of the row. */
  public static final String FAULT = "_fault";

  public static final int SAMPLE_ROWS = 2000;

  private final List<String> headers;
  private final List<String> names;
  private final List<List<String>> sample;
  private final int ownColumns;
  private final List<Profile> sampleProfiles;
  private @Nullable List<Profile> wholeProfiles;

  /**
   * In the sample, every cell is text, and a NULL is empty.
   *
   * @param ownColumns how many columns come before those from the names of folders
   * @param wholeProfiles of every row, if they are known already
   */
  protected Table(
      List<String> headers,
      int ownColumns,
      List<List<String>> sample,
      @Nullable List<Profile> wholeProfiles) {
    this.headers = headers;
    this.names = Names.unique(headers);
    this.ownColumns = ownColumns;
    this.sample = sample;
    this.sampleProfiles = profile(sample, headers.size());
    this.wholeProfiles = wholeProfiles;
  }

  /** The columns by position, as {@link #column} names them, then {@link #FAULT}. */
  public abstract Dataset<Row> rows() throws IOException;

  /** Puts a query's rows in the input's order, if it kept each partition of {@link #rows} apart. */
  public Dataset<Row> inOrder(Dataset<Row> query) {
    return query;
  }

  /** Such a query, in order, for any session. */
  public PlanRelation relation(Dataset<Row> query) {
    return new PlanRelation(query, bytes(), UnaryOperator.identity());
  }

  /** Roughly. */
  public abstract long bytes();

  /** Whether the sample holds every row. */
  public abstract boolean isSampleWhole();

  /** The text above the header. */
  public String title() {
    return "";
  }

  /** Whether a column was two, one for calls and one for puts. */
  public boolean isSided(int column) {
    return false;
  }

  public abstract DataType type(int column);

  /** The first row's {@link #FAULT} that is not null. */
  protected abstract Optional<String> firstFault();

  /** Whether the file has no types of its own. */
  protected abstract boolean isAllText();

  /** Whether some file has this separator, which hints at its decimal mark. */
  protected abstract boolean hasSeparator(char separator);

  public static Column column(int index) {
    return functions.col(Names.positional(index));
  }

  /** As in the file: they may repeat, or be empty. */
  public final List<String> headers() {
    return headers;
  }

  /** The headers made unique. */
  public final List<String> names() {
    return names;
  }

  /** Whether a column comes from the names of folders. */
  public boolean isPartition(int column) {
    return column >= ownColumns;
  }

  public final boolean isText(int column) {
    return type(column) instanceof StringType;
  }

  final List<List<String>> sample() {
    return sample;
  }

  public final List<String> sampleOf(int column) {
    return sample.stream().map(row -> row.get(column)).toList();
  }

  /** The sample in the form of {@link #rows}. Spark evaluates a projection of it without a job. */
  public final Dataset<Row> sampleRows(SparkSession spark) {
    StructType texts =
        new StructType(
            IntStream.range(0, names.size())
                .mapToObj(
                    i ->
                        DataTypes.createStructField(
                            Names.positional(i), DataTypes.StringType, true))
                .toArray(StructField[]::new));
    List<Row> rows =
        sample.stream()
            .map(
                row ->
                    RowFactory.create(
                        row.stream().map(cell -> cell.isEmpty() ? null : cell).toArray()))
            .toList();
    Stream<Column> typed =
        IntStream.range(0, names.size())
            .mapToObj(
                i ->
                    (type(i) instanceof AtomicType ? column(i) : functions.lit(null))
                        .cast(type(i))
                        .as(Names.positional(i)));
    return spark
        .createDataFrame(rows, texts)
        .select(
            Stream.concat(typed, Stream.of(functions.lit(null).cast("string").as(FAULT)))
                .toArray(Column[]::new));
  }

  public final List<Profile> sampleProfiles() {
    return sampleProfiles;
  }

  /** Of every row: a pass over the input, unless they are known already. */
  final List<Profile> wholeProfiles() throws IOException {
    if (wholeProfiles == null) {
      wholeProfiles = profileInTasks();
    }
    return wholeProfiles;
  }

  protected static List<Profile> profile(List<List<String>> rows, int columns) {
    List<Profile> profiles = Stream.generate(Profile::new).limit(columns).toList();
    rows.forEach(
        row -> IntStream.range(0, row.size()).forEach(i -> profiles.get(i).add(row.get(i), 1)));
    return profiles;
  }

  List<Profile> profileInTasks() throws IOException {
    List<Profile> total = Stream.generate(Profile::new).limit(names.size()).toList();
    Column[] text =
        IntStream.range(0, names.size())
            .mapToObj(i -> isText(i) ? column(i) : functions.lit(null))
            .toArray(Column[]::new);
    var cells = rows().select(text).queryExecution().toRdd().toJavaRDD();
    for (List<Profile> part :
        TaskResults.collect(cells.mapPartitions(new Profiling(text.length)))) {
      IntStream.range(0, part.size()).forEach(i -> total.get(i).merge(part.get(i)));
    }
    return total;
  }

  private record Profiling(int columns)
      implements FlatMapFunction<Iterator<InternalRow>, List<Profile>> {
    @Override
    public Iterator<List<Profile>> call(Iterator<InternalRow> rows) {
      List<Profiler> profilers = Stream.generate(Profiler::new).limit(columns).toList();
      while (rows.hasNext()) {
        InternalRow row = rows.next();
        for (int i = 0; i < columns; i++) {
          profilers.get(i).add(row.isNullAt(i) ? null : row.getUTF8String(i));
        }
      }
      return List.of(profilers.stream().map(Profiler::profile).toList()).iterator();
    }
  }
}
