package io.bpvol.cli.internal.output;

import io.bpvol.files.internal.storage.TableFormat;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What the command writes. */
enum OutputFormat {
  CSV,
  PARQUET,
  DELTA,
  ICEBERG;

  /** Returns null for plain files. */
  @Nullable TableFormat table() {
    return switch (this) {
      case CSV, PARQUET -> null;
      case DELTA -> TableFormat.DELTA;
      case ICEBERG -> TableFormat.ICEBERG;
    };
  }

  /** By a name's extension; null if it has neither. */
  static @Nullable OutputFormat ofName(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    return lower.matches("(?s).*\\.csv/*")
        ? CSV
        : lower.matches("(?s).*\\.parquet/*") ? PARQUET : null;
  }
}
