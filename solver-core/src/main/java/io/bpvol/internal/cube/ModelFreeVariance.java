package io.bpvol.internal.cube;

import io.bpvol.internal.pricing.Gaussian;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Twice the integral of the prices out of the money, over the time. By parts, that is the mean of
 * the squared vol against d under the normal density, which needs neither prices nor strikes.
 */
public final class ModelFreeVariance {
  /** The vol, then those of the lower and of the upper side. */
  public static final int VOLS = 3;

  /** In d. The density beyond is under 1e-18. */
  private static final int REACH = 9;

  private static final int PANELS = 8 * REACH;

  /** Of Gauss and Legendre's rule with three points, from 0 to 1. */
  private static final double[] PLACES = {0.5 - Math.sqrt(0.15), 0.5, 0.5 + Math.sqrt(0.15)};

  private static final double[] SHARES = {5, 8, 5};

  private static final double[] NODES = new double[PLACES.length * PANELS];
  private static final double[] WEIGHTS = new double[NODES.length];

  static {
    Arrays.setAll(
        NODES, i -> (Math.floorDiv(i, PLACES.length) + PLACES[i % PLACES.length]) * REACH / PANELS);
    Arrays.setAll(WEIGHTS, i -> SHARES[i % SHARES.length] * Gaussian.density(NODES[i]));
  }

  private ModelFreeVariance() {}

  /** Writes the {@link #VOLS}; NaN if there is no smile. */
  public static void writeVols(@Nullable Slice smile, double[] out) {
    double down = smile == null ? Double.NaN : ofSide(smile, -1);
    double up = smile == null ? Double.NaN : ofSide(smile, 1);
    out[0] = Math.sqrt(0.5 * (down + up));
    out[1] = Math.sqrt(down);
    out[2] = Math.sqrt(up);
  }

  /** The sum is of the excess over the variance at the money, so a flat smile gives its own. */
  private static double ofSide(Slice smile, int side) {
    double level = smile.volAtDistance(0);
    double excess = 0;
    double total = 0;
    for (int i = 0; i < NODES.length; i++) {
      double vol = smile.volAtDistance(side * NODES[i]);
      excess += WEIGHTS[i] * (vol - level) * (vol + level);
      total += WEIGHTS[i];
    }
    return level * level + excess / total;
  }
}
