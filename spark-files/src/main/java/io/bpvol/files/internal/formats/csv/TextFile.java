package io.bpvol.files.internal.formats.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.bpvol.files.internal.storage.Source;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Serializable;
import java.nio.charset.Charset;
import org.apache.commons.io.input.ReaderInputStream;
import org.jspecify.annotations.Nullable;

/**
 * A text file as a stream of bytes in which separators, quotes and line ends are ASCII. UTF-16 and
 * the East Asian code pages are turned into UTF-8 on the way; offsets count in that stream.
 *
 * @param encoding from the file's mark or from the user; null where neither says
 * @param markLength the bytes of the byte-order mark
 */
record TextFile(Source source, @Nullable String encoding, int markLength) implements Serializable {
  static TextFile of(Source source, @Nullable Charset given) throws IOException {
    String head = new String(source.head(64), ISO_8859_1);
    if (head.startsWith("\u00ef\u00bb\u00bf")) {
      return new TextFile(source, UTF_8.name(), 3);
    }
    if (head.startsWith("\u00ff\u00fe\0\0") || head.startsWith("\0\0\u00fe\u00ff")) {
      return new TextFile(source, head.startsWith("\0") ? "UTF-32BE" : "UTF-32LE", 4);
    }
    if (head.startsWith("\u00ff\u00fe") || head.startsWith("\u00fe\u00ff")) {
      return new TextFile(source, (head.startsWith("\u00ff") ? UTF_16LE : UTF_16BE).name(), 2);
    }
    if (head.matches("(?s)([^\0]\0){3}.*|(\0[^\0]){3}.*")) {
      return new TextFile(source, (head.startsWith("\0") ? UTF_16BE : UTF_16LE).name(), 0);
    }
    return new TextFile(source, given == null ? null : given.name(), 0);
  }

  /** The charset of the stream that {@link #open} gives, if it is known. */
  @Nullable Charset streamCharset() {
    return encoding == null ? null : isRecoded() ? UTF_8 : Charset.forName(encoding);
  }

  /** Whether a task can start in the middle without reading all before it. */
  boolean isSplittable() throws IOException {
    return !isRecoded() && !source.isGzip();
  }

  InputStream open(long offset) throws IOException {
    InputStream in = source.open();
    in.skipNBytes(markLength);
    if (isRecoded()) {
      in =
          ReaderInputStream.builder()
              .setReader(new InputStreamReader(in, Charset.forName(encoding).newDecoder()))
              .setCharset(UTF_8)
              .get();
    }
    in.skipNBytes(offset);
    return in;
  }

  private boolean isRecoded() {
    if (encoding == null) {
      return false;
    }
    Charset charset = Charset.forName(encoding);
    return !charset.equals(UTF_8)
        && !(charset.canEncode()
            && charset.newEncoder().maxBytesPerChar() == 1
            && ",\"\n".equals(new String(new byte[] {',', '"', '\n'}, charset)));
  }
}
