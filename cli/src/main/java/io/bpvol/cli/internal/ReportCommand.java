package io.bpvol.cli.internal;

import io.bpvol.cli.internal.output.WholeFile;
import io.bpvol.cli.internal.report.Page;
import io.bpvol.cli.internal.report.Selection;
import io.bpvol.files.internal.invert.Inversion;
import io.bpvol.files.internal.invert.Tally;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.options.Invocation;
import io.bpvol.files.internal.options.Options;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code bpvol report}. */
@Command(
    name = "report",
    description =
        "Draw a table of option prices as smiles, on one HTML page that needs no network.",
    footer = QuotesCommand.FOOTER)
final class ReportCommand extends QuotesCommand {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT.html",
      required = true,
      description = "The page to write.")
  private String output = "";

  @Option(names = "--overwrite", description = "Replace OUT.html.")
  private boolean overwrite;

  ReportCommand(Console console) {
    super(console);
  }

  @Override
  protected int run(Options options, OwnSpark spark) throws IOException {
    if (!output.matches("(?is)(?!\\w\\w+:/).*\\.html?")) {
      throw new UserError("-o takes a file on this machine, such as OUT.html, not '%s'.", output);
    }
    WholeFile file = WholeFile.of(output, overwrite);
    List<String> told = new ArrayList<>();
    Notes notes =
        note -> {
          console.note(note);
          told.add(note);
        };
    Invocation invocation = new Invocation(List.of("report", input, "-o", output), options);
    Inversion inversion = open(invocation, spark, file::spare, notes);
    console.note(inversion.describe());
    Tally tally = new Tally(inversion.spark().sparkContext());
    Selection selection = Selection.of(inversion, tally);
    List<String> summary = tally.summary();
    console.note(summary.get(0));
    summary.stream().skip(1).forEach(notes::add);
    inversion.advice(tally).forEach(notes::add);
    selection.leftOut().forEach(console::note);
    String page = new Page(input, inversion, tally, told, selection).html();
    file.write(false, draft -> Files.writeString(draft, page));
    return exitCode(options, tally);
  }
}
