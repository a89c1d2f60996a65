package io.bpvol.cli.internal.report;

import static java.util.stream.Collectors.toMap;

import io.bpvol.internal.cube.Cube;
import io.bpvol.internal.cube.FittedCube;
import io.bpvol.internal.smile.Points;
import io.bpvol.internal.surface.QuotedSmile;
import io.bpvol.smile.Arbitrage;
import io.bpvol.smile.SabrFit;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the smile analytics say of one smile.
 *
 * @param fitted the quotes that the fits saw, by strike
 * @param forwardsDiffer whether the rows' forwards are too far apart for one underlying
 */
record SmileAnalysis(
    double fwd,
    double t,
    List<Quote> fitted,
    @Nullable SabrFit sabr,
    @Nullable Cube curve,
    List<Arbitrage> arbitrages,
    boolean forwardsDiffer) {
  static SmileAnalysis of(List<Quote> quotes) {
    double t = Points.median(quotes, Quote::t);
    List<Quote> fitted = informative(quotes);
    FittedCube curve =
        FittedCube.of(
            QuotedSmile.weighted(
                fitted.stream()
                    .map(
                        q ->
                            new QuotedSmile.Point(q.vol(), q.fwd(), q.strike(), t, q.uncertainty()))
                    .toList(),
                t));
    SabrFit sabr =
        SabrFit.of(
                fitted.stream()
                    .map(q -> new SabrFit.Quote(q.vol(), q.fwd(), q.strike(), t).weightedByVega())
                    .toList())
            .orElse(null);
    var forwards = quotes.stream().mapToDouble(Quote::fwd).summaryStatistics();
    return new SmileAnalysis(
        Points.median(quotes, Quote::fwd),
        t,
        fitted,
        sabr,
        curve == null || curve.hasMixedUnits() ? null : curve.cube(),
        arbitrages(quotes),
        !fitted.isEmpty()
            && forwards.getMax() - forwards.getMin()
                > 0.25 * Points.median(fitted, Quote::vol) * Math.sqrt(t));
  }

  /** NaN unless quotes lie on both sides of the money, or within a standard deviation of it. */
  double atTheMoney() {
    if (curve == null) {
      return Double.NaN;
    }
    double vol = curve.vol(0, t, 0);
    double reach = vol * Math.sqrt(t);
    return fitted.get(0).strike() - reach < fwd
            && fitted.get(fitted.size() - 1).strike() + reach > fwd
        ? vol
        : Double.NaN;
  }

  /** Returns the good quotes, as the surface takes them. A smile without any keeps all its vols. */
  private static List<Quote> informative(List<Quote> quotes) {
    boolean hasGood = quotes.stream().anyMatch(Quote::isGood);
    return quotes.stream()
        .filter(quote -> quote.vol() > 0 && (quote.isGood() || !hasGood))
        .toList();
  }

  /** Returns only arbitrages larger than the tick, and than the strike's widest spread. */
  private static List<Arbitrage> arbitrages(List<Quote> quotes) {
    double tick =
        Points.tick(quotes.stream().mapToDouble(Quote::price).filter(Double::isFinite).toArray());
    Map<Double, Double> spreads =
        quotes.stream()
            .filter(quote -> quote.spread() > 0)
            .collect(toMap(Quote::strike, Quote::spread, Math::max));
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
