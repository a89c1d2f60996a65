package io.bpvol.files.internal.storage;

import io.bpvol.files.internal.messages.UserError;

/** Far above what desks bring. Past them a file is rejected before it can exhaust the memory. */
public final class Limits {
  public static final int ROW_BYTES = 4 << 20;
  public static final int COLUMNS = 4096;
  public static final long UNPACKED_BYTES = 2048L << 20;

  /** A workbook's shared strings are the one part that is held in memory whole. */
  public static final long SHARED_STRING_BYTES = 256L << 20;

  /** An .xls file and a JSON document are held in memory whole. */
  public static final long OLD_WORKBOOK_BYTES = 50L << 20;

  public static final long JSON_DOCUMENT_BYTES = 50L << 20;
  public static final int JSON_DEPTH = 64;
  public static final long ZIP_BYTES = 200L << 20;
  public static final int ZIP_MEMBERS = 1000;
  public static final long ARROW_BYTES = 200L << 20;
  public static final long ARROW_BATCH_BYTES = 512L << 20;

  private Limits() {}

  /** Rejects a size past its limit, both in bytes. */
  public static void require(long size, long limit, Source file, String what, String suggestion) {
    if (size > limit) {
      throw new UserError(
          "%s is too large: %s is over the limit of %d MiB. %s",
          file.name(), what, limit >> 20, suggestion);
    }
  }
}
