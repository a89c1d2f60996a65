package io.bpvol.files.internal.formats;

import io.bpvol.files.internal.messages.UserError;
import java.util.Locale;

/** A file's format, told by its first bytes: downloads often have the wrong extension. */
public enum Format {
  CSV,
  WORKBOOK,
  JSON,
  PARQUET,
  ORC;

  /** From a file's first bytes, one to a character. */
  static Format of(String head, String fileName) {
    if (head.startsWith("PAR1")) {
      return PARQUET;
    }
    if (head.matches("(?s)ORC(.*[\\x00-\\x08].*)?")) {
      return ORC;
    }
    if (head.startsWith("PK\3\4")) {
      return WORKBOOK;
    }
    if (head.startsWith("\u00d0\u00cf\21\u00e0")) {
      throw new UserError(
          "%s is an old or password-protected workbook. Save it as a plain .xlsx, or as CSV.",
          fileName);
    }
    if (head.matches("(?s)(%PDF|BZh\\d1AY|\u00fd7zXZ|\\(\u00b5/\u00fd|7z\u00bc).*")
        || head.toLowerCase(Locale.ROOT).matches("(?s)\\W*<(!doctype|html|\\?xml).*")) {
      throw new UserError(
          "%s is not a table that bpvol reads. Give CSV (plain or gzip), .xlsx, JSON Lines, Parquet or ORC.",
          fileName);
    }
    return head.matches("(?s)(\u00ef\u00bb\u00bf)?\\s*(\\[\\s*)?\\{\\s*\".*") ? JSON : CSV;
  }

  boolean isGrid() {
    return this == CSV || this == WORKBOOK;
  }
}
