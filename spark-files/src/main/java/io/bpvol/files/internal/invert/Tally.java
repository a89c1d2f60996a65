package io.bpvol.files.internal.invert;

import static java.util.stream.Collectors.joining;

import io.bpvol.files.internal.cells.Unit;
import io.bpvol.files.internal.curves.SwapColumns;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.session.TaskResults;
import io.bpvol.internal.american.AnyExercise;
import java.io.Serializable;
import java.util.AbstractMap.SimpleImmutableEntry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.SparkContext;
import org.apache.spark.TaskContext;
import org.apache.spark.unsafe.types.UTF8String;
import org.apache.spark.util.CollectionAccumulator;
import org.apache.spark.util.LongAccumulator;
import org.jspecify.annotations.Nullable;

/**
 * Counts rows by status across tasks, and keeps the first few unreadable cells. Its accumulators
 * are Spark's own, for the reason in {@link TaskResults}.
 */
public final class Tally implements Serializable {
  static final String UNREADABLE = "unreadable";

  private static final int EXAMPLES = 5;

  private static final double LARGEST_RATE = Unit.DECIMAL.largestRate();

  /** With {@code ok} first. */
  private static final UTF8String[] STATUSES =
      Stream.of(AnyExercise.STATUSES, SwapColumns.STATUSES, List.of(UNREADABLE))
          .flatMap(List::stream)
          .map(UTF8String::fromString)
          .toArray(UTF8String[]::new);

  private static final int UNKNOWN_TYPE = AnyExercise.STATUSES.indexOf("unknown_option_type");

  private final LongAccumulator[] counts = new LongAccumulator[STATUSES.length];
  private final LongAccumulator largeForwards;

  /** Each with its partition. */
  private final CollectionAccumulator<Map.Entry<Integer, String>> faults;

  private int faultsInTask;
  private final CollectionAccumulator<String> unknownTypes;
  private final Set<String> typesInTask = new HashSet<>();

  public Tally(SparkContext spark) {
    Arrays.setAll(counts, i -> spark.longAccumulator());
    largeForwards = spark.longAccumulator();
    faults = spark.collectionAccumulator();
    unknownTypes = spark.collectionAccumulator();
  }

  /** Counts a row, and gives its final status. Generated code calls this. */
  public UTF8String count(
      UTF8String status, @Nullable UTF8String fault, double fwd, @Nullable UTF8String type) {
    int index = fault == null ? 0 : STATUSES.length - 1;
    while (fault == null && !STATUSES[index].equals(status)) {
      index++;
    }
    counts[index].add(1);
    largeForwards.add(Math.abs(fwd) >= LARGEST_RATE ? 1 : 0);
    if (fault != null && faultsInTask < EXAMPLES) {
      faultsInTask++;
      faults.add(new SimpleImmutableEntry<>(TaskContext.getPartitionId(), fault.toString()));
    }
    if (index == UNKNOWN_TYPE
        && type != null
        && typesInTask.size() < EXAMPLES
        && typesInTask.add(Notes.quote(type.toString()))) {
      unknownTypes.add(Notes.quote(type.toString()));
    }
    return STATUSES[index];
  }

  /** The first few words that are no option type, quoted. */
  List<String> unknownTypes() {
    return unknownTypes.value().stream().distinct().sorted().limit(EXAMPLES).toList();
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
    return 10 * largeForwards.sum() > rows();
  }

  /** The commonest first. */
  public Map<String, Long> byStatus() {
    Map<String, Long> rows = new LinkedHashMap<>();
    found()
        .boxed()
        .sorted(
            Comparator.<Integer>comparingLong(i -> -counts[i].sum())
                .thenComparing(i -> STATUSES[i].toString()))
        .forEachOrdered(i -> rows.put(STATUSES[i].toString(), counts[i].sum()));
    return rows;
  }

  public List<String> summary() {
    String byStatus =
        byStatus().entrySet().stream()
            .map(count -> count.getValue() + " " + count.getKey())
            .collect(joining(", "));
    List<String> lines = new ArrayList<>();
    lines.add(
        rows() + (rows() == 1 ? " row" : " rows") + (byStatus.isEmpty() ? "" : ": " + byStatus));
    faults.value().stream()
        .sorted(Map.Entry.comparingByKey())
        .limit(EXAMPLES)
        .forEach(fault -> lines.add("  unreadable: " + fault.getValue()));
    return lines;
  }

  private IntStream found() {
    return IntStream.range(0, counts.length).filter(i -> counts[i].sum() > 0);
  }

  public long rows() {
    return Arrays.stream(counts).mapToLong(LongAccumulator::sum).sum();
  }
}
