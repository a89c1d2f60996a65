package io.bpvol.internal.surface;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Gathers the good quotes of one day into expiries, in any order. */
public final class DayQuotes {
  static final Comparator<List<String>> BY_VALUES =
      (a, b) -> Arrays.compare(a.toArray(String[]::new), b.toArray(String[]::new));

  /** By the contract, the swap's tenor and the expiry's label; then by the time of the snapshot. */
  private final Map<List<String>, NavigableMap<String, Snapshot>> snapshots =
      new TreeMap<>(BY_VALUES);

  private final @Nullable Integer day;
  private final boolean areGivenVols;

  /** The rows of one expiry at one time of day. */
  private static final class Snapshot {
    final List<GoodQuotes.Point> points = new ArrayList<>();
    double t = Double.POSITIVE_INFINITY;
    boolean isOneSided;
    long notes;
  }

  /**
   * @param day since 1970; null if the quotes have no dates
   * @param areGivenVols whether the user gave vols, and not prices
   */
  public DayQuotes(@Nullable Integer day, boolean areGivenVols) {
    this.day = day;
    this.areGivenVols = areGivenVols;
  }

  /**
   * Takes some quotes.
   *
   * @param time of the snapshot. Later times must sort after earlier ones.
   * @param notes a set of bits, which the results of these quotes carry
   */
  public void add(
      List<String> contract,
      String tenor,
      String expiry,
      String time,
      GoodQuotes quotes,
      long notes) {
    List<String> key = new ArrayList<>(contract);
    key.add(tenor);
    key.add(expiry);
    Snapshot snapshot =
        snapshots
            .computeIfAbsent(key, any -> new TreeMap<>())
            .computeIfAbsent(time, any -> new Snapshot());
    snapshot.points.addAll(quotes.points());
    snapshot.t = Math.min(snapshot.t, quotes.t());
    if (!quotes.points().isEmpty()) {
      snapshot.isOneSided |= quotes.isOneSided();
      snapshot.notes |= notes;
    }
  }

  /**
   * Returns the underlyings, with their expiries that are still to come.
   *
   * @param keepsNames false to join the contracts whose names differ only in their months
   */
  public List<Underlying> underlyings(boolean keepsNames) {
    List<Expiry> expiries = new ArrayList<>();
    snapshots.forEach((key, byTime) -> expiries.add(latest(key, byTime)));
    // A day whose options have all expired keeps its rows, under the names that it has.
    if (expiries.stream().anyMatch(expiry -> Double.isFinite(expiry.t()))) {
      expiries.removeIf(expiry -> Double.isInfinite(expiry.t()));
    }
    List<Underlying> underlyings = new ArrayList<>();
    (keepsNames ? Families.apart(expiries) : Families.of(expiries, day))
        .forEach((names, own) -> underlyings.add(new Underlying(names, own, day, areGivenVols)));
    return underlyings;
  }

  /** An expiry takes its last snapshot that has good quotes around the money. */
  private static Expiry latest(List<String> key, NavigableMap<String, Snapshot> byTime) {
    List<String> contract = key.subList(0, key.size() - 2);
    String tenor = key.get(key.size() - 2);
    String label = key.get(key.size() - 1);
    double t = Double.POSITIVE_INFINITY;
    for (Snapshot snapshot : byTime.descendingMap().values()) {
      QuotedSmile smile = snapshot.points.isEmpty() ? null : new QuotedSmile(snapshot.points);
      if (smile != null && smile.reaches(0)) {
        QuotedSmile.Mixing mixing = smile.mixing();
        return new Expiry(
            contract,
            tenor,
            label,
            smile.t(),
            mixing == QuotedSmile.Mixing.NONE ? smile : null,
            mixing,
            snapshot.isOneSided,
            snapshot.notes);
      }
      t = Double.isInfinite(t) ? snapshot.t : t;
    }
    return new Expiry(contract, tenor, label, t, null, QuotedSmile.Mixing.NONE, false, 0);
  }
}
