package io.bpvol.files.internal.plan;

import io.bpvol.files.internal.options.Setting;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * How a file of discount factors is read. Each text is the name of one of its columns.
 *
 * @param asOf null if each curve's first date is its valuation date
 * @param keys the columns that name a curve, each with the trades' column that holds the same
 *     names, or with "" if the trades have none
 * @param reading the separator, the decimal separator and the like
 */
public record CurvePlan(
    String date,
    String discount,
    @Nullable String asOf,
    Map<String, String> keys,
    Map<Setting, String> reading) {
  public CurvePlan {
    keys = Collections.unmodifiableMap(new TreeMap<>(keys));
    reading = Collections.unmodifiableMap(new TreeMap<>(reading));
  }

  /** Returns the keys that the trades have too. */
  public List<String> sharedKeys() {
    return keys.entrySet().stream()
        .filter(key -> !key.getValue().isEmpty())
        .map(Map.Entry::getKey)
        .toList();
  }
}
