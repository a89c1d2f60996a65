package io.bpvol.internal.published;

import io.bpvol.OptionType;
import io.bpvol.internal.arithmetic.Exact;
import io.bpvol.internal.inversion.FastKernel;
import io.bpvol.internal.inversion.FrontEnd;
import io.bpvol.internal.inversion.Inversion;
import io.bpvol.internal.inversion.Signs;
import org.jspecify.annotations.Nullable;

/** A formula in plain doubles, kept from the underflow and overflow that its paper leaves aside. */
public interface PublishedMethod extends Inversion {
  /** For the time value {@code c > 0}, the moneyness {@code m >= 0}, and the root of t. */
  double vol(double c, double m, double root);

  /** The front end's answer. */
  default double normalVol(
      double price,
      double fwd,
      double strike,
      double t,
      @Nullable OptionType type,
      double discount) {
    if (type == null
        || type == OptionType.STRADDLE
        || !(discount > 0 && discount < Double.POSITIVE_INFINITY)) {
      return FrontEnd.normalVol(this, price, fwd, strike, t, type, discount);
    }
    return callVol(price / discount, Signs.of(type) * fwd, Signs.of(type) * strike, t);
  }

  /** The same for an undiscounted call, by a short cut where it is of ordinary size. */
  default double callVol(double call, double fwd, double strike, double t) {
    double x = fwd - strike;
    double m = Math.abs(x);
    // Without a branch on moneyness, which would be mispredicted.
    double intrinsic = 0.5 * (x + m);
    double inTheMoney = Exact.step(x);
    double rough = call - intrinsic;
    double c =
        rough + (((call - rough) - intrinsic) - inTheMoney * Exact.differenceError(fwd, strike));
    double vol = vol(c, m, Math.sqrt(t));
    return FastKernel.isSurelyTimeValue(c, inTheMoney * (Math.abs(fwd) + call))
            && Exact.isModerate(vol)
        ? vol
        : FrontEnd.normalVol(this, call, fwd, strike, t, OptionType.CALL, 1);
  }

  @Override
  default double normalVol(double c, double cLow, int cExponent, double m, double mLow, double t) {
    double size = Math.max(c, m);
    int binades = size > 0x1p1000 ? -8 : size < 0x1p-900 ? 200 : 0;
    int rootBinade = Exact.exponent(t) >> 1;
    double timeValue = Math.max(Exact.scale(c, binades + cExponent), Double.MIN_VALUE);
    double vol =
        vol(timeValue, Exact.scale(m, binades), Math.sqrt(Exact.scale(t, -2 * rootBinade)));
    return Exact.scale(vol, -binades - rootBinade);
  }

  /** {@code ln(c / m)}, also where the ratio underflows. */
  static double logRatio(double c, double m) {
    double ratio = c / m;
    return ratio >= Double.MIN_NORMAL ? Math.log(ratio) : Math.log(c) - Math.log(m);
  }
}
