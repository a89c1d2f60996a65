package io.bpvol.files.internal.pipeline;

import io.bpvol.files.internal.checks.PlanCheck;
import io.bpvol.files.internal.formats.Purpose;
import io.bpvol.files.internal.formats.spark.FrameTable;
import io.bpvol.files.internal.formats.spark.StrikeMatrix;
import io.bpvol.files.internal.infer.ColumnRules;
import io.bpvol.files.internal.infer.Inspector;
import io.bpvol.files.internal.input.Input;
import io.bpvol.files.internal.messages.Diagnostic;
import io.bpvol.files.internal.messages.Diagnostic.Code;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.options.Options;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.plan.PlannedColumn;
import io.bpvol.files.internal.plan.PlannedColumn.Detail;
import io.bpvol.files.internal.query.Inversion;
import io.bpvol.files.internal.query.OtherTables;
import io.bpvol.files.internal.query.PlannedRows;
import io.bpvol.files.internal.query.SparkProbe;
import io.bpvol.files.internal.query.TypedCells;
import io.bpvol.files.internal.sample.TableSample;
import io.bpvol.files.internal.session.Engine;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.files.internal.storage.Source;
import io.bpvol.files.internal.table.Table;
import io.bpvol.spark.internal.version.FrameShim;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * One input on its way to vols: it is inspected, or a saved plan is taken, and the plan is applied.
 * The command, the data source and DataFrames all come through here.
 */
public final class Pipeline {
  /** From a path as it was given to one that {@link Input} takes. */
  public interface Paths {
    String of(String given) throws IOException;
  }

  /** What a plan holds in the place of a path, for a file beside the input that was a DataFrame. */
  public static final String FRAME = "(a table)";

  private final Engine engine;
  private final Paths paths;
  private final Consumer<Diagnostic> notes;
  private final @Nullable Input input;
  private final OtherFiles others;
  private @Nullable Dataset<Row> frame;
  private @Nullable Table table;
  private @Nullable SparkProbe probe;

  private Pipeline(Engine engine, Paths paths, Consumer<Diagnostic> notes, @Nullable Input input) {
    this.engine = engine;
    this.paths = paths;
    this.notes = notes;
    this.input = input;
    others = new OtherFiles(engine, paths, asNotes(notes));
  }

  /** Lists the input's files, and opens none. */
  public static Pipeline ofPath(String path, Engine engine, Paths paths, Consumer<Diagnostic> notes)
      throws IOException {
    return new Pipeline(engine, paths, notes, Input.find(paths.of(path), engine, asNotes(notes)));
  }

  public static Pipeline ofFrame(
      Dataset<Row> frame, Engine engine, Paths paths, Consumer<Diagnostic> notes)
      throws IOException {
    engine.options().requireNoTimeTravel("A DataFrame");
    Pipeline pipeline = new Pipeline(engine, paths, notes, null);
    pipeline.frame = FrameShim.frame(engine.spark(), frame.queryExecution().analyzed());
    return pipeline;
  }

  /** Returns this pipeline, which now takes some files beside the input from DataFrames. */
  public Pipeline withFrames(Map<Setting, Dataset<?>> frames) throws IOException {
    for (var each : frames.entrySet()) {
      others.addFrame(each.getKey(), each.getValue());
    }
    return this;
  }

  /** Returns a pipeline for some of the input's files. */
  public Pipeline only(List<Source> files, Consumer<Diagnostic> otherNotes) {
    Input some = Objects.requireNonNull(input).only(files, asNotes(otherNotes));
    Pipeline pipeline = new Pipeline(some.engine(), paths, otherNotes, some);
    pipeline.others.takeFrom(others);
    return pipeline;
  }

  /** Returns the input's files; none for a DataFrame or a table that has a log. */
  public List<Source> files() {
    return input == null ? List.of() : input.files();
  }

  /** Returns the files or folders of the input, and those that some options name. */
  public List<URI> places(Options options) throws IOException {
    Set<URI> places = new LinkedHashSet<>(input == null ? List.of() : input.places());
    places.addAll(others.places(options));
    return List.copyOf(places);
  }

  /**
   * Returns the plan that the input and some options lead to.
   *
   * @param needsTypes false if the cells are to stay as they are stored, which may save a pass
   */
  public Plan inspect(Options given, boolean needsTypes) throws IOException {
    // Looking for sheets opens every file.
    boolean isSheetOfInput = given.sheet() != null && input != null && input.mayHaveSheets();
    Map<Setting, Inspector.OtherFile> samples =
        others.samples(given, given.forOtherFile(!isSheetOfInput));
    OtherTables tables = others.opened(given);
    Table whole = table(given, needsTypes ? Purpose.INFER_TYPES : Purpose.INFER_ROLES);
    TableSample sample = whole.sample();
    probe = probeOf(sample, tables, true);
    Plan plan =
        new Inspector(sample, samples, tables.contracts(), probe).inspect(given, needsTypes, notes);

    if (needsTypes) {
      noteShiftedRows(whole);
    }
    return plan;
  }

