package io.bpvol.files.internal.source;

import io.bpvol.files.internal.checks.Summary;
import io.bpvol.files.internal.messages.Diagnostic;
import io.bpvol.files.internal.messages.Dialect;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.options.Options;
import io.bpvol.files.internal.pipeline.Pipeline;
import io.bpvol.files.internal.pipeline.SavedPlans;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.plan.PlanText;
import io.bpvol.files.internal.query.Inversion;
import io.bpvol.files.internal.session.Engine;
import io.bpvol.files.internal.session.SparkOptions;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.files.internal.storage.FileSystems;
import io.bpvol.files.internal.surface.Cubes;
import io.bpvol.files.internal.surface.Days;
import io.bpvol.files.internal.surface.Surface;
import io.bpvol.files.internal.surface.SurfaceGrid;
import io.bpvol.spark.internal.overwrite.OverwriteGuard;
import io.bpvol.spark.internal.version.FrameShim;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.io.function.Uncheck;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One call from a user's own Spark program, from its options to its result. */
public final class Load {
  static final Logger LOG = LoggerFactory.getLogger("io.bpvol.files");

  /** Something to do under the settings of a load's own session. */
  public interface Work<T> {
    T with(Load load) throws IOException;
  }

  final Request request;
  private final List<Diagnostic> diagnostics = new ArrayList<>();
  String mapping = "";
  private final SparkSession caller;
  private final Engine engine;
  private final Dialect dialect;

  private Load(Request request, SparkSession caller, Dialect dialect) {
    this.request = request;
    this.caller = caller;
    this.dialect = dialect;
    engine =
        new Engine(
            () -> FrameShim.cloned(caller),
            caller.sparkContext().isLocal(),
            SparkOptions.of(request.spark(), caller.conf()::get));
  }

  /** Does the work and logs its notes. Errors name the options as the caller does. */
  public static <T> T run(SparkSession caller, Map<String, ?> options, Work<T> work) {
    return run(
        caller,
        options,
        options.containsKey(Request.NOTES) ? Dialect.PYTHON : Dialect.DATA_SOURCE,
        work);
  }

  static <T> T run(SparkSession caller, Map<String, ?> options, Dialect dialect, Work<T> work) {
    if (FrameShim.isConnectClient(caller)) {
      throw new UserError(
          "Over Spark Connect, read with format(\"bpvol\"), and give it the option plan.");
    }
    return respelling(
        dialect,
        () -> {
          OverwriteGuard.install(caller);

          Load load = new Load(Request.of(options, caller), caller, dialect);
          T result = Engine.within(load.engine.spark(), () -> work.with(load));
          if (dialect != Dialect.PYTHON) {
            if (!load.mapping.isEmpty()) {
              LOG.info(load.mapping);
            }
            load.notes().forEach(LOG::warn);
          }
          return result;
        });
  }

  private static <T> T respelling(Dialect dialect, Engine.Work<T> work) {
    try {
      return Uncheck.get(work::run);
    } catch (Exception e) {
      // Not only unchecked ones: Scala declares none.
      if (UserError.causeOf(e) instanceof UserError cause) {
        throw new UserError("%s", dialect.describe(cause.diagnostic()));
      }
      throw e;
    }
  }

  /** Returns the pipeline of a DataFrame, or for null of the path. */
  public Pipeline pipeline(@Nullable Dataset<Row> frame) throws IOException {
    if (frame == null) {
      return Pipeline.ofPath(request.path(), engine, this::qualified, this::note)
          .withFrames(request.frames());
    }
    // A DataFrame's times count as it shows them, and as year_fraction counts them.
    engine.spark().conf().set("spark.sql.session.timeZone", zone());
    return Pipeline.ofFrame(frame, engine, this::qualified, this::note)
        .withFrames(request.frames());
  }

  public Plan inspect(Pipeline pipeline) throws IOException {
    if (hasPlan()) {
      throw new UserError(
          "inspect makes a plan, so it does not take --plan. Leave that option out.");
    }
    return plan(pipeline);
  }

