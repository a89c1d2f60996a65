package io.bpvol.internal.pricing;

import static io.bpvol.internal.pricing.Gaussian.bracket;
import static io.bpvol.internal.pricing.Gaussian.density;
import static io.bpvol.internal.pricing.Gaussian.millsRatio;

import io.bpvol.OptionType;
import io.bpvol.internal.arithmetic.Exact;
import io.bpvol.internal.arithmetic.Fma;
import io.bpvol.internal.arithmetic.Logarithm;
import io.bpvol.internal.inversion.PreciseKernel;

/**
 * Equates the Black and the Bachelier time value. Each is written as an amplitude times a normal
 * density, so that they can be compared where both underflow.
 *
 * <p>With {@code low} the lesser of the shifted forward and strike, {@code x} the log of their
 * ratio, {@code s} the total Black vol and {@code e = x / s - s / 2}, Black's is {@code low *
 * phi(e) * (millsRatio(e) - millsRatio(e + s))}. Bachelier's is {@code v * phi(d) * bracket(d)}.
 */
public final class BlackConversion {
  /** The positive half of the 8-point Gauss-Legendre rule. */
  private static final double[] NODES = {
    0.1834346424956498, 0.525532409916329, 0.7966664774136267, 0.9602898564975363
  };

  private static final double[] WEIGHTS = {
    0.362683783378362, 0.31370664587788727, 0.22238103445337448, 0.10122853629037626
  };

  /** {@code 1 / ((n + 2) (n + 3))} for n = 2, 4, and so on. */
  private static final double[] SERIES_FACTORS = {
    1.0 / 20, 1.0 / 42, 1.0 / 72, 1.0 / 110, 1.0 / 156, 1.0 / 210
  };

  private static final double SERIES_BELOW = 0.5;
  private static final double QUADRATURE_BELOW = 0.7;
  private static final double UNDERFLOW_FROM = 25;
  private static final int MAX_STEPS = 200;

  /** Below this total vol, the first term of the expansion is exact in doubles. */
  static final double NEGLIGIBLE = 1e-8;

  private BlackConversion() {}

  public static double toNormalVol(double vol, double fwd, double strike, double t, double shift) {
    double low = Math.min(fwd, strike) + shift;
    if (!isValid(vol, fwd, strike, t, low)) {
      return Double.NaN;
    }
    double m = Math.abs(fwd - strike) / low;
    double x = Logarithm.ofOnePlus(m);
    double s = vol * Math.sqrt(t);
    double e = x / s - 0.5 * s;
    if (s < NEGLIGIBLE) {
      return finiteOrNaN(vol * low * logarithmicMean(m, x));
    }
    if (e < UNDERFLOW_FROM) {
      double c = e > -1 ? density(e) * spread(e, s) : 1 - shortfall(e, s);
      return finiteOrNaN(low * PreciseKernel.normalVol(c, 0, m, t, OptionType.CALL, 1));
    }
    double amplitude = spread(e, s);
    double v = s * logarithmicMean(m, x);
    for (int i = 0; i < MAX_STEPS; i++) {
      double d = m / v;
      double step = logPriceRatio(amplitude, e, v * bracket(d), d) * v * bracket(d);
      v += step;
      if (Math.abs(step) < 1e-10 * v) {
        break;
      }
    }
    return finiteOrNaN(low * (v / Math.sqrt(t)));
  }

  public static double fromNormalVol(
      double vol, double fwd, double strike, double t, double shift) {
    double low = Math.min(fwd, strike) + shift;
    if (!isValid(vol, fwd, strike, t, low)) {
      return Double.NaN;
    }
    double m = Math.abs(fwd - strike) / low;
    double x = Logarithm.ofOnePlus(m);
    double v = vol / low * Math.sqrt(t);
    double s = v / logarithmicMean(m, x);
    if (s < NEGLIGIBLE) {
      return vol / low / logarithmicMean(m, x);
    }
    double d = m / v;
    double amplitude = v * bracket(d);
    if (!(amplitude < 1 || amplitude * density(d) < 1)) {
      return Double.NaN;
    }
    s = firstGuess(s, x);
    for (int i = 0; i < MAX_STEPS; i++) {
      double e = x / s - 0.5 * s;
      double spread = spread(e, s);
      double residual =
          e > -1
              ? logPriceRatio(spread, e, amplitude, d)
              : logNearBound(amplitude * density(d), shortfall(e, s));
      double step = -residual * spread;
      double bend = bend(step, residual, e, s);
      s += corrected(step, bend, e);
      if (isLast(step, bend, e, s)) {
        break;
      }
    }
    return finiteOrNaN(s / Math.sqrt(t));
  }

