package io.bpvol.cli.internal.output;

import java.io.IOException;
import java.net.URI;
import java.util.List;

/** A result as one file on this machine. */
record OutputFile(WholeFile file, OutputFormat format) implements Destination {
  /** A table may be replaced by what is made of it alone, as an editor's file is. */
  @Override
  public void spare(List<URI> inputs) throws IOException {
    if (inputs.size() > 1) {
      file.spare(inputs);
    }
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
        });
  }
}