  /** Returns what the sample's vols say of a plan; nothing if no sample was taken. */
  public List<Diagnostic> sampleDiagnostics(Plan plan) throws IOException {
    return probe == null ? List.of() : probe.summary(plan).diagnostics(plan, probe.isSampleWhole());
  }

  /** Returns the query of a plan. A time without an offset shows in the zone as it was written. */
  public Inversion apply(Plan plan, String zone) throws IOException {
    return Inversion.of(plan, open(plan, Purpose.APPLY), others.opened(plan.options()), zone);
  }

  /**
   * Checks a saved plan against a sample, and returns it with this input's warnings; or rejects the
   * input.
   *
   * @param beside the options that were given beside the plan
   */
  public Plan check(Plan saved, Options beside) throws IOException {
    if (beside.trustsPlan() || (input != null && input.isEmpty())) {
      return saved;
    }
    PlanCheck check = planCheck(saved, beside);
    List<Diagnostic> warnings = new ArrayList<>(check.run());
    Inspector.ofNames(check.plan(), check.table()).stream()
        .filter(each -> each.severity() == Diagnostic.Severity.WARNING)
        .forEachOrdered(warnings::add);
    checkLastFile(saved, beside);
    warnings.forEach(notes);
    return saved.withBaseline(saved.baseline().withWarningsOf(warnings));
  }

  /**
   * In a folder that grows, the sample may miss the newest day, which is the likeliest to have
   * changed.
   */
  private void checkLastFile(Plan saved, Options beside) throws IOException {
    List<Source> filled = files().stream().filter(file -> file.size() > 0).toList();
    if (filled.size() < 2) {
      return;
    }
    Source last = filled.get(filled.size() - 1);
    PlanCheck check;
    try {
      check =
          only(List.of(last), note -> {})
              .planCheck(saved.withColumns(column -> column.with(Detail.OPTIONAL, "true")), beside);
    } catch (UserError skipped) {
      // The whole input has been opened, so this is a file that the user chose to ignore.
      return;
    }
    check.runOnFile(last.name());
  }

  private PlanCheck planCheck(Plan saved, Options beside) throws IOException {
    Table whole = open(saved, Purpose.CHECK);
    if (whole.isStream()) {
      throw new UserError("A stream has no rows to check. Check each batch in foreachBatch.");
    }
    Plan plan = new PlannedRows(saved, whole).withUnplanned();
    TableSample sample = whole.quickSample();
    probe = probeOf(sample, others.opened(plan.options()), false);
    return new PlanCheck(plan, beside, sample.inColumnsOf(plan), probe);
  }

  private SparkProbe probeOf(TableSample sample, OtherTables tables, boolean needsACurve)
      throws IOException {
    Table whole = table();
    SparkSession spark = engine.spark();
    return new SparkProbe(
        whole,
        plan -> FrameTable.ofSample(whole, sample, plan.sources(), spark),
        sample.isWhole(),
        tables,
        needsACurve);
  }

  /** Returns the input as a plan reads it, and opens the plan's other files. */
  private Table open(Plan plan, Purpose purpose) throws IOException {
    if (table == null && input != null && input.isEmpty()) {
      table = FrameTable.empty(plan.sources(), engine.spark());
    }
    others.open(plan);
    return table(plan.readingOptions(), purpose);
  }

  /**
   * Returns the input alone, with a type for each column.
   *
   * @param retype may give a column another type than the inferred one
   */
  public Dataset<Row> read(Options given, UnaryOperator<PlannedColumn> retype, String zone)
      throws IOException {
    Table whole = table(given, Purpose.READ);
    Plan inferred = new ColumnRules(whole.sample(), given, notes).forReading();
    noteShiftedRows(whole);
    return Engine.within(
        engine.spark(),
        () -> new TypedCells(inferred.withColumns(retype), zone).of(whole, inferred));
  }

  /** Returns the table that an earlier step has read. */
  public Table table() {
    return Objects.requireNonNull(table);
  }

  private Table table(Options options, Purpose purpose) throws IOException {
    if (table == null) {
      Table stored =
          frame != null
              ? FrameTable.of(frame, "The DataFrame", false, options.needsFileName())
              : Objects.requireNonNull(input).read(options, purpose);
      table =
          options.isMatrix() && purpose != Purpose.READ
              ? StrikeMatrix.unpivot(stored, options.has(Setting.VOL))
              : stored;
    }
    return table;
  }

  private void noteShiftedRows(Table whole) {
    whole
        .firstRowError()
        .ifPresent(
            rowError ->
                asNotes(notes).add(rowError + ". Such a row's numbers and dates are NULL."));
  }

  private static Notes asNotes(Consumer<Diagnostic> notes) {
    return note -> notes.accept(Diagnostic.note(Code.READING, note));
  }
}
