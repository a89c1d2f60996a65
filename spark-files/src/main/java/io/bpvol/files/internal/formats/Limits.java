package io.bpvol.files.internal.formats;

/** Far above what desks bring. Past them a file is refused before it can exhaust the memory. */
public final class Limits {
  public static final int ROW_BYTES = 4 << 20;
  public static final int COLUMNS = 4096;
  public static final long WORKBOOK_BYTES = 200L << 20;
  public static final long UNPACKED_WORKBOOK_BYTES = 2048L << 20;

  /** A workbook's shared strings are the one part that is held in memory whole. */
  public static final long SHARED_STRING_BYTES = 256L << 20;

  private Limits() {}
}
