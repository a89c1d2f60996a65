package io.bpvol.cli.internal;

import io.bpvol.files.internal.checks.Summary;
import io.bpvol.files.internal.options.Options;
import io.bpvol.files.internal.options.Setting;
import io.bpvol.files.internal.pipeline.Pipeline;
import io.bpvol.files.internal.pipeline.SavedPlans;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.plan.PlanText;
import io.bpvol.files.internal.query.Inversion;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import picocli.CommandLine.Parameters;

/** A command that reads one table of prices. */
abstract class QuotesCommand extends SparkCommand {
  static final String FOOTER =
      "%nEach X is a column's name, or else a SQL expression such as \"(bid + ask) / 2\" or 11.57. Columns with the usual names need no flag.";

  private static final int SOME_ROW_HAS_NO_VOL = 1;

  /** Rejects an output that would replace one of these inputs. */
  interface Guard {
    void spare(List<URI> inputs) throws IOException;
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

  /**
   * Returns the saved plan that the options name, or else a new one.
   *
   * @param needsTypes whether a new plan must give each column a type
   */
  final Plan plan(
      Pipeline pipeline, Options given, OwnSpark spark, Guard output, boolean needsTypes)
      throws IOException {
    String file = given.get(Setting.PLAN);
    Plan saved =
        file == null ? null : SavedPlans.open(paths(spark).of(file), given, spark.engine());
    List<URI> inputs = pipeline.places(saved == null ? given : saved.options());
    output.spare(inputs);
    return saved == null ? pipeline.inspect(given, needsTypes) : saved;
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
