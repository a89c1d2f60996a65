package io.bpvol.files.internal.storage;

import io.bpvol.files.internal.messages.UserError;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.apache.commons.io.input.ProxyInputStream;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * A file's bytes, wherever they are, unpacked if they are gzip.
 *
 * @param name what messages call it
 * @param content the bytes themselves, for what tasks could not open again: a pipe, a workbook
 */
@SuppressWarnings("ArrayRecordComponent")
public record Source(String name, URI uri, long size, byte @Nullable [] content)
    implements Serializable {
  private static final int BUFFER = 1 << 16;

  public Source withContent(byte[] bytes) {
    return new Source(name, uri, bytes.length, bytes);
  }

  public boolean isLocal() {
    return "file".equals(uri.getScheme());
  }

  public boolean isGzip() throws IOException {
    try (InputStream in = openRaw()) {
      return in.read() == 0x1f && in.read() == 0x8b;
    }
  }

  public InputStream open() throws IOException {
    if (!isGzip()) {
      return openRaw();
    }
    return new ProxyInputStream(new GZIPInputStream(openRaw(), BUFFER)) {
      @Override
      protected void handleIOException(IOException e) {
        throw new UserError(
            "%s is a damaged or truncated gzip file (%s). Fetch it again.", name, e.getMessage());
      }
    };
  }

  /** For readers that need a local file: this one, or else a copy. */
  public Path onDisk() throws IOException {
    if (isLocal() && content == null) {
      return Path.of(uri);
    }
    Path copy = Scratch.folder().resolve("input");
    try (InputStream in = open()) {
      Files.copy(in, copy);
    }
    return copy;
  }

  public byte[] head(int length) throws IOException {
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
