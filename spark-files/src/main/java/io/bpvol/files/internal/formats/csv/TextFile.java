package io.bpvol.files.internal.formats.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.bpvol.files.internal.formats.DataFile;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.storage.Source;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Serializable;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.apache.commons.io.input.ProxyInputStream;
import org.apache.commons.io.input.ReaderInputStream;
import org.jspecify.annotations.Nullable;

/**
 * A text file as a stream of bytes in which separators, quotes and line ends are ASCII. UTF-16 and
 * the East Asian code pages are turned into UTF-8 on the way; offsets count in that stream.
 *
 * @param encoding from the file's byte-order mark or from the user; null where neither says
 * @param bomLength the bytes of the byte-order mark
 */
record TextFile(Source source, @Nullable String encoding, int bomLength, boolean isGzip)
    implements Serializable {
  private static final ByteOrderMark[] BYTE_ORDER_MARKS = {
    ByteOrderMark.UTF_32LE,
    ByteOrderMark.UTF_32BE,
    ByteOrderMark.UTF_8,
    ByteOrderMark.UTF_16LE,
    ByteOrderMark.UTF_16BE
  };

  @SuppressWarnings("deprecation") // The constructor is the same in the commons-io of every Spark.
  static TextFile of(DataFile file, @Nullable String given) throws IOException {
    String head = file.head();
    ByteOrderMark mark =
        new BOMInputStream(new ByteArrayInputStream(head.getBytes(ISO_8859_1)), BYTE_ORDER_MARKS)
            .getBOM();
    if (mark != null) {
      return new TextFile(file, mark.getCharsetName(), mark.length());
    }
    if (head.matches("(?s)([^\0]\0){3}.*|(\0[^\0]){3}.*")) {
      return new TextFile(file, (head.startsWith("\0") ? UTF_16BE : UTF_16LE).name(), 0);
    }
    return new TextFile(file, given, 0);
  }

  private TextFile(DataFile file, @Nullable String encoding, int bomLength) {
    this(file.source(), encoding, bomLength, file.isGzip());
  }

  /** The charset of the stream that {@link #open} gives, if it is known. */
  @Nullable Charset streamCharset() {
    return encoding == null ? null : isRecoded() ? UTF_8 : Charset.forName(encoding);
  }

  /** Whether a task can start in the middle without reading all before it. */
  boolean isSplittable() {
    return !isRecoded() && !isGzip;
  }

  InputStream open(long offset) throws IOException {
    if (isSplittable()) {
      return source.openRaw(bomLength + offset);
    }
    InputStream in = source.open();
    in.skipNBytes(bomLength);
    in = isRecoded() ? recoded(in) : in;
    in.skipNBytes(offset);
    return in;
  }

  private InputStream recoded(InputStream in) throws IOException {
    Reader text = new InputStreamReader(in, Charset.forName(encoding).newDecoder());
    return new ProxyInputStream(
        ReaderInputStream.builder().setReader(text).setCharset(UTF_8).get()) {
      @Override
      protected void handleIOException(IOException e) throws IOException {
        if (e instanceof CharacterCodingException) {
          throw new UserError(
              "%s is not %s throughout. Name its encoding with --encoding.",
              source.name(), encoding);
        }
        throw e;
      }
    };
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
