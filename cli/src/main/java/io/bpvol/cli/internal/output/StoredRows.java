package io.bpvol.cli.internal.output;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.LocalInputFile;

/** Finds out whether a draft or an earlier output has any row. */
final class StoredRows {
  private StoredRows() {}

  static boolean inFile(Path file, OutputFormat format) throws IOException {
    return Files.size(file) > 0
        && (format == OutputFormat.CSV
            ? inCsv(Files.newInputStream(file))
            : inParquet(new LocalInputFile(file)));
  }

  /** The contents are as {@link Manifest#contents} gives them. */
  static boolean inFolder(Folder folder, Set<String> contents) throws IOException {
    for (String name : contents.stream().filter(Draft::isPart).toList()) {
      var part = folder.child(name);
      if (OutputFormat.ofName(name) == OutputFormat.CSV
          ? inCsv(folder.files().open(part))
          : inParquet(HadoopInputFile.fromPath(part, folder.files().getConf()))) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether anything follows the header, whose cells may hold line breaks. */
  private static boolean inCsv(InputStream file) throws IOException {
    try (InputStream in = new BufferedInputStream(file)) {
      boolean isQuoted = false;
      for (int next = in.read(); next >= 0 && (isQuoted || next != '\n'); next = in.read()) {
        isQuoted ^= next == '"';
      }
      return in.read() >= 0;
    }
  }

  /** A file that is not Parquet may hold anything, so it counts as having rows. */
  private static boolean inParquet(InputFile file) throws IOException {
    try (ParquetFileReader reader = ParquetFileReader.open(file)) {
      return reader.getRecordCount() > 0;
    } catch (RuntimeException notParquet) {
      return true;
    }
  }
}
