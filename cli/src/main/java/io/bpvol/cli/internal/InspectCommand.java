package io.bpvol.cli.internal;

import io.bpvol.cli.internal.output.WholeFile;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.options.Options;
import io.bpvol.files.internal.pipeline.Pipeline;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.plan.PlanJson;
import io.bpvol.files.internal.plan.PlanText;
import io.bpvol.files.internal.storage.FileSystems;
import io.bpvol.spark.internal.overwrite.Inputs;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code bpvol inspect}. */
@Command(
    name = "inspect",
    description = "Show how invert would read a table of option prices, and save that as a plan.",
    footer = QuotesCommand.FOOTER)
final class InspectCommand extends QuotesCommand {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "PLAN.json",
      description = "Save the plan, for --plan; - for standard output.")
  private @Nullable String output;

  @Option(names = "--overwrite", description = "Replace PLAN.json.")
  private boolean overwrite;

  InspectCommand(Console console) {
    super(console);
  }

  @Override
  protected int run(Options options, OwnSpark spark) throws IOException {
    boolean printsJson = "-".equals(output);
    if (output != null && !printsJson && FileSystems.isUri(output)) {
      throw new UserError("-o takes a file on this machine, such as plan.json, not '%s'.", output);
    }
    WholeFile file =
        output == null || printsJson ? null : WholeFile.of(output, overwrite, outputState);
    Pipeline pipeline = Pipeline.ofPath(input, spark.engine(), paths(spark), console::note);
    if (file != null) {
      file.protect(Inputs.of(pipeline.places(options)));
    }
    Plan plan = pipeline.inspect(options, true);
    pipeline.sampleDiagnostics(plan).forEach(console::note);
    if (file != null) {
      file.write(false, draft -> Files.writeString(draft, PlanJson.write(plan)));
    }
    console
        .out()
        .write(
            (printsJson ? PlanJson.write(plan) : PlanText.tables(plan))
                .getBytes(StandardCharsets.UTF_8));
    return 0;
  }
}
