package io.bpvol.files.internal.surface;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Gathers the rows of one day, underlying and swap tenor into smiles. */
final class DayQuotes {
  private record Expiry(List<String> contract, String label) {}

  /** The years to each expiry that has a row, with or without a good quote. */
  private final Map<Expiry, Double> listed = new LinkedHashMap<>();

  private final Map<Expiry, QuotedSmile> smiles = new LinkedHashMap<>();
  private final List<QuotedSmile.Point> points = new ArrayList<>();
  private @Nullable Expiry expiry;
  private String snapshot = "";
  private boolean mixesUnderlyings;

  /**
   * Takes a row. They come by contract and expiry, and then from the latest snapshot to the first.
   *
   * @param point null unless the quote is good
   */
  void add(
      List<String> contract,
      String label,
      String rowSnapshot,
      double t,
      QuotedSmile.@Nullable Point point) {
    Expiry rowExpiry = new Expiry(contract, label);
    if (!rowExpiry.equals(expiry) || !rowSnapshot.equals(snapshot)) {
      finish();
      expiry = rowExpiry;
      snapshot = rowSnapshot;
    }
    if (t > 0) {
      listed.putIfAbsent(rowExpiry, t);
    }
    if (point != null && !smiles.containsKey(rowExpiry)) {
      points.add(point);
    }
  }

  /** Ends a snapshot. Its smile counts only if it determines the vol at the money. */
  void finish() {
    if (expiry != null && !points.isEmpty()) {
      QuotedSmile smile = QuotedSmile.of(expiry.contract, expiry.label, points);
      if (smile.reaches(0)) {
        mixesUnderlyings |= smile.mixesUnderlyings();
        smiles.put(expiry, smile);
        listed.put(expiry, smile.t());
      }
    }
    points.clear();
  }

  boolean mixesUnderlyings() {
    return mixesUnderlyings;
  }

  /**
   * Returns the contracts if two of them share an expiry, and so are not months of one underlying;
   * else none.
   */
  List<List<String>> rivalContracts() {
    return listed.keySet().stream().map(Expiry::label).distinct().count() == listed.size()
        ? List.of()
        : listed.keySet().stream().map(Expiry::contract).distinct().toList();
  }

  List<QuotedSmile> smiles(Predicate<List<String>> isWanted) {
    return smiles.values().stream().filter(smile -> isWanted.test(smile.contract())).toList();
  }

  /** Returns the years to each expiry, by its label. */
  Map<String, Double> expiries(Predicate<List<String>> isWanted) {
    Map<String, Double> times = new LinkedHashMap<>();
    listed.entrySet().stream()
        .filter(entry -> isWanted.test(entry.getKey().contract))
        .sorted(Map.Entry.comparingByValue())
        .forEachOrdered(entry -> times.put(entry.getKey().label, entry.getValue()));
    return times;
  }
}
