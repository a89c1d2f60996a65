package io.bpvol.cli.internal.output;

import io.bpvol.cli.internal.Console;
import io.bpvol.spark.internal.overwrite.Inputs;
import io.bpvol.spark.internal.overwrite.Target;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.List;

/** A result as one file on this machine. */
record OutputFile(WholeFile file, OutputFormat format, Replacing replacing, Console console)
    implements Destination {
  @Override
  public void protect(Inputs inputs) {
    file.protect(inputs);
  }

  /** A table may be replaced by what is made of it alone, as an editor's file is. */
  @Override
  public void protectUnlessOnlyFile(List<URI> inputs) {
    if (inputs.size() > 1 || !inputs.stream().allMatch(new Target(file.path().toUri())::holds)) {
      protect(Inputs.of(inputs));
    } else if (file.isAmong(Inputs.of(inputs))) {
      console.note(
          file.path() + " is the input too. The input is replaced once the output is complete.");
    }
  }

  @Override
  public boolean storesTypes() {
    return format == OutputFormat.PARQUET;
  }

  @Override
  public void write(Result result) throws IOException {
    file.write(
        !result.isEmbedded(),
        draft -> {
          if (format == OutputFormat.PARQUET) {
            ParquetWriter.write(result, draft);
          } else {
            CsvWriter.write(result, draft);
          }
          if (Files.exists(file.path())) {
            replacing.requireRows(
                () -> StoredRows.inFile(draft, format),
                () -> StoredRows.inFile(file.path(), format),
                file.path());
          }
        });
  }
}
