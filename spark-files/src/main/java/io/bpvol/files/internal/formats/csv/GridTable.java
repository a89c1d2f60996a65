package io.bpvol.files.internal.formats.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.spark.sql.types.DataTypes.StringType;

import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.formats.DataFile;
import io.bpvol.files.internal.formats.csv.SplitReader.Piece;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.options.Options;
import io.bpvol.files.internal.session.Engine;
import io.bpvol.files.internal.session.Packing;
import io.bpvol.files.internal.session.TaskResults;
import io.bpvol.files.internal.table.Conventions;
import io.bpvol.files.internal.table.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** CSV files and sheets as one table of text, their columns matched by name. */
public final class GridTable extends Table {
  /** Files this large together are surveyed by Spark's tasks. */
  private static final long DISTRIBUTED_FROM = 256 << 20;

  private static final long LEAST_TASK_BYTES = 8 << 20;
  private static final long MOST_TASK_BYTES = 128 << 20;
  private static final long OPENING_BYTES = 64 << 10;
  private static final int TASKS_A_CORE = 8;
  private static final int MOST_NOTES = 8;

  private final List<Survey> surveys;
  private final List<Piece> pieces;
  private final Engine engine;

  private GridTable(List<Survey> surveys, Joined joined, Engine engine) {
    super(joined.headers(), joined.ownColumns(), joined.sample(), joined.profiles());
    this.surveys = surveys;
    this.pieces = joined.pieces();
    this.engine = engine;
  }

  public static Table read(
      List<DataFile> files, Options options, boolean willBeTyped, Engine engine, Notes notes)
      throws IOException {
    List<Layout> layouts = new ArrayList<>();
    for (DataFile file : files) {
      layouts.add(layout(file, options));
    }
    var brief =
        new CsvPrescan.Brief(
            Math.max(10, SAMPLE_ROWS / files.size()), Conventions.Needs.of(options, willBeTyped));
    List<Survey> surveys = survey(layouts, brief, engine);
    List<String> found = surveys.stream().flatMap(survey -> survey.notes().stream()).toList();
    found.stream().limit(MOST_NOTES).forEach(notes::add);
    if (found.size() > MOST_NOTES) {
      notes.add("... and " + (found.size() - MOST_NOTES) + " more such notes.");
    }
    return new GridTable(surveys, new Joined(surveys), engine);
  }

  private static Layout layout(DataFile file, Options options) throws IOException {
    if (file.isConverted()) {
      return Layout.of(new TextFile(file.source(), UTF_8.name(), 0, true), ',', options.noHeader());
    }
    return Layout.of(TextFile.of(file, options.charset()), options.separator(), options.noHeader());
  }

  private static List<Survey> survey(List<Layout> layouts, CsvPrescan.Brief brief, Engine engine)
      throws IOException {
    long bytes = layouts.stream().mapToLong(layout -> layout.file().source().size()).sum();
    if (bytes > DISTRIBUTED_FROM && (layouts.size() > 1 || !engine.isEmbedded())) {
      return TaskResults.collect(
          engine
              .context()
              .parallelize(layouts, layouts.size())
              .map(layout -> CsvPrescan.survey(layout, brief)));
    }
    Engine.Work<List<Survey>> all =
        () -> {
          List<Survey> surveys = new ArrayList<>();
          for (Layout layout : layouts) {
            surveys.add(CsvPrescan.survey(layout, brief));
          }
          return surveys;
        };
    // A small file with a fault is refused before Spark starts.
    return bytes > LEAST_TASK_BYTES ? engine.whileStarting(all) : all.run();
  }

  @Override
  public Dataset<Row> rows() throws IOException {
    StructField[] fields =
        IntStream.rangeClosed(0, headers().size())
            .mapToObj(
                i ->
                    DataTypes.createStructField(
                        i < headers().size() ? Names.positional(i) : FAULT, StringType, true))
            .toArray(StructField[]::new);
    long share = bytes() / (TASKS_A_CORE * (long) engine.context().defaultParallelism());
    List<List<Piece>> tasks =
        Packing.inOrder(
            pieces,
            piece -> piece.size() + OPENING_BYTES,
            Math.max(LEAST_TASK_BYTES, Math.min(share, MOST_TASK_BYTES)));
    JavaRDD<InternalRow> rows =
        engine
            .context()
            .parallelize(tasks, Math.max(1, tasks.size()))
            .flatMap(List::iterator)
            .flatMap(SplitReader::new);
    return engine.spark().internalCreateDataFrame(rows.rdd(), new StructType(fields), false);
  }

  @Override
  public boolean isSampleWhole() {
    return surveys.stream().allMatch(survey -> survey.rows() == survey.sample().size());
  }

  @Override
  public String title() {
    return surveys.get(0).title();
  }

  @Override
  public long bytes() {
    return pieces.stream().mapToLong(Piece::size).sum();
  }

  @Override
  public DataType type(int column) {
    return StringType;
  }

  @Override
  protected Optional<String> firstFault() {
    return surveys.stream()
        .flatMap(survey -> Optional.ofNullable(survey.firstFault()).stream())
        .findFirst();
  }

  @Override
  protected boolean isAllText() {
    return true;
  }

  @Override
  protected boolean hasSeparator(char separator) {
    return surveys.stream()
        .anyMatch(survey -> survey.rows() > 0 && survey.layout().separator() == separator);
  }
}
