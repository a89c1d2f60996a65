package io.bpvol.internal.pricing;

import io.bpvol.OptionType;
import io.bpvol.internal.arithmetic.Exact;
import io.bpvol.internal.arithmetic.Fma;
import io.bpvol.internal.inversion.FrontEnd;
import io.bpvol.internal.inversion.Signs;
import org.jspecify.annotations.Nullable;

/** Bachelier prices that keep their relative accuracy in the far tail. */
public final class Pricing {
  private Pricing() {}

  public static double price(
      double vol, double fwd, double strike, double t, @Nullable OptionType type, double discount) {
    double x = fwd - strike;
    double totalVol = vol * Math.sqrt(t);
    double d = Math.abs(x) / totalVol;
    if (type == null || !Terms.arePlain(d, vol, t, discount)) {
      return atAnyScale(vol, fwd, strike, t, type, discount);
    }
    double sign = Signs.of(type);
    double legs = legs(sign);
    double intrinsic = 0.5 * (legs * Math.abs(x) + sign * x);
    double density = Gaussian.density(x, Exact.differenceError(fwd, strike), vol, t, 0);
    return discount * Fma.of(density * Gaussian.bracket(d), legs * totalVol, intrinsic);
  }

  /** How many options a type holds. */
  static double legs(double sign) {
    return 2 - Math.abs(sign);
  }

  private static double atAnyScale(
      double vol, double fwd, double strike, double t, @Nullable OptionType type, double discount) {
    if (type == null || !Terms.isValid(vol, fwd, strike, t, discount)) {
      return Double.NaN;
    }
    double price = 0;
    if (FrontEnd.hasIntrinsicValue(fwd, strike, type)) {
      double m = Math.abs(fwd - strike);
      price =
          Double.isFinite(m)
              ? discount * m
              : discount * Math.abs(fwd) + discount * Math.abs(strike);
    }
    if (vol > 0 && t > 0) {
      Terms terms = Terms.of(vol, fwd, strike, t, discount);
      double totalVol = legs(Signs.of(type)) * terms.vol() * terms.root();
      price += terms.scaled(terms.density() * Gaussian.bracket(terms.d()) * totalVol, 1, 1);
    }
    return Double.isFinite(price) ? price : Double.NaN;
  }
}
