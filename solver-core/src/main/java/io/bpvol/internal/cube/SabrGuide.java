package io.bpvol.internal.cube;

import io.bpvol.internal.arithmetic.Exponential;
import io.bpvol.internal.cube.Strikes.Strike;
import io.bpvol.internal.smile.SabrStarts;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** The u of a normal SABR smile, which has a closed form in d. */
record SabrGuide(double alpha, double rho, double nu) implements DoubleUnaryOperator {
  /** So that SABR's term in t, which only scales a smile, is out of the way. */
  private static final double NO_TIME = 1e-12;

  /** A guide has three parameters, so more strikes than this add nothing but time. */
  private static final int MAX_STRIKES = 24;

  /** Vols that differ by less are equal but for rounding. */
  private static final double FLAT = 1e-9;

  private static final double SERIES_BELOW = 0.01;
  private static final SabrGuide FLAT_SMILE = new SabrGuide(1, 0, 0);

  /** Returns the smile nearest to the quotes; a flat one if they are too few. */
  static SabrGuide of(List<Strike> strikes) {
    // A search for a flat smile only creeps towards it.
    if (strikes.stream().allMatch(strike -> Math.abs(strike.vol() - 1) < FLAT)) {
      return FLAT_SMILE;
    }
    int count = Math.min(strikes.size(), MAX_STRIKES);
    List<SabrStarts.Quote> quotes = new ArrayList<>();
    for (long i = 0; i < count; i++) {
      Strike strike = strikes.get(i == 0 ? 0 : (int) (i * (strikes.size() - 1) / (count - 1)));
      quotes.add(new SabrStarts.Quote(strike.vol(), 0, strike.offset(), NO_TIME, strike.weight()));
    }
    SabrStarts.Fit fit = SabrStarts.rough(quotes);
    return fit == null ? FLAT_SMILE : new SabrGuide(fit.alpha(), fit.rho(), fit.nu());
  }

  @Override
  public double applyAsDouble(double d) {
    double y = Math.max(-60, Math.min(nu * d, 60));
    double ratio =
        Math.abs(y) < SERIES_BELOW
            ? 1 + y / 2 * (1 + y / 3 * (1 + y / 4 * (1 + y / 5 * (1 + y / 6))))
            : (Exponential.of(y) - 1) / y;
    double growth = ratio * y;
    return (1 + growth) / (alpha * ratio * (1 + 0.5 * (1 + rho) * growth));
  }

  /** Returns {@code 1 - d u' / u}, by which a change of the vol at a fixed strike moves u less. */
  double leverage(double d) {
    double step = 1e-4;
    return 1 - (applyAsDouble(d * (1 + step)) / applyAsDouble(d) - 1) / step;
  }
}
