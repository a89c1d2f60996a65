package io.bpvol.cli.internal.report;

import static java.util.stream.Collectors.toMap;

import io.bpvol.internal.cube.Slice;
import io.bpvol.internal.smile.Points;
import io.bpvol.internal.surface.GoodQuotes;
import io.bpvol.internal.surface.QuotedSmile;
import io.bpvol.smile.Arbitrage;
import io.bpvol.smile.SabrFit;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What the smile analytics say of one smile.
 *
 * @param fitted the quotes that the fits saw, by strike
 * @param inside the share of those that the curve reprices within their bid and ask, or a tick
 * @param forwardsDiffer whether the rows' forwards are too far apart for one underlying
 */
record SmileAnalysis(
    double fwd,
    double t,
    List<ShownQuote> fitted,
    @Nullable SabrFit sabr,
    @Nullable Slice curve,
    double inside,
    List<Arbitrage> arbitrages,
    boolean forwardsDiffer) {
  /**
   * @param areGivenVols whether the user gave vols, whose prices then have no tick
   */
  static SmileAnalysis of(List<ShownQuote> quotes, boolean isSwaption, boolean areGivenVols) {
    double t = Points.median(quotes, ShownQuote::t);
    double tick =
        areGivenVols
            ? 0
            : Points.quotedTick(
                quotes.stream()
                    .mapToDouble(ShownQuote::price)
                    .filter(price -> price > 0)
                    .toArray());
    List<ShownQuote> fitted = informative(quotes, isSwaption);
    List<GoodQuotes.Point> points = fitted.stream().map(quote -> quote.asPoint(t, tick)).toList();
    Slice curve =
        points.isEmpty() ? null : new QuotedSmile(points).fitted(isSwaption, areGivenVols);
    long repriced =
        points.stream()
            .filter(point -> curve != null && point.admits(curve.vol(point.strike() - point.fwd())))
            .count();
    SabrFit sabr =
        SabrFit.of(
                fitted.stream()
                    .map(q -> new SabrFit.Quote(q.vol(), q.fwd(), q.strike(), t).weightedByVega())
                    .toList())
            .orElse(null);
    var forwards = quotes.stream().mapToDouble(ShownQuote::fwd).summaryStatistics();
    return new SmileAnalysis(
        Points.median(quotes, ShownQuote::fwd),
        t,
        fitted,
        sabr,
        curve,
        curve == null ? Double.NaN : (double) repriced / points.size(),
        arbitrages(quotes),
        !fitted.isEmpty()
            && forwards.getMax() - forwards.getMin()
                > 0.25 * Points.median(fitted, ShownQuote::vol) * Math.sqrt(t));
  }

  /** NaN unless quotes lie on both sides of the money, or within a standard deviation of it. */
  double atTheMoney() {
    if (curve == null) {
      return Double.NaN;
    }
    double vol = curve.vol(0);
    double reach = vol * Math.sqrt(t);
    return fitted.get(0).strike() - reach < fwd
            && fitted.get(fitted.size() - 1).strike() + reach > fwd
        ? vol
        : Double.NaN;
  }

  /**
   * Returns the good quotes, as the surface takes them. Where calls and puts disagree none is good,
   * and those out of the money count. A smile without any of those keeps all its vols.
   */
  private static List<ShownQuote> informative(List<ShownQuote> quotes, boolean isSwaption) {
    boolean hasGood = quotes.stream().anyMatch(ShownQuote::isGood);
    Predicate<ShownQuote> isKept =
        hasGood
            ? quote ->
                quote.isGood()
                    || (isSwaption
                        && quote.isOutlier()
                        && quote.deviations() < GoodQuotes.AT_THE_MONEY)
            : quote -> quote.isOutlier() && quote.isOutOfTheMoney();
    List<ShownQuote> withVols = quotes.stream().filter(quote -> quote.vol() > 0).toList();
    List<ShownQuote> kept = withVols.stream().filter(isKept).toList();
    return kept.isEmpty() ? withVols : kept;
  }

  /** Returns only arbitrages larger than the tick, and than the strike's widest spread. */
  private static List<Arbitrage> arbitrages(List<ShownQuote> quotes) {
    double tick =
        Points.tick(
            quotes.stream().mapToDouble(ShownQuote::price).filter(Double::isFinite).toArray());
    Map<Double, Double> spreads =
        quotes.stream()
            .filter(quote -> quote.spread() > 0)
            .collect(toMap(ShownQuote::strike, ShownQuote::spread, Math::max));
    return Arbitrage.find(
            quotes.stream()
                .map(
                    quote ->
                        new Arbitrage.Quote(
                            quote.price(),
                            quote.fwd(),
                            quote.strike(),
                            quote.type(),
                            quote.discount(),
                            Math.max(tick, spreads.getOrDefault(quote.strike(), 0.0)),
                            quote.isAmerican()))
                .toList())
        .orElse(List.of());
  }
}