  /**
   * Checks the saved plan against an input, and returns all that the command would warn of. It
   * rejects an input that contradicts the plan.
   */
  public List<String> check(Pipeline pipeline) throws IOException {
    if (!hasPlan()) {
      throw new UserError("check needs --plan. Make one with inspect.");
    }
    Plan plan = pipeline.check(savedPlan(), request.options());
    pipeline.apply(plan, zone()).summarize().diagnostics(plan, true).forEach(this::note);
    new Surface(pipeline.apply(Days.planFor(plan), zone()), SurfaceGrid.parse(null, null, null))
        .warnings()
        .forEach(this::note);
    // Some warnings on the files come as notes.
    List<String> warnings =
        diagnostics.stream()
            .filter(
                each ->
                    each.code() == Diagnostic.Code.DISCOUNT_ASSUMED
                        || dialect.describe(each).startsWith(Dialect.WARNING))
            .map(each -> dialect.describe(each).replaceFirst("^" + Dialect.WARNING, ""))
            .toList();
    diagnostics.clear();
    return warnings;
  }

  /** Returns the saved plan that the options name, or else the one that inspection gives. */
  Plan plan(Pipeline pipeline) throws IOException {
    Options given = request.options();
    Plan plan = hasPlan() ? savedPlan() : pipeline.inspect(given, true);
    // These read the rows at once in any case. Every other use of a plan stays lazy.
    if (hasPlan() && (given.isStrict() || request.isLocalFrame())) {
      plan = pipeline.check(plan, given);
    }
    pipeline.sampleDiagnostics(plan).forEach(this::note);
    mapping = PlanText.roles(plan);
    return plan;
  }

  private Plan savedPlan() throws IOException {
    Options given = request.options();
    String name = Objects.requireNonNull(given.get(Setting.PLAN));
    String json = request.own().get(Request.PLAN_TEXT);
    return json != null
        ? SavedPlans.parse(json, name, given)
        : SavedPlans.open(SavedPlans.find(qualified(name), engine), given);
  }

  /**
   * Returns the vols of a DataFrame, or for null of the path, as a query in the caller's session.
   */
  public Dataset<Row> rows(@Nullable Dataset<Row> frame) throws IOException {
    if (frame == null) {
      return caller.baseRelationToDataFrame(new PathRelation(this, new StructType()).build());
    }
    Pipeline pipeline = pipeline(frame);
    return invert(pipeline, plan(pipeline));
  }

  Dataset<Row> invert(Pipeline ofFrame, Plan plan) throws IOException {
    return FrameShim.frame(caller, apply(ofFrame, plan).queryExecution().analyzed());
  }

  /** Returns the quotes with their vols, or their surface or cubes if the options ask for that. */
  Dataset<Row> apply(Pipeline pipeline, Plan plan) throws IOException {
    Inversion inversion = pipeline.apply(request.wantsFits() ? Days.planFor(plan) : plan, zone());
    if (request.options().isStrict()) {
      Summary summary = inversion.summarize();
      if (summary.hasRowWithoutVol()) {
        throw new UserError(
            "Some row has no vol, and --strict is set. Fix the row, or leave that option out.\n%s",
            String.join("\n", summary.lines()));
      }
    }
    if (!request.wantsFits()) {
      return inversion.rows(true, null);
    }
    return request.own().containsKey(Request.CUBES)
        ? new Cubes(inversion).rows(null, null)
        : new Surface(inversion, request.grid()).rows(null, null);
  }

  /** Does work after the load has returned, when only the log can take its notes. */
  <T> T later(Engine.Work<T> work) {
    return respelling(dialect, work);
  }

  void note(Diagnostic diagnostic) {
    diagnostics.add(diagnostic);
  }

  List<String> notes() {
    return diagnostics.stream().map(dialect::describe).toList();
  }

  void log(Diagnostic diagnostic) {
    LOG.warn(dialect.describe(diagnostic));
  }

  boolean hasPlan() {
    return request.options().has(Setting.PLAN);
  }

  SparkSession spark() throws IOException {
    return engine.spark();
  }

  String zone() {
    return request.isLocalFrame() ? "UTC" : caller.sessionState().conf().sessionLocalTimeZone();
  }

  private String qualified(String path) throws IOException {
    return FileSystems.onDefault(path, engine.spark().sessionState().newHadoopConf());
  }
}
