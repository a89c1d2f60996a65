package io.bpvol.files.internal.invert;

import static java.util.stream.Collectors.joining;

import io.bpvol.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.apache.spark.unsafe.types.UTF8String;
import org.apache.spark.util.AccumulatorV2;
import org.jspecify.annotations.Nullable;

/** Counts rows by status across tasks, and keeps the first few unreadable cells. */
public final class Tally extends AccumulatorV2<Tally, Tally> {
  static final String UNREADABLE = "unreadable";

  private static final int EXAMPLES = 5;

  /** No rate is above 50%; a quote of 0.5 or more is in percent, or a price. */
  private static final double LARGEST_RATE = 0.5;

  /** With {@code ok} first. */
  private static final UTF8String[] STATUSES =
      Stream.concat(
              Stream.of(Status.values()).map(status -> status.name().toLowerCase(Locale.ROOT)),
              Stream.of(UNREADABLE))
          .map(UTF8String::fromString)
          .toArray(UTF8String[]::new);

  private final long[] counts = new long[STATUSES.length];

  /** By partition, then by order in it. */
  private final TreeMap<Long, String> faults = new TreeMap<>();

  private long largeForwards;

  /** Counts a row, and gives its final status. Generated code calls this. */
  public UTF8String count(UTF8String status, @Nullable UTF8String fault, double fwd) {
    int index = fault == null ? 0 : STATUSES.length - 1;
    while (fault == null && !STATUSES[index].equals(status)) {
      index++;
    }
    counts[index]++;
    largeForwards += Math.abs(fwd) >= LARGEST_RATE ? 1 : 0;
    if (fault != null && faults.size() < EXAMPLES) {
      faults.put((long) TaskContext.getPartitionId() * EXAMPLES + faults.size(), fault.toString());
    }
    return STATUSES[index];
  }

  @Override
  public void add(Tally part) {
    Arrays.setAll(counts, i -> counts[i] + part.counts[i]);
    largeForwards += part.largeForwards;
    faults.putAll(part.faults);
  }

  @Override
  public void merge(AccumulatorV2<Tally, Tally> other) {
    add(other.value());
  }

  @Override
  public boolean isZero() {
    return rows() == 0;
  }

  @Override
  public AccumulatorV2<Tally, Tally> copy() {
    Tally copy = new Tally();
    copy.add(this);
    return copy;
  }

  @Override
  public void reset() {
    Arrays.fill(counts, 0);
    faults.clear();
    largeForwards = 0;
  }

  @Override
  public Tally value() {
    return this;
  }

  @Override
  public String toString() {
    return "tally";
  }

  public boolean hasRowWithoutVol() {
    return found().anyMatch(i -> !STATUSES[i].toString().matches("ok|at_intrinsic"));
  }

  /** Whether more than a stray few forwards are too large for decimal rates. */
  boolean hasLargeForwards() {
    return 10 * largeForwards > rows();
  }

  public List<String> summary() {
    String byStatus =
        found()
            .boxed()
            .sorted(
                Comparator.<Integer>comparingLong(i -> -counts[i])
                    .thenComparing(i -> STATUSES[i].toString()))
            .map(i -> counts[i] + " " + STATUSES[i])
            .collect(joining(", "));
    List<String> lines = new ArrayList<>();
    lines.add(
        rows() + (rows() == 1 ? " row" : " rows") + (byStatus.isEmpty() ? "" : ": " + byStatus));
    faults.values().stream().limit(EXAMPLES).forEach(fault -> lines.add("  unreadable: " + fault));
    return lines;
  }

  private IntStream found() {
    return IntStream.range(0, counts.length).filter(i -> counts[i] > 0);
  }

  private long rows() {
    return Arrays.stream(counts).sum();
  }
}
