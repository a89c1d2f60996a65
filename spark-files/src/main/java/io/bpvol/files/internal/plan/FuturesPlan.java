package io.bpvol.files.internal.plan;

import io.bpvol.files.internal.settings.Setting;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * How a file of futures' prices is read. Each text names one of its columns.
 *
 * @param product the futures' products, or their whole symbols
 * @param month null if the symbols hold it
 * @param asOf null if the prices hold for every day
 * @param reading the separator, the decimal separator and the like
 */
public record FuturesPlan(
    String product,
    @Nullable String month,
    String price,
    @Nullable String asOf,
    Map<Setting, String> reading) {
  public FuturesPlan {
    reading = Collections.unmodifiableMap(new TreeMap<>(reading));
  }
}
