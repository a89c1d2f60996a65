package io.bpvol.internal.evidence;

import static io.bpvol.internal.evidence.EvidenceLimits.MAX_PARITY_SLOPE_GAP;
import static io.bpvol.internal.evidence.EvidenceLimits.MAX_SLOPE;
import static io.bpvol.internal.evidence.EvidenceLimits.MIN_PARITY_SLOPE;
import static io.bpvol.internal.evidence.EvidenceLimits.MIN_PRICE_ERROR;
import static io.bpvol.internal.smile.ParityLimits.CERTAIN_Z_SCORE;
import static io.bpvol.internal.smile.ParityLimits.MIN_EVIDENCE;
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
public final class SampledSmile {
  private final List<SampledQuote> quotes;
  private final Map<OptionType, PriceCurve> curves = new EnumMap<>(OptionType.class);

  SampledSmile(List<SampledQuote> quotes) {
    this.quotes = quotes;
  }

  public List<SampledQuote> quotes() {
    return quotes;
  }

  public SampledQuote any() {
    return quotes.get(0);
  }

  /** By strike; empty if most strikes have several prices, for then this is not one smile. */
  PriceCurve curve(OptionType type) {
    return curves.computeIfAbsent(type, this::singlePrices);
  }

  private PriceCurve singlePrices(OptionType type) {
    // A blotter has thousands of such smiles, and a lone price shows no slope.
    if (quotes.size() == 1) {
      return new PriceCurve(new double[0], new double[0], type);
    }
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
                collectingAndThen(mapping(SampledQuote::price, toSet()), List::copyOf)));
  }

  ParityFit fit(SmilePolicy policy) {
    return ParityFitter.fit(SampledQuote.asColumns(quotes), policy);
  }

  /** Returns the European parity line, whatever discount the quotes are said to have; or null. */
  public @Nullable ParityEstimate line() {
    if (quotes.size() == 1) {
      return null;
    }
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

  public List<PriceCurve> curves() {
    return List.of(curve(OptionType.CALL), curve(OptionType.PUT));
  }

  /**
   * Returns the fitted discount over the assumed one; 1 if the quotes allow that; null if they say
   * little.
   */
  public @Nullable Double impliedOverAssumedDiscount() {
    ParityEstimate line = line();
    double discount = any().discount();
    if (line == null || !(discount > 0)) {
      return null;
    }
    // Early exercise takes the slope from the discount towards 1.
    double nearest =
        any().isAmerican() && discount < 1
            ? Math.max(discount, Math.min(line.discount(), 1))
            : discount;
    double error =
        Math.max(line.discountError(), MIN_PRICE_ERROR * line.straddle() / line.leverage());
    if (Math.abs(line.discount() - nearest) > CERTAIN_Z_SCORE * error) {
      return line.discount() / discount;
    }
    return CERTAIN_Z_SCORE * error < (MAX_SLOPE - 1) * discount ? Double.valueOf(1) : null;
  }

  /** Returns {@link #steepness} over the most that the assumed discount allows. */
  public double relativeSteepness() {
    double most = any().isAmerican() ? Math.max(1, any().discount()) : any().discount();
    return steepness() / most;
  }

  /** Returns whether the supposed calls have two prices a strike, which obey parity. */
  public boolean hasTwoPricesAStrike() {
    NavigableMap<Double, List<Double>> prices = prices(OptionType.CALL);
    double[] slopes =
        prices.entrySet().stream()
            .filter(strike -> strike.getValue().size() == 2)
            .mapToDouble(
                strike ->
                    Math.abs(
                        (strike.getValue().get(0) - strike.getValue().get(1))
                            / (strike.getKey() - any().fwd())))
            .toArray();
    double median = QuoteSample.median(Arrays.stream(slopes));
    long inliers =
        Arrays.stream(slopes)
            .filter(slope -> Math.abs(slope / median - 1) < MAX_PARITY_SLOPE_GAP)
            .count();
    return median > MIN_PARITY_SLOPE && inliers >= MIN_EVIDENCE && 2 * inliers > prices.size();
  }
}
