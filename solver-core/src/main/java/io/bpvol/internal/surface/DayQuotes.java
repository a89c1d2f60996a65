package io.bpvol.internal.surface;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Gathers the rows of one day, underlying and swap tenor into smiles, in any order. */
public final class DayQuotes {
  private static final Comparator<List<String>> BY_VALUES =
      (a, b) -> Arrays.compare(a.toArray(String[]::new), b.toArray(String[]::new));

  /** By contract, then by the expiry's label, then by the time of the snapshot. */
  private final Map<List<String>, Map<String, NavigableMap<String, Snapshot>>> snapshots =
      new TreeMap<>(BY_VALUES);

  /** The rows of one expiry at one time of day. */
  public static final class Snapshot {
    private final List<QuotedSmile.Point> points = new ArrayList<>();
    private double t = Double.POSITIVE_INFINITY;

    /** Takes a row. Its vol is NaN unless the quote is good. */
    public void add(double vol, double fwd, double strike, double t, double uncertainty) {
      this.t = t > 0 ? Math.min(this.t, t) : this.t;
      if (!Double.isNaN(vol)) {
        points.add(new QuotedSmile.Point(vol, fwd, strike, t, uncertainty));
      }
    }
  }

  /**
   * An expiry that has a row.
   *
   * @param contract the values of the key columns, with their delivery months
   * @param label as the input gives it
   * @param smile null unless its good quotes determine the vol at the money
   */
  record Expiry(List<String> contract, String label, double t, @Nullable QuotedSmile smile) {}

  /** Returns the snapshot to which some rows belong. Later times must sort after earlier ones. */
  public Snapshot snapshot(List<String> contract, String expiry, String time) {
    return snapshots
        .computeIfAbsent(contract, key -> new TreeMap<>())
        .computeIfAbsent(expiry, key -> new TreeMap<>())
        .computeIfAbsent(time, key -> new Snapshot());
  }

  /** Returns the expiries that are still to come, by contract. */
  List<Expiry> expiries() {
    List<Expiry> expiries = new ArrayList<>();
    snapshots.forEach(
        (contract, byLabel) ->
            byLabel.forEach((label, byTime) -> expiries.add(latest(contract, label, byTime))));
    expiries.removeIf(expiry -> Double.isInfinite(expiry.t));
    return expiries;
  }

  /** An expiry takes its last snapshot that has good quotes around the money. */
  private static Expiry latest(
      List<String> contract, String label, NavigableMap<String, Snapshot> byTime) {
    double t = Double.POSITIVE_INFINITY;
    for (Snapshot snapshot : byTime.descendingMap().values()) {
      QuotedSmile smile = snapshot.points.isEmpty() ? null : QuotedSmile.of(snapshot.points);
      if (smile != null && smile.reaches(0)) {
        return new Expiry(contract, label, smile.t(), smile);
      }
      t = Double.isInfinite(t) ? snapshot.t : t;
    }
    return new Expiry(contract, label, t, null);
  }
}
