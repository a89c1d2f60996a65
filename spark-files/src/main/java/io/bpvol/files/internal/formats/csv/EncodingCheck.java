package io.bpvol.files.internal.formats.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bpvol.files.internal.messages.UserError;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Follows a file's rows and detects their encoding. Text that is not UTF-8 is taken as Windows-1252
 * only if all of it reads as Western European; no other code page can be told from its bytes.
 */
final class EncodingCheck {
  static final Charset WESTERN = Charset.forName("windows-1252");

  /** What Cyrillic, Greek, East Asian and Central European text turns into under Windows-1252. */
  private static final Pattern NOT_WESTERN =
      Pattern.compile(
          "[^\\x00-\\x7f\u00a0]{4}|(?<![A-Za-z])[\u00c0-\u00ff]{2,}+(?![A-Za-z])|[\ufffd\u0192\u2020\u2021\u02c6\u02dc\u00a6\u00a8\u00ac\u00af\u00b8\u00b9\u00d0\u00dd\u00de\u00f0\u00fd\u00fe]"
              + "|[A-Za-z][\u00b3\u00bf\u00b1\u00be][a-z]|\u00a3[a-z\u00f3]");

  private final String fileName;
  private final @Nullable Charset known;
  private final CharsetDecoder decoder;
  private boolean sawUtf8;
  private boolean sawNonWestern;
  private long firstBadLine;

  EncodingCheck(String fileName, @Nullable Charset known) {
    this.fileName = fileName;
    this.known = known;
    this.decoder = (known == null ? UTF_8 : known).newDecoder();
  }

  void add(RawRow row) {
    if (row.isAscii()) {
      return;
    }
    try {
      decoder.decode(row.all());
      sawUtf8 = true;
    } catch (CharacterCodingException e) {
      firstBadLine = firstBadLine == 0 ? row.line() : firstBadLine;
      sawNonWestern |=
          row.texts(WESTERN).stream().anyMatch(cell -> NOT_WESTERN.matcher(cell).find());
    }
    if (firstBadLine > 0 && known == null && sawUtf8 && !sawNonWestern) {
      throw new UserError(
          "%s, line %d, is not UTF-8, though other lines are. Retype its accented letters, or name one encoding with --encoding.",
          fileName, firstBadLine);
    }
    if (firstBadLine > 0 && (known != null || sawNonWestern)) {
      throw new UserError(
          "%s, line %d, is not %s. Name the file's encoding with --encoding (windows-1252, windows-1250, windows-1251, GBK, Shift_JIS, ...), or save it as UTF-8.",
          fileName, firstBadLine, known == null ? UTF_8 : known);
    }
  }

  /** For the rows so far. */
  Charset charset() {
    return known != null ? known : firstBadLine > 0 ? WESTERN : UTF_8;
  }
}
