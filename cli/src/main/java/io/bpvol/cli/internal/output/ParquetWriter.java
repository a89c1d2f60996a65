package io.bpvol.cli.internal.output;

import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.session.Engine;
import io.bpvol.files.internal.storage.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.io.LocalOutputFile;

/** Writes a result as one Parquet file: Spark writes parts, and their row groups are joined. */
final class ParquetWriter {
  private static final int ROW_GROUP_BYTES = 128 << 20;
  private static final int TRUNCATE_LENGTH = 64;

  private ParquetWriter() {}

  /** The file's folder is scratch. A cluster's executors must see it too. */
  static void write(Result result, Engine engine, Path file) throws IOException {
    Path scratch = engine.isEmbedded() ? Scratch.folder() : file.resolveSibling("");
    if (!engine.isEmbedded()) {
      requireShared(scratch.toString(), engine);
    }
    Path folder = scratch.resolve("parts");
    try {
      result.named().write().parquet(folder.toString());
      try (Stream<Path> all = Files.list(folder)) {
        // By number: part-100000 comes after part-99999.
        join(
            all.filter(part -> part.getFileName().toString().startsWith("part-"))
                .sorted(
                    Comparator.comparing((Path part) -> part.toString().length())
                        .thenComparing(Path::toString))
                .toList(),
            file);
      }
    } finally {
      Scratch.delete(folder);
    }
  }

  private static void requireShared(String folder, Engine engine) throws IOException {
    if (!engine
        .context()
        .parallelize(List.of(folder), 1)
        .map(path -> Files.isWritable(Path.of(path)))
        .first()) {
      throw new UserError(
          "The executors cannot write beside the output. Write Parquet to a shared folder, or write CSV.");
    }
  }

  private static void join(List<Path> parts, Path file) throws IOException {
    FileMetaData first;
    try (ParquetFileReader reader =
        ParquetFileReader.open(
            new LocalInputFile(parts.get(0)), ParquetReadOptions.builder().build())) {
      first = reader.getFileMetaData();
    }
    try (ParquetFileWriter writer =
        new ParquetFileWriter(
            new LocalOutputFile(file),
            first.getSchema(),
            ParquetFileWriter.Mode.CREATE,
            ROW_GROUP_BYTES,
            0,
            TRUNCATE_LENGTH,
            Integer.MAX_VALUE,
            true)) {
      writer.start();
      for (Path part : parts) {
        writer.appendFile(new LocalInputFile(part));
      }
      writer.end(first.getKeyValueMetaData());
    }
  }
}
