package io.bpvol.cli.internal.input;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * A file's bytes, wherever they are, unpacked if they are gzip.
 *
 * @param name what messages call it
 * @param content the bytes themselves, for what tasks could not open again: a pipe, a workbook
 */
@SuppressWarnings("ArrayRecordComponent")
record Source(String name, URI uri, long size, byte @Nullable [] content) implements Serializable {
  private static final int BUFFER = 1 << 16;

  Source withContent(byte[] bytes) {
    return new Source(name, uri, bytes.length, bytes);
  }

  boolean isLocal() {
    return "file".equals(uri.getScheme());
  }

  boolean isGzip() throws IOException {
    try (InputStream in = openRaw()) {
      return in.read() == 0x1f && in.read() == 0x8b;
    }
  }

  InputStream open() throws IOException {
    return isGzip()
        ? new BufferedInputStream(new GZIPInputStream(openRaw(), BUFFER), BUFFER)
        : openRaw();
  }

  byte[] head(int length) throws IOException {
    try (InputStream in = open()) {
      return in.readNBytes(length);
    }
  }

  private InputStream openRaw() throws IOException {
    if (content != null) {
      return new ByteArrayInputStream(content);
    }
    if (isLocal()) {
      return Files.newInputStream(Path.of(uri));
    }
    var path = new org.apache.hadoop.fs.Path(uri);
    return path.getFileSystem(new Configuration()).open(path);
  }
}
