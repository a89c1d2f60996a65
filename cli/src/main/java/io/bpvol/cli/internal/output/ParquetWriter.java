package io.bpvol.cli.internal.output;

import io.bpvol.files.internal.storage.Scratch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.io.LocalOutputFile;

/** Writes a result as one Parquet file: Spark writes parts, and their row groups are joined. */
final class ParquetWriter {
  private static final int ROW_GROUP_BYTES = 128 << 20;
  private static final int TRUNCATE_LENGTH = 64;

  private ParquetWriter() {}

  /** The file's folder is scratch. A cluster's executors must see it too. */
  static void write(Result result, Path file) throws IOException {
    Path scratch = result.isEmbedded() ? Scratch.folder() : file.resolveSibling("");
    Path folder = scratch.resolve("parts");
    try {
      Parts parts = new Parts(OutputFormat.PARQUET, List.of());
      Draft draft =
          Draft.written(
              parts.writer(parts.rows(result, scratch)),
              Folder.ofLocal(folder),
              result.rows().sparkSession().sparkContext());
      // By number: part-100000 comes after part-99999.
      join(
          draft.contents().stream()
              .filter(Draft::isPart)
              .sorted(Comparator.comparing(String::length).thenComparing(Comparator.naturalOrder()))
              .map(folder::resolve)
              .toList(),
          file);
    } finally {
      Scratch.delete(folder);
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
      Configuration hadoop = new Configuration();
      for (Path part : parts) {
        // Parquet's own LocalInputFile makes a system call for each byte.
        writer.appendFile(HadoopInputFile.fromPath(LocalPaths.forHadoop(part), hadoop));
      }
      writer.end(first.getKeyValueMetaData());
    }
  }
}
