package io.bpvol.files.internal.formats;

import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.storage.FileError;
import java.util.Locale;

/** A file's format, detected from its first bytes: downloads often have the wrong extension. */
public enum Format {
  CSV,
  /** An archive, or an .xlsx workbook, which is one. */
  ZIP,
  OLD_WORKBOOK,
  /** Records, one a line or in one array. */
  JSON,
  /** One object with a table somewhere in it. */
  JSON_DOCUMENT,
  PARQUET,
  ORC,
  ARROW;

  /** From a file's first bytes, one to a character. */
  static Format of(String head, String fileName) {
    if (head.startsWith("PAR1")) {
      return PARQUET;
    }
    if (head.matches("(?s)ORC(.*[\\x00-\\x08].*)?")) {
      return ORC;
    }
    if (head.startsWith("PK\3\4")) {
      return ZIP;
    }
    if (head.startsWith("\u00d0\u00cf\21\u00e0")) {
      return OLD_WORKBOOK;
    }
    if (head.startsWith("ARROW1\0") || head.startsWith("\u00ff\u00ff\u00ff\u00ff")) {
      return ARROW;
    }
    String rejection =
        "%s is not a table that bpvol reads. Give CSV (plain, gzip or zip), Excel, JSON, Parquet, ORC, or Arrow (Feather 2).";
    if (head.matches("(?s)(%PDF|FEA1\\x00|BZh\\d1AY|\u00fd7zXZ|\\(\u00b5/\u00fd|7z\u00bc).*")) {
      throw new UserError(rejection, fileName);
    }
    // A download that fails often leaves the server's error page.
    if (head.toLowerCase(Locale.ROOT).matches("(?s)\\W*<(!doctype|html|\\?xml).*")) {
      throw FileError.damaged(rejection, fileName);
    }
    return head.matches("(?s)(\u00ef\u00bb\u00bf)?\\s*(\\[\\s*)?\\{\\s*\".*") ? JSON : CSV;
  }

  /** Whether it is read as text, or turned into text first. */
  public boolean isGrid() {
    return this != JSON && this != PARQUET && this != ORC;
  }
}
