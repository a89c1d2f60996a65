package io.bpvol.cli.internal;

import io.bpvol.cli.internal.output.Replacing;
import io.bpvol.cli.internal.output.WholeFile;
import io.bpvol.cli.internal.report.Page;
import io.bpvol.cli.internal.report.Selection;
import io.bpvol.cli.internal.report.SurfaceTable;
import io.bpvol.files.internal.checks.Summary;
import io.bpvol.files.internal.messages.Diagnostic;
import io.bpvol.files.internal.messages.Dialect;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.options.Options;
import io.bpvol.files.internal.pipeline.Pipeline;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.query.Inversion;
import io.bpvol.files.internal.query.Tally;
import io.bpvol.files.internal.surface.Days;
import io.bpvol.files.internal.surface.Surface;
import io.bpvol.files.internal.surface.SurfaceGrid;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code bpvol report}. */
@Command(
    name = "report",
    description =
        "Draw the surface and the smiles of option prices or vols, on one HTML page that needs no network.",
    footer = QuotesCommand.FOOTER)
final class ReportCommand extends QuotesCommand {
  @Mixin private GridFlags gridFlags = new GridFlags();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT.html",
      required = true,
      description = "The page to write.")
  private String output = "";

  @Option(names = "--overwrite", description = "Replace OUT.html.")
  private boolean overwrite;

  @Option(
      names = "--allow-empty",
      description = "With --overwrite, let a page without quotes replace OUT.html.")
  private boolean allowsEmpty;

  ReportCommand(Console console) {
    super(console);
  }

  @Override
  protected int run(Options options, OwnSpark spark) throws IOException {
    if (!output.matches("(?is)(?!\\w\\w+:/).*\\.html?")) {
      throw new UserError("-o takes a file on this machine, such as OUT.html, not '%s'.", output);
    }
    SurfaceGrid grid = gridFlags.grid();
    WholeFile file = WholeFile.of(output, overwrite, outputState);
    List<String> notes = new ArrayList<>();

    Consumer<Diagnostic> diagnostics =
        diagnostic -> note(Dialect.COMMAND.describe(diagnostic), notes);
    Pipeline pipeline = Pipeline.ofPath(input, spark.engine(), paths(spark), diagnostics);
    Plan plan = plan(pipeline, options, spark, file::protect);
    Inversion inversion = apply(pipeline, Days.planFor(plan));
    // The smiles and the surface take several passes, which must not each invert the quotes.
    inversion.unordered().persist();
    try {
      Tally tally = new Tally(inversion.unordered().sparkSession().sparkContext());
      Selection selection = Selection.of(inversion, tally);
      Summary summary = tally.summary();
      Replacing.of(overwrite, allowsEmpty)
          .requireRows(() -> summary.rows() > 0, () -> Files.exists(file.path()), output);
      console.note(summary.lines().get(0));
      summary.lines().stream().skip(1).forEach(line -> note(line, notes));
      summary.diagnostics(inversion.plan(), true).forEach(diagnostics);
      selection.leftOut().forEach(console::note);
      SurfaceTable surface =
          SurfaceTable.of(new Surface(inversion, grid), !gridFlags.hasMaturities());
      String page = new Page(input, plan, summary, notes, surface, selection).html();
      file.write(false, draft -> Files.writeString(draft, page));
      return exitCode(options, summary);
    } finally {
      inversion.unordered().unpersist();
    }
  }

  private void note(String note, List<String> onThePage) {
    console.note(note);
    onThePage.add(note);
  }
}
