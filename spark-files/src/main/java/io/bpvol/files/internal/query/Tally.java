package io.bpvol.files.internal.query;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.lit;

import io.bpvol.files.internal.cells.Unit;
import io.bpvol.files.internal.checks.ParityFit;
import io.bpvol.files.internal.checks.Summary;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.session.Calls;
import io.bpvol.files.internal.session.TaskResults;
import io.bpvol.internal.american.AnyExercise;
import java.io.Serializable;
import java.util.AbstractMap.SimpleImmutableEntry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.SparkContext;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.unsafe.types.UTF8String;
import org.apache.spark.util.CollectionAccumulator;
import org.apache.spark.util.DoubleAccumulator;
import org.apache.spark.util.LongAccumulator;
import org.jspecify.annotations.Nullable;

/**
 * Counts rows by status across tasks, and keeps the first few examples of each. Its accumulators
 * are Spark's own, for the reason in {@link TaskResults}. Generated code calls the count methods.
 */
public final class Tally implements Serializable {
  private static final int MAX_EXAMPLES = 5;

  /** Rows without a detail may all look alike, so only so many are described. */
  private static final int MAX_DESCRIBED = 1000;

  private static final double LARGEST_RATE = Unit.DECIMAL.largestRate();
  private static final UTF8String CONSISTENT =
      UTF8String.fromString(ParityFit.Agreement.CONSISTENT.name());

  /** With {@code ok} first. */
  private static final UTF8String[] STATUSES =
      Stream.of(
              AnyExercise.STATUSES,
              CurveJoin.STATUSES,
              List.of(Summary.UNREADABLE, Summary.INCONSISTENT_SMILE))
          .flatMap(List::stream)
          .map(UTF8String::fromString)
          .toArray(UTF8String[]::new);

  private final LongAccumulator[] counts = new LongAccumulator[STATUSES.length];
  private final LongAccumulator largeForwards;
  private final LongAccumulator unpairedRows;

  /** Each row counts as its share of a smile, since a smile's rows may be in several tasks. */
  private final DoubleAccumulator fitted;

  private final DoubleAccumulator undetermined;
  private final DoubleAccumulator doubtful;

  /** Each is a status and a text, with its partition. */
  private final CollectionAccumulator<Map.Entry<Integer, List<String>>> examples;

  private final Map<Integer, Set<String>> examplesInTask = new HashMap<>();
  private final int[] described = new int[STATUSES.length];

  public Tally(SparkContext spark) {
    Arrays.setAll(counts, i -> spark.longAccumulator());
    largeForwards = spark.longAccumulator();
    unpairedRows = spark.longAccumulator();
    fitted = spark.doubleAccumulator();
    undetermined = spark.doubleAccumulator();
    doubtful = spark.doubleAccumulator();
    examples = spark.collectionAccumulator();
  }

  Column counting(Column status, Column detail, QuoteColumns quote) {
    Stream<Column> numbers =
        Stream.of(quote.price(), quote.fwd(), quote.strike(), quote.t())
            .map(number -> coalesce(number.cast("double"), lit(Double.NaN)));
    Stream<Column> texts = Stream.of(status, detail, quote.optionType().cast("string"));
    return Calls.forEachRow(
        this, "count", DataTypes.StringType, Stream.concat(texts, numbers).toArray(Column[]::new));
  }

  /** The weight is 2 if the result has only one side of each smile. */
  Column countingSmiles(Column status, double weight) {
    return Calls.forEachRow(
        this,
        "countSmile",
        DataTypes.StringType,
        status,
        ParityWindow.fit("agreement"),
        ParityWindow.fit("determined"),
        lit(weight).divide(ParityWindow.fit("rows")));
  }

  public UTF8String count(
      UTF8String status,
      @Nullable UTF8String detail,
      @Nullable UTF8String type,
      double price,
      double fwd,
      double strike,
      double t) {
    int index = 0;
    while (!STATUSES[index].equals(status)) {
      index++;
    }
    counts[index].add(1);
    largeForwards.add(Math.abs(fwd) >= LARGEST_RATE ? 1 : 0);
    if (index > 0 && described[index] < MAX_DESCRIBED) {
      described[index]++;
      addExample(index, detail, type, price, fwd, strike, t);
    }
    return STATUSES[index];
  }

  private void addExample(
      int index, @Nullable UTF8String detail, @Nullable UTF8String type, double... numbers) {
    Set<String> seen = examplesInTask.computeIfAbsent(index, key -> new HashSet<>());
    if (seen.size() == MAX_EXAMPLES) {
      described[index] = MAX_DESCRIBED;
      return;
    }
    String status = STATUSES[index].toString();
    String example =
        status.equals(Summary.UNKNOWN_TYPE)
            ? Notes.quote(String.valueOf(type))
            : detail != null
                ? detail.toString()
                : "price = %s, fwd = %s, strike = %s, t = %s, option type = %s"
                    .formatted(
                        Stream.concat(
                                Arrays.stream(numbers).mapToObj(x -> Double.isNaN(x) ? null : x),
                                Stream.of(type))
                            .map(value -> Objects.toString(value, "NULL"))
                            .toArray());
    if (seen.add(example)) {
      examples.add(
          new SimpleImmutableEntry<>(
              TaskContext.getPartitionId(), new ArrayList<>(List.of(status, example))));
    }
  }

  public UTF8String countSmile(
      UTF8String status, @Nullable UTF8String agreement, boolean isDetermined, double share) {
    if (agreement == null) {
      unpairedRows.add(status.toString().equals("missing") ? 1 : 0);
    } else if (agreement.equals(CONSISTENT)
        || !status.toString().equals(Summary.INCONSISTENT_SMILE)) {
      fitted.add(share);
      undetermined.add(isDetermined ? 0 : share);
      doubtful.add(agreement.equals(CONSISTENT) ? 0 : share);
    }
    return status;
  }

  /** Returns what the rows so far came to. */
  public Summary summary() {
    Map<String, Long> statuses = new LinkedHashMap<>();
    IntStream.range(0, counts.length)
        .filter(i -> counts[i].sum() > 0)
        .boxed()
        .sorted(
            Comparator.<Integer>comparingLong(i -> -counts[i].sum())
                .thenComparing(i -> STATUSES[i].toString()))
        .forEachOrdered(i -> statuses.put(STATUSES[i].toString(), counts[i].sum()));
    Map<String, List<String>> first = new HashMap<>();
    for (String status : statuses.keySet()) {
      first.put(
          status,
          examples.value().stream()
              .sorted(Map.Entry.comparingByKey())
              .map(Map.Entry::getValue)
              .filter(example -> example.get(0).equals(status))
              .map(example -> example.get(1))
              .distinct()
              .limit(MAX_EXAMPLES)
              .toList());
    }
    return new Summary(
        statuses,
        first,
        largeForwards.sum(),
        new Summary.Smiles(
            Math.round(fitted.sum()),
            Math.round(undetermined.sum()),
            Math.round(doubtful.sum()),
            unpairedRows.sum()));
  }

  @Override
  public String toString() {
    return "tally";
  }
}
