package io.bpvol.files.internal.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.bpvol.files.internal.formats.json.JsonDocument;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.storage.FileError;
import io.bpvol.files.internal.storage.Limits;
import io.bpvol.files.internal.storage.Scratch;
import io.bpvol.files.internal.storage.Source;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.IOUtils;

/**
 * A file with what one look at it shows.
 *
 * @param head its first bytes once unpacked, one to a character
 */
public record DataFile(Source source, Format format, String head, boolean isGzip)
    implements Serializable {
  private static final int HEAD_BYTES = 256;

  public static DataFile of(Source source) throws IOException {
    if (source.origin().isConverted()) {
      return new DataFile(source, Format.CSV, "", true);
    }
    try (Source.Bytes in = source.open()) {
      String head = new String(in.readNBytes(HEAD_BYTES), ISO_8859_1);
      Format format = Format.of(head, source.name());
      // Spark's reader needs a stored file.
      boolean isDocument =
          format == Format.JSON
              && (source.origin() == Source.Origin.MEMBER || JsonDocument.isDocument(source));
      return new DataFile(source, isDocument ? Format.JSON_DOCUMENT : format, head, in.isGzip);
    }
  }

  /** Returns the error for a file that cannot be read together with this one. */
  public UserError unlike(DataFile other) {
    String message =
        "%s is %s but %s is %s. Name files of one format, with a glob such as '*.csv'."
            .formatted(source.name(), format, other.source.name(), other.format);
    return other.isMisnamed() ? FileError.damaged("%s", message) : new UserError("%s", message);
  }

  /** Returns whether it is named as another format, but is in none. Any bytes pass for CSV. */
  public boolean isMisnamed() {
    return format == Format.CSV
        && source.name().matches("(?is).*\\.(parquet|parq|pq|orc|json|jsonl|ndjson)(\\.gz)?");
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
