package io.bpvol.internal.cube;

import io.bpvol.Bachelier;
import io.bpvol.Greeks;
import io.bpvol.OptionType;
import io.bpvol.internal.pricing.Gaussian;
import io.bpvol.internal.pricing.Sensitivities;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Prices, Greeks and probabilities on a smile that moves with the forward. NaN is no answer. */
public final class SmileRisk {
  /** The vol, the price, delta, gamma and vega. */
  public static final int GREEKS = 5;

  private SmileRisk() {}

  /** Writes the {@link #GREEKS} of a European option. If one has no answer, none has. */
  public static void writeGreeks(
      @Nullable Slice smile,
      double fwd,
      double strike,
      @Nullable OptionType type,
      double discount,
      double[] out) {
    if (smile == null) {
      Arrays.fill(out, Double.NaN);
      return;
    }
    Slice.Point at = smile.at(strike - fwd);
    Greeks flat = Sensitivities.of(at.vol(), fwd, strike, smile.t(), type, discount);
    double slope = at.slope();
    out[0] = at.vol();
    out[1] = Bachelier.price(at.vol(), fwd, strike, smile.t(), type, discount);
    // As the forward rises, the strike's offset falls.
    out[2] = flat.delta() - flat.vega() * slope;
    // The cube has no butterfly, so only rounding could make gamma negative.
    out[3] =
        Math.max(
            0,
            flat.gamma()
                + slope * (slope * flat.volga() - 2 * flat.vanna())
                + flat.vega() * at.bend());
    out[4] = flat.vega();
    if (Double.isNaN(out[1] + out[2] + out[3])) {
      Arrays.fill(out, Double.NaN);
    }
  }

  /** Returns the probability of ending below an offset, which is the slope of the put's price. */
  public static double probability(@Nullable Slice smile, double offset) {
    if (smile == null) {
      return Double.NaN;
    }
    Slice.Point at = smile.at(offset);
    double root = Math.sqrt(smile.t());
    double d = offset == 0 ? 0 : Math.abs(offset) / (at.vol() * root);
    if (!Double.isFinite(d)) {
      return d > 0 ? (offset > 0 ? 1 : 0) : Double.NaN;
    }
    // Each tail is found by itself, so that the lower one keeps its digits.
    double side = offset > 0 ? 1 : -1;
    double tail = Gaussian.density(d) * (Gaussian.millsRatio(d) - side * root * at.slope());
    return Math.min(1, Math.max(0, offset > 0 ? 1 - tail : tail));
  }
}
