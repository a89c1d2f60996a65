package io.bpvol.cli.internal.output;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What the command writes. */
enum OutputFormat {
  CSV,
  PARQUET;

  /** By a name's extension; null if it has neither. */
  static @Nullable OutputFormat ofName(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    return lower.matches("(?s).*\\.csv/*")
        ? CSV
        : lower.matches("(?s).*\\.parquet/*") ? PARQUET : null;
  }
}
