package io.bpvol.files.internal.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.bpvol.files.internal.cells.FileColumns;
import io.bpvol.files.internal.formats.json.JsonDocument;
import io.bpvol.files.internal.storage.Scratch;
import io.bpvol.files.internal.storage.Source;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.IOUtils;

/**
 * A file with what one look at it shows.
 *
 * @param head its first bytes once unpacked, one to a character
 * @param isConverted whether it is the CSV that bpvol made of another format, which no flag
 *     describes
 */
public record DataFile(
    Source source, Format format, String head, boolean isGzip, boolean isConverted) {
  private static final int HEAD_BYTES = 256;

  static DataFile of(Source source) throws IOException {
    try (Source.Bytes in = source.open()) {
      String head = new String(in.readNBytes(HEAD_BYTES), ISO_8859_1);
      Format format = Format.of(head, source.name());
      // Spark's reader needs a stored file.
      boolean isDocument =
          format == Format.JSON && (source.isMember() || JsonDocument.isDocument(source));
      return new DataFile(
          source, isDocument ? Format.JSON_DOCUMENT : format, head, in.isGzip, false);
    }
  }

  /** From a source whose content is a {@link CsvText}. */
  static DataFile converted(Source csv) {
    return new DataFile(csv, Format.CSV, "", true, true);
  }

  DataFile withItsName() {
    return withColumn(FileColumns.FILE, FileColumns.bareName(source.name()));
  }

  DataFile withColumn(String name, String value) {
    return new DataFile(source.withColumn(name, value), format, head, isGzip, isConverted);
  }

  /** Something to do with a local file. */
  public interface LocalWork<T> {
    T on(Path file) throws IOException;
  }

  /** Some formats are read from their end, which needs an unpacked local file. */
  public <T> T asLocalFile(LocalWork<T> work) throws IOException {
    if (source.isLocal() && source.isStored() && !isGzip) {
      return work.on(Path.of(source.uri()));
    }
    Path folder = Scratch.folder();
    try {
      Path copy = folder.resolve("input");
      try (InputStream in = source.open();
          OutputStream out = Files.newOutputStream(copy)) {
        Limits.require(
            IOUtils.copyLarge(in, out, 0, Limits.UNPACKED_BYTES + 1),
            Limits.UNPACKED_BYTES,
            source,
            "unpacked, it",
            "Save it as CSV or Parquet.");
      }
      return work.on(copy);
    } finally {
      Scratch.delete(folder);
    }
  }
}
