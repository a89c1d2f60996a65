package io.bpvol.cli.internal;

import io.bpvol.files.internal.checks.Summary;
import io.bpvol.files.internal.options.Options;
import io.bpvol.files.internal.pipeline.Pipeline;
import io.bpvol.files.internal.pipeline.SavedPlans;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.plan.PlanText;
import io.bpvol.files.internal.query.Inversion;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.files.internal.storage.Source;
import io.bpvol.spark.internal.overwrite.Inputs;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Parameters;

/** A command that reads one table of prices. */
abstract class QuotesCommand extends SparkCommand {
  static final String FOOTER =
      "%nEach X is a column's name, or else a SQL expression such as \"(bid + ask) / 2\" or 11.57. Columns with the usual names need no flag.";

  private static final int SOME_ROW_HAS_NO_VOL = 1;

  /** Rejects an output that would replace one of the inputs. */
  interface Guard {
    void protect(Inputs inputs) throws IOException;
  }

  @Parameters(
      paramLabel = "INPUT",
      description = "A file, folder, glob or URI: CSV, Excel, JSON, Parquet, ORC, Arrow or zip.")
  String input = "";

  QuotesCommand(Console console) {
    super(console);
  }

  final CommandPaths paths(OwnSpark spark) {
    return new CommandPaths(List.of(input), spark, console);
  }

  /** Returns the plan that the options name; null if they name none. */
  final @Nullable Plan savedPlan(Options given, OwnSpark spark, Guard output) throws IOException {
    String name = given.get(Setting.PLAN);
    if (name == null) {
      return null;
    }
    Source file = SavedPlans.find(paths(spark).of(name), spark.engine());
    output.protect(Inputs.of(List.of(file.uri())));
    return SavedPlans.open(file, given);
  }

  /**
   * Returns the saved plan once it is checked, or else a new one with types, for an output that may
   * replace no input.
   */
  final Plan plan(Pipeline pipeline, Options given, OwnSpark spark, Guard output)
      throws IOException {
    Plan saved = savedPlan(given, spark, output);
    output.protect(Inputs.of(pipeline.places(saved == null ? given : saved.options())));
    return saved == null ? pipeline.inspect(given, true) : pipeline.check(saved, given);
  }

  /** Returns a plan's inversion, and prints what plays each role. */
  final Inversion apply(Pipeline pipeline, Plan plan) throws IOException {
    Inversion inversion = pipeline.apply(plan, "UTC");
    console.note(PlanText.roles(inversion.plan()));
    return inversion;
  }

  final void summarize(Summary summary, Plan plan) {
    summary.lines().forEach(console::note);
    summary.diagnostics(plan, true).forEach(console::note);
  }

  static int exitCode(Options options, Summary summary) {
    return options.isStrict() && summary.hasRowWithoutVol() ? SOME_ROW_HAS_NO_VOL : 0;
  }
}
