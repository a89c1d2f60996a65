package io.bpvol.internal.evidence;

import static io.bpvol.internal.evidence.EvidenceLimits.HIGH_QUANTILE;
import static io.bpvol.internal.evidence.EvidenceLimits.MAX_OUTRIGHT_MONEYNESS;
import static io.bpvol.internal.evidence.EvidenceLimits.MAX_STRIKE_PER_FORWARD;
import static io.bpvol.internal.evidence.EvidenceLimits.MAX_VOL_RATIO;
import static io.bpvol.internal.evidence.EvidenceLimits.MIN_QUOTES_IN_A_WHOLE_SMILE;
import static io.bpvol.internal.evidence.EvidenceLimits.MIN_WIDEST_OFFSET;
import static io.bpvol.internal.evidence.EvidenceLimits.OFFSET_STEP;
import static io.bpvol.internal.smile.ParityLimits.MIN_EVIDENCE;
import static java.util.stream.Collectors.collectingAndThen;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import io.bpvol.internal.smile.ParityFit;
import io.bpvol.internal.smile.Points;
import io.bpvol.internal.smile.SmilePolicy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;

/**
 * A bounded number of the input's quotes, as the solver would get them.
 *
 * @param isComplete whether it holds every quote of its expiries
 */
public record QuoteSample(List<SampledQuote> quotes, boolean isComplete) {
  public List<SampledSmile> smiles(List<Integer> keys) {
    return grouped(
            quote ->
                List.of(
                    quote.t(), quote.fwd(), quote.discount(), quote.factors(), quote.keys(keys)))
        .stream()
        .map(SampledSmile::new)
        .toList();
  }

  /** Returns the quotes of each smile, grouped as the query groups them. */
  Collection<List<SampledQuote>> byExpiry(List<Integer> keys) {
    return grouped(quote -> List.of(quote.expiry(), quote.keys(keys)));
  }

  public List<ParityFit> fits(List<Integer> keys, SmilePolicy policy) {
    return byExpiry(keys).stream().map(smile -> new SampledSmile(smile).fit(policy)).toList();
  }

  public QuoteSample map(UnaryOperator<SampledQuote> change) {
    return new QuoteSample(quotes.stream().map(change).toList(), isComplete);
  }

  public QuoteSample where(Predicate<SampledQuote> test) {
    return new QuoteSample(quotes.stream().filter(test).toList(), isComplete);
  }

  public QuoteSample withVols() {
    return where(quote -> quote.vol() > 0);
  }

  /** Returns the quotes under each name that a function gives, in the order of the names. */
  public Map<String, QuoteSample> by(Function<SampledQuote, String> name) {
    return quotes.stream()
        .collect(
            groupingBy(
                name,
                TreeMap::new,
                collectingAndThen(toList(), some -> new QuoteSample(some, isComplete))));
  }

  /** Returns the median of the values that are numbers; NaN if there is none. */
  public double median(ToDoubleFunction<SampledQuote> value) {
    return median(quotes.stream().mapToDouble(value));
  }

  public static double median(DoubleStream values) {
    return Points.upperMedianOfFinite(values.toArray());
  }

  Collection<List<SampledQuote>> grouped(Function<SampledQuote, Object> key) {
    return quotes.stream().collect(groupingBy(key, LinkedHashMap::new, toList())).values();
  }

  /** Returns the quotes with the forwards and discounts that parity gives them. */
  public QuoteSample withParity(List<Integer> keys, SmilePolicy policy) {
    List<SampledQuote> completed = new ArrayList<>();
    for (List<SampledQuote> smile : byExpiry(keys)) {
      ParityFit fit = new SampledSmile(smile).fit(policy);
      for (SampledQuote each : smile) {
        completed.add(
            each.with(
                policy.impliesFwd() ? fit.fwd() : each.fwd(),
                policy.impliesDiscount() ? fit.discount() : each.discount()));
      }
    }
    return new QuoteSample(completed, false);
  }

