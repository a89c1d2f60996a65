package io.bpvol.files.internal.checks;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import io.bpvol.internal.smile.ParityFit;
import io.bpvol.internal.smile.Points;
import io.bpvol.internal.smile.SmilePolicy;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;

/**
 * A bounded number of the input's quotes, as the solver would get them.
 *
 * @param curveErrors why some trades have no usable curve
 * @param isComplete whether it holds every quote of its expiries
 */
public record Sample(List<Quote> quotes, List<String> curveErrors, boolean isComplete) {
  List<Smile> smiles(List<Integer> keys) {
    return grouped(
            quote ->
                List.of(
                    quote.t(), quote.fwd(), quote.discount(), quote.factors(), quote.keys(keys)))
        .stream()
        .map(Smile::new)
        .toList();
  }

  /** Returns the quotes of each smile, grouped as the query groups them. */
  Collection<List<Quote>> byExpiry(List<Integer> keys) {
    return grouped(quote -> List.of(quote.expiry(), quote.keys(keys)));
  }

  List<ParityFit> fits(List<Integer> keys, SmilePolicy policy) {
    return byExpiry(keys).stream().map(smile -> new Smile(smile).fit(policy)).toList();
  }

  Sample map(UnaryOperator<Quote> change) {
    return new Sample(quotes.stream().map(change).toList(), curveErrors, isComplete);
  }

  /** Returns the median of the values that are numbers; NaN if there is none. */
  double median(ToDoubleFunction<Quote> value) {
    return median(quotes.stream().mapToDouble(value));
  }

  static double median(DoubleStream values) {
    return Points.upperMedianOfFinite(values.toArray());
  }

  Collection<List<Quote>> grouped(Function<Quote, Object> key) {
    return quotes.stream().collect(groupingBy(key, LinkedHashMap::new, toList())).values();
  }
}
