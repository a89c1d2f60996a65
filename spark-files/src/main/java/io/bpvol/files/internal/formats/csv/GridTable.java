package io.bpvol.files.internal.formats.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;
import static org.apache.spark.sql.types.DataTypes.StringType;

import io.bpvol.files.internal.formats.DataFile;
import io.bpvol.files.internal.formats.Purpose;
import io.bpvol.files.internal.formats.csv.SplitReader.Piece;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.options.Options;
import io.bpvol.files.internal.options.Setting;
import io.bpvol.files.internal.sample.TableSample;
import io.bpvol.files.internal.session.Engine;
import io.bpvol.files.internal.session.Packing;
import io.bpvol.files.internal.session.TaskResults;
import io.bpvol.files.internal.table.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataType;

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
  private final Joined joined;
  private final List<Piece> pieces;
  private final Engine engine;

  private GridTable(List<Survey> surveys, Joined joined, Engine engine) {
    super(surveys.get(0).layout().file().source().name(), joined.headers(), joined.ownColumns());
    this.joined = joined;
    this.surveys = surveys;
    this.pieces = joined.pieces();
    this.engine = engine;
  }

  public static Table read(
      List<DataFile> files, Options options, Purpose purpose, Engine engine, Notes notes)
      throws IOException {
    List<CsvPrescan.Task> tasks = new ArrayList<>();
    for (DataFile file : files) {
      tasks.add(
          new CsvPrescan.Task(
              layout(file, options),
              tasks.size(),
              files.size(),
              purpose,
              options.has(Setting.DECIMAL),
              options.has(Setting.DATE_FORMAT)));
    }
    List<Survey> surveys = survey(tasks, engine);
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

  private static List<Survey> survey(List<CsvPrescan.Task> tasks, Engine engine)
      throws IOException {
    long bytes = tasks.stream().mapToLong(task -> task.layout().file().source().size()).sum();
    if (bytes > DISTRIBUTED_FROM && (tasks.size() > 1 || !engine.isEmbedded())) {
      return TaskResults.collect(
          TaskResults.distribute(engine.context(), tasks, tasks.size()).map(CsvPrescan::survey));
    }
    Engine.Work<List<Survey>> all =
        () -> {
          List<Survey> surveys = new ArrayList<>();
          for (CsvPrescan.Task task : tasks) {
            surveys.add(CsvPrescan.survey(task));
          }
          return surveys;
        };
    // A small file with a fault is refused before Spark starts.
    return bytes > LEAST_TASK_BYTES ? engine.whileStarting(all) : all.run();
  }

  @Override
  public Dataset<Row> rows() throws IOException {

    long share = bytes() / (TASKS_A_CORE * (long) engine.context().defaultParallelism());
    List<List<Piece>> tasks =
        Packing.inOrder(
            pieces,
            piece -> piece.size() + OPENING_BYTES,
            Math.max(LEAST_TASK_BYTES, Math.min(share, MOST_TASK_BYTES)));
    JavaRDD<InternalRow> rows =
        TaskResults.distribute(engine.context(), tasks, tasks.size())
            .flatMap(List::iterator)
            .flatMap(SplitReader::new);
    return engine.spark().internalCreateDataFrame(rows.rdd(), textSchema(headers().size()), false);
  }

  @Override
  public TableSample sample() {
    List<List<String>> rows = joined.sample();
    List<Survey> filled = surveys.stream().filter(survey -> survey.rows() > 0).toList();
    return new TableSample(
        columnsOf(rows, joined.profiles()),
        rows.size() == surveys.stream().mapToLong(Survey::rows).sum(),
        false,
        surveys.get(0).title(),
        Map.of(
            Setting.SEPARATOR,
                filled.stream()
                    .map(survey -> String.valueOf(survey.layout().separator()))
                    .collect(toSet()),
            Setting.ENCODING, filled.stream().map(GridTable::encoding).collect(toSet())),
        surveys.size(),
        bytes());
  }

  private static String encoding(Survey survey) {
    return Objects.requireNonNullElse(survey.layout().file().encoding(), survey.charset());
  }

  @Override
  public List<String> absentFrom(int column) {
    return joined.absentFrom(column);
  }

  @Override
  public boolean isPlainText() {
    return true;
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
  public Optional<String> firstFault() {
    return surveys.stream()
        .flatMap(survey -> Optional.ofNullable(survey.firstFault()).stream())
        .findFirst();
  }
}