  /** Returns the step in which the prices move; 0 if they show none. */
  public double tick() {
    return SampledQuote.asColumns(quotes).tick();
  }

  /** Returns a high quantile of the vols, without those of sentinels; NaN if no quote has one. */
  public double highVol() {
    double[] vols =
        quotes.stream().mapToDouble(SampledQuote::vol).filter(vol -> vol > 0).sorted().toArray();
    double[] ordinary =
        Arrays.stream(vols)
            .filter(vol -> vol < MAX_VOL_RATIO * vols[(vols.length - 1) / 2])
            .toArray();
    return vols.length == 0 ? Double.NaN : ordinary[(int) (ordinary.length * HIGH_QUANTILE)];
  }

  /** Counts the prices that are far below intrinsic, or that move the wrong way with the strike. */
  public long signsOfTheWrongType(List<Integer> keys) {
    return quotes.stream().filter(SampledQuote::isFarBelowIntrinsic).count()
        + smiles(keys).stream()
            .flatMap(smile -> smile.curves().stream())
            .mapToLong(PriceCurve::wrongWay)
            .sum();
  }

  /** Returns how many quotes are in smiles that are large enough to show a slope, or parity. */
  public long rowsInWholeSmiles(List<Integer> keys, boolean needsBothTypes) {
    return smiles(keys).stream()
        .map(SampledSmile::quotes)
        .filter(smile -> smile.size() >= MIN_QUOTES_IN_A_WHOLE_SMILE)
        .filter(
            smile ->
                !needsBothTypes || smile.stream().map(SampledQuote::word).distinct().count() > 1)
        .mapToLong(List::size)
        .sum();
  }

  /**
   * Returns whether the strikes are round numbers, and lie nearer to 0 than to the forward in basis
   * points.
   */
  public boolean strikesLookLikeOffsets(double basisPointsInAUnit) {
    return quotes.stream().allMatch(quote -> quote.strike() % OFFSET_STEP == 0)
        && quotes.stream().anyMatch(quote -> Math.abs(quote.strike()) >= MIN_WIDEST_OFFSET)
        && median(quote -> Math.abs(quote.strike()))
            < median(quote -> Math.abs(quote.strike() - quote.fwd() * basisPointsInAUnit));
  }

  /** Returns the median undiscounted price. */
  public double premium() {
    return median(quote -> quote.price() / (Double.isNaN(quote.discount()) ? 1 : quote.discount()));
  }

  /** Returns the largest strike or forward, without its sign. */
  public double largestLevel() {
    return quotes.stream()
        .flatMapToDouble(quote -> DoubleStream.of(quote.fwd(), quote.strike()))
        .filter(Double::isFinite)
        .map(Math::abs)
        .max()
        .orElse(0);
  }

  /**
   * Returns the median strike per forward if all strikes are far above forwards of some size; else
   * NaN.
   */
  public double strikesPerForwardIfAllAreFar(double minFwd) {
    boolean areFar =
        quotes.stream().mapToDouble(SampledQuote::strike).distinct().count() >= MIN_EVIDENCE
            && quotes.stream()
                .allMatch(
                    quote ->
                        quote.strike() > MAX_STRIKE_PER_FORWARD * quote.fwd()
                            && quote.fwd() > minFwd);
    return areFar ? median(quote -> quote.strike() / quote.fwd()) : Double.NaN;
  }

  /** Returns whether the strikes all lie near a positive forward, as those of a spread do not. */
  public boolean areOutrights() {
    return quotes.stream()
            .allMatch(
                quote ->
                    Math.abs(quote.strike() - quote.fwd()) < MAX_OUTRIGHT_MONEYNESS * quote.fwd())
        && quotes.stream().filter(quote -> quote.strike() != quote.fwd()).count() >= MIN_EVIDENCE;
  }
}