  /**
   * Adds the expansion's next terms, which stay below the root unless they all but reach it. The
   * log of the price is concave in s, so from there Newton's steps only rise.
   */
  static double firstGuess(double s, double x) {
    double second = s * s / (24 + 0.2 * x * x);
    return s + s * second * (s < 1 ? 1 + 2.1 * second : 1);
  }

  static double bend(double step, double residual, double e, double s) {
    return 0.5 * (step * e * (e + s) / s + residual);
  }

  /** Makes Halley's correction, where it is small and does not cancel. One step usually does. */
  static double corrected(double step, double bend, double e) {
    return Math.abs(bend) < 0.1 && e < UNDERFLOW_FROM ? step / (1 + bend) : step;
  }

  static boolean isLast(double step, double bend, double e, double s) {
    return Math.abs(step) < (Math.abs(bend) < 1e-6 && e < UNDERFLOW_FROM ? 1e-6 : 1e-10) * s;
  }

  /** {@code millsRatio(e) - millsRatio(e + s)}: the integral of the bracket, where that cancels. */
  static double spread(double e, double s) {
    double middle = e + 0.5 * s;
    if (s < SERIES_BELOW && middle * s < 2) {
      return s * meanBracket(middle, 0.5 * s);
    }
    if (s >= QUADRATURE_BELOW * Math.max(1, e / 4)) {
      return millsRatio(e) - millsRatio(e + s);
    }
    double half = 0.5 * s;
    double sum = 0;
    for (int i = 0; i < NODES.length; i++) {
      sum += WEIGHTS[i] * (bracket(e + half * (1 - NODES[i])) + bracket(e + half * (1 + NODES[i])));
    }
    return half * sum;
  }

  /**
   * The bracket's mean within h of a, by its Taylor series. Its even derivatives follow from it:
   * {@code B(n + 2) = (a^2 + 2n + 3) B(n) - n (n + 1) B(n - 2)}. A term is {@code h^n B(n) / (n +
   * 1)!}.
   */
  private static double meanBracket(double a, double h) {
    double u = (a * h) * (a * h);
    double w = h * h;
    double first = bracket(a);
    double before = first;
    double term = Fma.of(u + 3 * w, first, -w) * (1.0 / 6);
    double sum = term;
    for (int i = 0; i < SERIES_FACTORS.length; i++) {
      double factor = SERIES_FACTORS[i];
      double next = Fma.of(factor * (u + (4 * i + 7) * w), term, -factor * w * w * before);
      before = term;
      term = next;
      sum += next;
    }
    return first + sum;
  }

  /** What Black's time value lacks of {@code low}, over {@code low}: the form for large vols. */
  private static double shortfall(double e, double s) {
    return density(e) * (millsRatio(-e) + millsRatio(e + s));
  }

  static double logPriceRatio(double black, double e, double bachelier, double d) {
    return Logarithm.of(black / bachelier) - 0.5 * (e - d) * (e + d);
  }

  private static double logNearBound(double bachelier, double shortfall) {
    return Logarithm.ofOnePlus((1 - bachelier - shortfall) / bachelier);
  }

  static double logarithmicMean(double m, double x) {
    return m == 0 ? 1 : m / x;
  }

  private static boolean isValid(double vol, double fwd, double strike, double t, double low) {
    boolean finite = Exact.allFinite(vol, fwd - strike, t, low, (fwd - strike) / low);
    return finite && vol >= 0 && t > 0 && low > 0;
  }

  private static double finiteOrNaN(double vol) {
    return Double.isFinite(vol) ? vol : Double.NaN;
  }
}
