package io.bpvol.files.internal.formats.csv;

import static java.util.stream.Collectors.toSet;
import static org.apache.spark.sql.types.DataTypes.StringType;

import io.bpvol.files.internal.formats.csv.SplitReader.Piece;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.sample.TableSample;
import io.bpvol.files.internal.session.DeferredRdd;
import io.bpvol.files.internal.session.Engine;
import io.bpvol.files.internal.session.Packing;
import io.bpvol.files.internal.session.TaskResults;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.files.internal.storage.Source;
import io.bpvol.files.internal.table.Table;
import io.bpvol.spark.internal.version.FrameShim;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataType;

/** CSV files and sheets as one table of text, their columns matched by name. */
public final class GridTable extends Table {
  private static final long MIN_TASK_BYTES = 8 << 20;
  private static final long MAX_TASK_BYTES = 128 << 20;
  private static final long OPENING_BYTES = 64 << 10;
  private static final int TASKS_A_CORE = 8;

  private final List<Prescan> prescans;
  private final Joined joined;
  private final List<Piece> pieces;
  private final Engine engine;

  private GridTable(List<Prescan> prescans, Joined joined, Engine engine) {
    super(prescans.get(0).layout().file().source().name(), joined.headers(), joined.ownColumns());
    this.joined = joined;
    this.prescans = prescans;
    this.pieces = joined.pieces();
    this.engine = engine;
  }

  /** Adds the columns that name a file, which is one of so many. */
  public interface Labels {
    Source addedTo(Source file, int files);
  }

  public static Table read(List<Prescan> prescans, Labels labels, Engine engine, Notes notes) {
    notes.addFirstFew(prescans.stream().flatMap(prescan -> prescan.notes().stream()).toList());
    return new GridTable(
        prescans, new Joined(prescans, file -> labels.addedTo(file, prescans.size())), engine);
  }

  @Override
  public Dataset<Row> rows() throws IOException {
    JavaSparkContext context = engine.context();
    List<URI> files =
        prescans.stream().map(prescan -> prescan.layout().file().source().uri()).toList();
    return FrameShim.frame(
        engine.spark(),
        new DeferredRdd(context.sc(), files, () -> scan(context)),
        textSchema(headers().size()));
  }

  private RDD<InternalRow> scan(JavaSparkContext context) {
    long share = bytes() / (TASKS_A_CORE * (long) context.defaultParallelism());
    List<List<Piece>> tasks =
        Packing.inOrder(
            pieces,
            piece -> piece.size() + OPENING_BYTES,
            Math.max(MIN_TASK_BYTES, Math.min(share, MAX_TASK_BYTES)));
    boolean ignoresMissingFiles = engine.options().ignoresMissingFiles();
    return TaskResults.distribute(context, tasks, tasks.size())
        .flatMap(List::iterator)
        .flatMap(piece -> SplitReader.rows(piece, ignoresMissingFiles))
        .rdd();
  }

  @Override
  public TableSample sample() {
    List<List<String>> rows = joined.sample();
    List<Prescan> filled = prescans.stream().filter(prescan -> prescan.rows() > 0).toList();
    return new TableSample(
        columnsOf(rows, joined.profiles()),
        rows.size() == prescans.stream().mapToLong(Prescan::rows).sum(),
        false,
        prescans.get(0).title(),
        Map.of(
            Setting.SEPARATOR,
                filled.stream()
                    .map(prescan -> String.valueOf(prescan.layout().separator()))
                    .collect(toSet()),
            Setting.ENCODING, filled.stream().map(GridTable::encoding).collect(toSet())),
        prescans.size(),
        bytes());
  }

  private static String encoding(Prescan prescan) {
    return Objects.requireNonNullElse(prescan.layout().file().encoding(), prescan.charset());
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
  public Optional<String> firstRowError() {
    return prescans.stream()
        .flatMap(prescan -> Optional.ofNullable(prescan.firstRowError()).stream())
        .findFirst();
  }
}
