package io.bpvol.internal.american;

import io.bpvol.OptionType;
import io.bpvol.internal.pricing.Gaussian;
import io.bpvol.internal.pricing.Sensitivities;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** American Greeks from the derivatives of the price's tables. */
public final class AmericanGreeks {
  private AmericanGreeks() {}

  /** In the order of {@link Sensitivities}. */
  public static void write(
      double vol,
      double fwd,
      double strike,
      double t,
      @Nullable OptionType type,
      double discount,
      double[] out) {
    if (!EarlyExercise.hasValue(discount)) {
      Sensitivities.write(vol, fwd, strike, t, type, discount, out);
      return;
    }
    if (!AmericanPricing.accepts(vol, fwd, strike, t, type, discount)) {
      Arrays.fill(out, Double.NaN);
      return;
    }
    Arrays.fill(out, 0);
    double d = AmericanPricing.distance(vol, fwd, strike, t);
    double level = Axis.level(discount);
    if (type != OptionType.PUT) {
      addLeg(1, fwd > strike, d, level, vol, t, out);
    }
    if (type != OptionType.CALL) {
      addLeg(-1, fwd < strike, d, level, vol, t, out);
    }
  }

  /**
   * The excess over intrinsic value is {@code vol * sqrt(t) * h(d)}, with h = time value * ratio.
   */
  private static void addLeg(
      int sign, boolean isInside, double d, double level, double vol, double t, double[] out) {
    out[0] += isInside ? sign : 0;
    double density = Gaussian.density(d);
    if (density == 0 || (isInside && d >= AmericanPricing.edge(level))) {
      return;
    }
    Patches.Curve ratio = isInside ? inside(level, d) : AmericanPricing.OUTSIDE.curve(level, 1 + d);
    double bracket = Gaussian.bracket(d);
    double mills = Gaussian.millsRatio(d);
    double h = density * bracket * ratio.value();
    double slope = density * (bracket * ratio.slope() - mills * ratio.value());
    double bend = density * (ratio.value() - 2 * mills * ratio.slope() + bracket * ratio.bend());
    // How d goes with the forward.
    int side = isInside ? sign : -sign;
    double root = Math.sqrt(t);
    out[0] += side * slope;
    out[2] += root * (h - d * slope);
    if (vol > 0 && t > 0) {
      out[1] += bend / vol / root;
      out[3] -= 0.5 * (h - d * slope) * vol / root;
      out[4] -= side * d * bend / vol;
      out[5] += d * d * bend / vol * root;
    }
  }

  private static Patches.Curve inside(double level, double d) {
    double edge = AmericanPricing.edge(level);
    double gap = 1 - d / edge;
    Patches.Curve table = AmericanPricing.INSIDE.curve(level, 1 + gap);
    return new Patches.Curve(
        gap * gap * table.value(),
        -gap * (2 * table.value() + gap * table.slope()) / edge,
        (2 * table.value() + gap * (4 * table.slope() + gap * table.bend())) / (edge * edge));
  }
}
