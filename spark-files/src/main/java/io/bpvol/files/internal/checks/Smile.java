package io.bpvol.files.internal.checks;

import static java.lang.Double.NaN;
import static java.util.stream.Collectors.collectingAndThen;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toSet;

import io.bpvol.OptionType;
import io.bpvol.internal.conventions.Exercise;
import io.bpvol.internal.smile.ParityEstimate;
import io.bpvol.internal.smile.ParityFit;
import io.bpvol.internal.smile.ParityFitter;
import io.bpvol.internal.smile.Points;
import io.bpvol.internal.smile.SmilePolicy;
import io.bpvol.internal.smile.SmileQuotes;
import io.bpvol.internal.smile.StrikePairs;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Quotes that share an underlying, an expiry, a forward and a discount. */
final class Smile {
  private final List<Quote> quotes;
  private final Map<OptionType, PriceCurve> curves = new EnumMap<>(OptionType.class);

  Smile(List<Quote> quotes) {
    this.quotes = quotes;
  }

  List<Quote> quotes() {
    return quotes;
  }

  Quote any() {
    return quotes.get(0);
  }

  /** By strike; empty if most strikes have several prices, for then this is not one smile. */
  PriceCurve curve(OptionType type) {
    return curves.computeIfAbsent(type, this::singlePrices);
  }

  private PriceCurve singlePrices(OptionType type) {
    NavigableMap<Double, List<Double>> byStrike = prices(type);
    List<Map.Entry<Double, List<Double>>> single =
        byStrike.entrySet().stream().filter(strike -> strike.getValue().size() == 1).toList();
    List<Map.Entry<Double, List<Double>>> kept =
        2 * single.size() > byStrike.size() ? single : List.of();
    return new PriceCurve(
        kept.stream().mapToDouble(Map.Entry::getKey).toArray(),
        kept.stream().mapToDouble(strike -> strike.getValue().get(0)).toArray(),
        type);
  }

  /** Each strike's distinct prices. */
  NavigableMap<Double, List<Double>> prices(OptionType type) {
    return quotes.stream()
        .filter(quote -> quote.type() == type)
        .collect(
            groupingBy(
                quote -> quote.strike() + 0.0,
                TreeMap::new,
                collectingAndThen(mapping(Quote::price, toSet()), List::copyOf)));
  }

  ParityFit fit(SmilePolicy policy) {
    return ParityFitter.fit(Quote.asColumns(quotes), policy);
  }

  /** Returns the European parity line, whatever discount the quotes are said to have; or null. */
  @Nullable ParityEstimate line() {
    SmileQuotes single = new SmileQuotes();
    for (PriceCurve curve : curves()) {
      for (int i = 0; i < curve.strikes().length; i++) {
        single.add(
            curve.prices()[i], NaN, curve.strikes()[i], NaN, curve.type(), NaN, Exercise.EUROPEAN);
      }
    }
    // Round prices that are too few to show a tick may have one all the same.
    double tick =
        Points.tick(
            curves().stream().flatMapToDouble(curve -> Arrays.stream(curve.prices())).toArray());
    return ParityEstimate.of(StrikePairs.of(single), tick);
  }

  /**
   * The least that the discount can be. The slopes of puts and of calls at higher strikes share it.
   */
  double steepness() {
    PriceCurve calls = curve(OptionType.CALL);
    PriceCurve puts = curve(OptionType.PUT);
    double both = 2 * Math.min(calls.steepest(), puts.steepest());
    boolean areApart = both > 0 && puts.strikes()[puts.strikes().length - 1] <= calls.strikes()[0];
    return Math.max(areApart ? both : 0, Math.max(calls.steepness(), puts.steepness()));
  }

  List<PriceCurve> curves() {
    return List.of(curve(OptionType.CALL), curve(OptionType.PUT));
  }
}
