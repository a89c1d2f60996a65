package io.bpvol.cli.internal.input;

/** Far above what desks bring. Past them a file is refused before it can exhaust the memory. */
final class Limits {
  static final int ROW_BYTES = 4 << 20;
  static final int COLUMNS = 4096;
  static final long WORKBOOK_BYTES = 200L << 20;
  static final long UNPACKED_WORKBOOK_BYTES = 2048L << 20;

  /** A workbook's shared strings are the one part that is held in memory whole. */
  static final long SHARED_STRING_BYTES = 256L << 20;

  private Limits() {}
}
