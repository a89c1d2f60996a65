package io.bpvol.files.internal.query;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.when;

import io.bpvol.files.internal.cells.Unit;
import io.bpvol.files.internal.checks.Summary;
import io.bpvol.files.internal.checks.Summary.Count;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.session.TaskResults;
import io.bpvol.internal.american.AnyExercise;
import io.bpvol.internal.smile.ParityFit.Agreement;
import io.bpvol.spark.internal.columns.Calls;
import io.bpvol.spark.internal.smiles.SmileResult;
import java.io.Serializable;
import java.util.AbstractMap.SimpleImmutableEntry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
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

  private static final double MAX_RATE = Unit.DECIMAL.maxRate();
  private static final Agreement[] AGREEMENTS = Agreement.values();
  private static final UTF8String MISSING = UTF8String.fromString("missing");

  /** With {@code ok} first. */
  private static final UTF8String[] STATUSES =
      Stream.of(
              AnyExercise.STATUSES,
              CurveJoin.STATUSES,
              List.of(
                  Summary.UNREADABLE,
                  Summary.INCONSISTENT_SMILE,
                  Summary.CROSSED,
                  Summary.IMPLAUSIBLE,
                  Summary.FUTURE,
                  Summary.CABINET,
                  Summary.UNKNOWN_CONTRACT))
          .flatMap(List::stream)
          .map(UTF8String::fromString)
          .toArray(UTF8String[]::new);

  private final LongAccumulator[] counts = new LongAccumulator[STATUSES.length];
  private final DoubleAccumulator[] totals = new DoubleAccumulator[Count.values().length];

  /** Each is a status and a text, with its partition. */
  private final CollectionAccumulator<Map.Entry<Integer, List<String>>> examples;

  private final Map<String, Set<String>> examplesInTask = new HashMap<>();
  private final int[] described = new int[STATUSES.length];

  public Tally(SparkContext spark) {
    Arrays.setAll(counts, i -> spark.longAccumulator());
    Arrays.setAll(totals, i -> spark.doubleAccumulator());
    examples = spark.collectionAccumulator();
  }

  Column counting(Column status, Column detail, Column isThin, QuoteColumns quote) {
    Stream<Column> numbers =
        Stream.of(quote.price(), quote.fwd(), quote.strike(), quote.t())
            .map(number -> coalesce(number.cast("double"), lit(Double.NaN)));
    Stream<Column> texts = Stream.of(status, detail, isThin, quote.optionType().cast("string"));
    return Calls.forEachRow(
        this, "count", DataTypes.StringType, Stream.concat(texts, numbers).toArray(Column[]::new));
  }

  /**
   * Each row counts as its share of a smile, since a smile's rows may be in several tasks. The
   * weight is 2 if the result has only one side of each smile.
   */
  Column countingSmiles(Column status, Column label, Column t, Column lacksFuture, double weight) {
    Column agreement = SmileResult.AGREEMENT.column();
    return Calls.forEachRow(
        this,
        "countSmile",
        DataTypes.StringType,
        status,
        agreement,
        // On its last day a smile has no vols that could disagree.
        when(
            agreement.equalTo(List.of(AGREEMENTS).indexOf(Agreement.DISAGREES)).and(t.gt(0)),
            label),
        SmileResult.IS_DETERMINED.column(),
        lacksFuture,
        lit(weight).divide(SmileResult.ROWS.column()));
  }

  Column countingSwaps(Column status) {
    return Calls.forEachRow(
        this,
        "countSwap",
        DataTypes.StringType,
        status,
        col(CurveJoin.IS_PAST_THE_CURVE),
        col(CurveJoin.LACKS_PROJECTION),
        col(CurveJoin.HAS_ZERO_CURVE));
  }

  public UTF8String countSwap(
      UTF8String status, boolean isPastTheCurve, boolean lacksProjection, boolean hasZeroCurve) {
    total(Count.ON_A_ZERO_CURVE).add(hasZeroCurve ? 1 : 0);
    total(Count.PAST_THE_CURVE).add(isPastTheCurve ? 1 : 0);
    total(Count.WITHOUT_PROJECTION).add(lacksProjection ? 1 : 0);
    return status;
  }

  public UTF8String count(
      UTF8String status,
      @Nullable UTF8String detail,
      boolean isThin,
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
    total(Count.THIN_ROWS).add(isThin ? 1 : 0);
    total(Count.LARGE_FORWARDS).add(Math.abs(fwd) >= MAX_RATE ? 1 : 0);
    if (index > 0 && described[index] < MAX_DESCRIBED) {
      described[index]++;
      describe(STATUSES[index].toString(), detail, type, price, fwd, strike, t);
    }
    return STATUSES[index];
  }

  private void describe(
      String status, @Nullable UTF8String detail, @Nullable UTF8String type, double... numbers) {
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
    addExample(status, example);
  }

  private void addExample(String status, String example) {
    Set<String> seen = examplesInTask.computeIfAbsent(status, key -> new HashSet<>());
    if (seen.size() < MAX_EXAMPLES && seen.add(example)) {
      examples.add(
          new SimpleImmutableEntry<>(
              TaskContext.getPartitionId(), new ArrayList<>(List.of(status, example))));
    }
  }

  public UTF8String countSmile(
      UTF8String status,
      int agreement,
      @Nullable UTF8String disagreeingSmile,
      boolean isDetermined,
      boolean lacksFuture,
      double share) {
    total(Count.SMILES_WITHOUT_FUTURE).add(lacksFuture ? share : 0);
    if (AGREEMENTS[agreement] == Agreement.UNPAIRED) {
      total(Count.UNPAIRED_ROWS).add(status.equals(MISSING) ? 1 : 0);
      total(Count.UNDETERMINED_SMILES).add(isDetermined || !status.equals(STATUSES[0]) ? 0 : share);
    } else if (AGREEMENTS[agreement].isInconsistent()) {
      total(Count.INCONSISTENT_SMILES).add(share);
    } else {
      total(Count.FITTED_SMILES).add(share);
      total(Count.UNDETERMINED_SMILES).add(isDetermined ? 0 : share);
    }
    if (disagreeingSmile != null) {
      total(Count.DISAGREEING_SMILES).add(share);
      addExample(Summary.DISAGREEING, disagreeingSmile.toString());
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
    examples.value().stream()
        .sorted(Map.Entry.comparingByKey())
        .map(Map.Entry::getValue)
        .distinct()
        .forEachOrdered(
            example ->
                first
                    .computeIfAbsent(example.get(0), key -> new ArrayList<>())
                    .add(example.get(1)));
    first.replaceAll((status, all) -> all.stream().limit(MAX_EXAMPLES).toList());
    Map<Count, Long> rounded = new EnumMap<>(Count.class);
    Stream.of(Count.values()).forEach(count -> rounded.put(count, Math.round(total(count).sum())));
    return new Summary(statuses, first, rounded);
  }

  @SuppressWarnings("EnumOrdinal")
  private DoubleAccumulator total(Count count) {
    return totals[count.ordinal()];
  }

  @Override
  public String toString() {
    return "tally";
  }
}
