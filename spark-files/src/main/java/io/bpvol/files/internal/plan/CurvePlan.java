package io.bpvol.files.internal.plan;

import io.bpvol.files.internal.cells.Unit;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.internal.conventions.SwapConvention;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * How a file of discount factors or of par swap rates is read. Each text names one of its columns.
 *
 * @param pillar the factors' dates, or the swaps' tenors
 * @param value the factors, or the par rates
 * @param asOf null if a curve's first date, or for par rates the option as-of, is its valuation
 *     date
 * @param keys the columns that name a curve, each with the trades' column that holds the same
 *     names, or with "" if the trades have none
 * @param reading the separator, the decimal separator and the like
 * @param swaps null for discount factors
 */
public record CurvePlan(
    String pillar,
    String value,
    @Nullable String asOf,
    Map<String, String> keys,
    Map<Setting, String> reading,
    @Nullable ParSwaps swaps) {
  /**
   * What par rates mean.
   *
   * @param convention a convention, or else the column that holds them
   */
  public record ParSwaps(String convention, Unit unit) {
    public boolean hasOneConvention() {
      return SwapConvention.parse(convention) != null;
    }
  }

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
