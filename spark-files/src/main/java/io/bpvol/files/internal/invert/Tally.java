package io.bpvol.files.internal.invert;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.spark.TaskContext;
import org.apache.spark.util.AccumulatorV2;
import org.jspecify.annotations.Nullable;

/** Counts rows by status across tasks, and keeps the first few unreadable cells. */
public final class Tally extends AccumulatorV2<Tally.Entry, Tally> {
  static final String UNREADABLE = "unreadable";

  private static final int EXAMPLES = 5;

  /** No rate is above 50%; a quote of 0.5 or more is in percent, or a price. */
  private static final double LARGEST_RATE = 0.5;

  record Entry(String status, @Nullable String fault, double fwd) {}

  private final Map<String, long[]> counts = new HashMap<>();

  /** By partition, then by order in it. */
  private final TreeMap<Long, String> faults = new TreeMap<>();

  private long largeForwards;

  @Override
  public void add(Entry row) {
    counts.computeIfAbsent(row.status, status -> new long[1])[0]++;
    largeForwards += Math.abs(row.fwd) >= LARGEST_RATE ? 1 : 0;
    if (row.fault != null && faults.size() < EXAMPLES) {
      faults.put((long) TaskContext.getPartitionId() * EXAMPLES + faults.size(), row.fault);
    }
  }

  @Override
  public void merge(AccumulatorV2<Entry, Tally> other) {
    Tally part = other.value();
    part.counts.forEach(
        (status, count) -> counts.computeIfAbsent(status, key -> new long[1])[0] += count[0]);
    largeForwards += part.largeForwards;
    faults.putAll(part.faults);
  }

  @Override
  public boolean isZero() {
    return counts.isEmpty();
  }

  @Override
  public AccumulatorV2<Entry, Tally> copy() {
    Tally copy = new Tally();
    copy.merge(this);
    return copy;
  }

  @Override
  public void reset() {
    counts.clear();
    faults.clear();
    largeForwards = 0;
  }

  @Override
  public Tally value() {
    return this;
  }

  @Override
  public String toString() {
    return summary().get(0);
  }

  public boolean hasRowWithoutVol() {
    return counts.keySet().stream()
        .anyMatch(status -> !status.equals("ok") && !status.equals("at_intrinsic"));
  }

  /** Whether more than a stray few forwards are too large for decimal rates. */
  boolean hasLargeForwards() {
    return 10 * largeForwards > rows();
  }

  public List<String> summary() {
    String byStatus =
        counts.entrySet().stream()
            .sorted(
                Comparator.<Map.Entry<String, long[]>>comparingLong(count -> -count.getValue()[0])
                    .thenComparing(Map.Entry::getKey))
            .map(count -> count.getValue()[0] + " " + count.getKey())
            .collect(joining(", "));
    List<String> lines =
        new ArrayList<>(
            List.of(
                rows()
                    + (rows() == 1 ? " row" : " rows")
                    + (byStatus.isEmpty() ? "" : ": " + byStatus)));
    faults.values().stream().limit(EXAMPLES).forEach(fault -> lines.add("  unreadable: " + fault));
    return lines;
  }

  private long rows() {
    return counts.values().stream().mapToLong(count -> count[0]).sum();
  }
}
