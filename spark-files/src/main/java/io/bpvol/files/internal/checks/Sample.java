package io.bpvol.files.internal.checks;

import static io.bpvol.files.internal.checks.Thresholds.MIN_EVIDENCE;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import io.bpvol.files.internal.plan.Decision.Origin;
import io.bpvol.files.internal.plan.SmileKey;
import io.bpvol.files.internal.plan.SmileKey.Kind;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A bounded number of the input's quotes, as the solver would get them.
 *
 * @param curveErrors why some trades have no usable curve
 * @param isComplete whether it holds every quote of its expiries
 */
public record Sample(List<Quote> quotes, List<String> curveErrors, boolean isComplete) {
  /** Returns the places of the keys to group by: the user's, and those that keep pairs together. */
  List<Integer> usefulKeys(List<SmileKey> keys) {
    List<Integer> kept =
        new ArrayList<>(
            IntStream.range(0, keys.size())
                .filter(i -> keys.get(i).origin() == Origin.USER)
                .boxed()
                .toList());
    for (int i = 0; i < keys.size(); i++) {
      int key = i;
      List<Integer> more = Stream.concat(kept.stream(), Stream.of(key)).toList();
      long paired = pairedRows(kept);
      long values = quotes.stream().map(quote -> quote.keys().get(key)).distinct().count();
      boolean keepsSmiles =
          paired > 0
              ? 2 * pairedRows(more) > paired
              : values <= Math.max(1, quotes.size() / MIN_EVIDENCE);
      // A timestamp tells its day already.
      boolean isImplied = keys.get(i).kind() == Kind.DAY && kept.contains(i - 1);
      if (!kept.contains(key) && keepsSmiles && !isImplied) {
        kept.add(key);
      }
    }
    return kept;
  }

  List<Smile> smiles(List<Integer> keys) {
    return grouped(
            quote ->
                List.of(
                    quote.t(), quote.fwd(), quote.discount(), quote.factors(), values(quote, keys)))
        .stream()
        .map(Smile::new)
        .toList();
  }

  /** Returns the fit of each smile that has one, grouped as the query groups them. */
  List<ParityFit> parityFits(List<Integer> keys) {
    List<ParityFit> fits = new ArrayList<>();
    for (List<Quote> smile :
        grouped(quote -> List.of(quote.expiry(), quote.fwd(), values(quote, keys)))) {
      StrikePrices prices = new StrikePrices();
      smile.forEach(
          each ->
              prices.add(
                  each.strike(),
                  each.price(),
                  each.type(),
                  each.t(),
                  each.discount(),
                  each.isAmerican()));
      Stream.ofNullable(prices.fit(false)).forEach(fits::add);
    }
    return fits;
  }

  Sample map(UnaryOperator<Quote> change) {
    return new Sample(quotes.stream().map(change).toList(), curveErrors, isComplete);
  }

  /** Returns the median of the values that are numbers; NaN if there is none. */
  double median(ToDoubleFunction<Quote> value) {
    return median(quotes.stream().mapToDouble(value));
  }

  static double median(DoubleStream values) {
    double[] sorted = values.filter(Double::isFinite).sorted().toArray();
    return sorted.length == 0 ? Double.NaN : sorted[sorted.length / 2];
  }

  Collection<List<Quote>> grouped(Function<Quote, Object> key) {
    return quotes.stream().collect(groupingBy(key, LinkedHashMap::new, toList())).values();
  }

  private long pairedRows(List<Integer> keys) {
    return grouped(quote -> List.of(quote.expiry(), quote.strike(), values(quote, keys))).stream()
        .filter(same -> same.stream().map(Quote::word).distinct().count() > 1)
        .mapToLong(List::size)
        .sum();
  }

  private static List<String> values(Quote quote, List<Integer> keys) {
    return keys.stream().map(quote.keys()::get).toList();
  }
}
