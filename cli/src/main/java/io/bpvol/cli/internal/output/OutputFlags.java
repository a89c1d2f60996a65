package io.bpvol.cli.internal.output;

import io.bpvol.cli.internal.CommandPaths;
import io.bpvol.cli.internal.Console;
import io.bpvol.cli.internal.OwnSpark;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.storage.FileSystems;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say where a result goes. */
public final class OutputFlags {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description =
          "OUT.csv or OUT.parquet; - for CSV on standard output; FOLDER/ or a URI for parts that the executors write. Without it, the first rows are shown.")
  private @Nullable String output;

  @Option(
      names = "--format",
      paramLabel = "F",
      description = "The format of an output folder: parquet (default), csv, delta or iceberg.")
  private @Nullable OutputFormat format;

  @Option(
      names = "--partition-by",
      paramLabel = "COLUMNS",
      split = ",",
      description = "Write a subfolder for each value of these columns.")
  private List<String> partitionBy = new ArrayList<>();

  @Option(
      names = "--overwrite",
      description = "Replace OUT if it is a file, a folder that bpvol wrote, or a table.")
  private boolean overwrite;

  @Option(
      names = "--allow-empty",
      description = "With --overwrite, let a result without rows replace an output that has rows.")
  private boolean allowsEmpty;

  /** Returns where the result goes. What could not be written is rejected here, before the work. */
  public Destination destination(
      OwnSpark spark, CommandPaths paths, Console console, OutputState state) throws IOException {
    if (output == null || output.equals("-")) {
      if (!partitionBy.isEmpty()
          || (format != null && (output == null || format != OutputFormat.CSV))) {
        throw new UserError(
            "--format and --partition-by are for a folder. Name one with -o FOLDER/.");
      }
      return output == null ? new Preview(console) : new StandardOutput(console.out(), state);
    }
    Replacing replacing = Replacing.of(overwrite, allowsEmpty);
    OutputFormat byName = OutputFormat.ofName(output);
    if (byName != null && format != null && format != byName) {
      throw new UserError("--format does not fit the name %s. Change one of them.", output);
    }
    if (format != null && format.table() != null) {
      return OutputTable.of(
          output, new Parts(format, partitionBy), replacing, spark, paths, console, state);
    }
    if (output.endsWith("/")
        || FileSystems.isUri(output)
        || !partitionBy.isEmpty()
        || (byName == null && format != null)) {
      OutputFormat parts =
          format != null ? format : Objects.requireNonNullElse(byName, OutputFormat.PARQUET);
      return OutputFolder.of(
          Folder.of(paths.ofOutput(output), spark),
          new Parts(parts, partitionBy),
          replacing,
          state);
    }
    if (byName == null) {
      throw new UserError(
          "-o takes OUT.csv, OUT.parquet, a FOLDER/ with its slash, a URI, or - for standard output, not '%s'.",
          output);
    }
    return new OutputFile(WholeFile.of(output, overwrite, state), byName, replacing, console);
  }
}
