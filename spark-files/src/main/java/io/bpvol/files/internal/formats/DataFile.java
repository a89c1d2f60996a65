package io.bpvol.files.internal.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.bpvol.files.internal.storage.Source;
import java.io.IOException;

/**
 * A file with what one look at it shows.
 *
 * @param head its first bytes once unpacked, one to a character
 */
public record DataFile(Source source, Format format, String head, boolean isGzip) {
  private static final int HEAD_BYTES = 256;

  static DataFile of(Source source) throws IOException {
    try (Source.Bytes in = source.open()) {
      String head = new String(in.readNBytes(HEAD_BYTES), ISO_8859_1);
      return new DataFile(source, Format.of(head, source.name()), head, in.isGzip);
    }
  }
}
