package io.bpvol.internal.pricing;

import io.bpvol.Greeks;
import io.bpvol.OptionType;
import io.bpvol.internal.arithmetic.Exact;
import io.bpvol.internal.inversion.Signs;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Bachelier Greeks, written to an array in the order of {@link Greeks}, so that none allocates. */
public final class Sensitivities {
  public static final int COUNT = 6;

  private static final int DELTA = 0;
  public static final int VEGA = 2;

  /** How each Greek goes with the vol, and with the root of t. */
  private static final int[] VOL_POWERS = {0, -1, 0, 1, -1, -1};

  private static final int[] ROOT_POWERS = {0, -1, 1, -1, 0, 1};

  private Sensitivities() {}

  public static Greeks of(
      double vol, double fwd, double strike, double t, @Nullable OptionType type, double discount) {
    double[] greeks = new double[COUNT];
    write(vol, fwd, strike, t, type, discount, greeks);
    return asRecord(greeks);
  }

  public static Greeks asRecord(double[] greeks) {
    return new Greeks(greeks[0], greeks[1], greeks[2], greeks[3], greeks[4], greeks[5]);
  }

  public static void write(
      double vol,
      double fwd,
      double strike,
      double t,
      @Nullable OptionType type,
      double discount,
      double[] out) {
    double x = fwd - strike;
    double root = Math.sqrt(t);
    double d = Math.abs(x) / (vol * root);
    if (type == null || !Terms.arePlain(d, vol, t, discount)) {
      atAnyScale(vol, fwd, strike, t, type, discount, out);
      return;
    }
    double sign = Signs.of(type);
    double side = side(x);
    double density = discount * Gaussian.density(x, Exact.differenceError(fwd, strike), vol, t, 0);
    writeCurved(d, side, sign, density, vol, root, out);
    out[DELTA] += isCentral(d, sign) ? 0 : discount * payoffSlope(side, sign);
  }

  /** Returns the vega that {@link #write} gives, for a third of its work. */
  public static double vega(
      double vol, double fwd, double strike, double t, @Nullable OptionType type, double discount) {
    double x = fwd - strike;
    double root = Math.sqrt(t);
    if (type == null || !Terms.arePlain(Math.abs(x) / (vol * root), vol, t, discount)) {
      return of(vol, fwd, strike, t, type, discount).vega();
    }
    double density = discount * Gaussian.density(x, Exact.differenceError(fwd, strike), vol, t, 0);
    return Pricing.legs(Signs.of(type)) * density * root;
  }

  private static void atAnyScale(
      double vol,
      double fwd,
      double strike,
      double t,
      @Nullable OptionType type,
      double discount,
      double[] out) {
    if (type == null || !Terms.isValid(vol, fwd, strike, t, discount)) {
      Arrays.fill(out, Double.NaN);
      return;
    }
    double sign = Signs.of(type);
    double side = side(fwd - strike);
    if (vol == 0 || t == 0) {
      Arrays.fill(out, 0);
      out[DELTA] = discount * payoffSlope(side, sign);
      out[VEGA] =
          discount * (side == 0 ? Pricing.legs(sign) * Gaussian.DENSITY_AT_ZERO * Math.sqrt(t) : 0);
      return;
    }
    Terms terms = Terms.of(vol, fwd, strike, t, discount);
    writeCurved(terms.d(), side, sign, terms.density(), terms.vol(), terms.root(), out);
    Arrays.setAll(out, i -> terms.scaled(out[i], VOL_POWERS[i], ROOT_POWERS[i]));
    out[DELTA] += isCentral(terms.d(), sign) ? 0 : discount * payoffSlope(side, sign);
  }

  /** All that is proportional to the density: every Greek, but for the payoff's slope in delta. */
  private static void writeCurved(
      double d, double side, double sign, double density, double vol, double root, double[] out) {
    double weight = Pricing.legs(sign) * density;
    double perVol = weight / vol;
    out[DELTA] =
        weight
            * (isCentral(d, sign)
                ? side * Gaussian.centralRatio(d)
                : -side * Gaussian.millsRatio(d));
    out[1] = perVol / root;
    out[VEGA] = weight * root;
    out[3] = -0.5 * weight * vol / root;
    out[4] = (0 - side * d) * perVol;
    out[5] = d * d * perVol * root;
  }

  /** Near the money a straddle's delta is small, and would cancel against the payoff's slope. */
  private static boolean isCentral(double d, double sign) {
    return sign == Signs.STRADDLE && d < 1;
  }

  private static double payoffSlope(double side, double sign) {
    return 0.5 * (Pricing.legs(sign) * side + sign);
  }

  private static double side(double x) {
    return x == 0 ? 0 : 2 * Exact.step(x) - 1;
  }
}
