package io.bpvol.internal.cube;

import io.bpvol.internal.arithmetic.Logarithm;
import io.bpvol.internal.cube.Grid.Between;
import io.bpvol.internal.pricing.Gaussian;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Vols at any offset, expiry and tenor, from the smiles' levels and shapes. The two have grids of
 * their own, since a smile of one strike has a level and no shape. A query without an answer gives
 * NaN.
 *
 * @param firstT the earliest expiry. Before it each offset keeps its vol, which makes no butterfly:
 *     the density's sign is that of a line in t that is not negative at 0.
 * @param scale on which the shapes of two tenors are blended
 */
public record Cube(Levels levels, Shapes shapes, double firstT, TenorScale scale) {
  /** Smiles change fastest among the short tenors. Cubes of version 1 blend them linearly. */
  public enum TenorScale {
    LINEAR,
    LOGARITHMIC
  }

  /** The vol at the money of every smile. */
  public interface Levels extends Grid {
    double vol(int index);
  }

  /** Of the smiles that have one. */
  public interface Shapes extends Grid {
    Shape shape(int index);
  }

  public double vol(double offset, double t, double tenor) {
    Slice slice = slice(t, tenor);
    return slice == null ? Double.NaN : slice.vol(offset);
  }

  /** Returns null for a time or a tenor that is negative or not finite. */
  public @Nullable Slice slice(double t, double tenor) {
    if (!isPlace(t, tenor)) {
      return null;
    }
    double expiry = Math.max(t, firstT);
    double level = level(expiry, tenor);
    return new Slice(level, t, expiry, blend(shapes, expiry, tenor, scale));
  }

  public double offset(double delta, double t, double tenor) {
    if (!(isPlace(t, tenor) && delta != 0 && Math.abs(delta) < 1)) {
      return Double.NaN;
    }
    double d = Math.signum(delta) * Gaussian.upperQuantile(Math.abs(delta));
    double expiry = Math.max(t, firstT);
    return d * Math.sqrt(t) * level(expiry, tenor) / shapeAt(d, t, tenor) + 0.0;
  }

  /** Returns the vol of the strike that is d of its own standard deviations from the money. */
  public double volAtDistance(double d, double t, double tenor) {
    return level(Math.max(t, firstT), tenor) / shapeAt(d, t, tenor);
  }

  private double shapeAt(double d, double t, double tenor) {
    double expiry = Math.max(t, firstT);
    return blend(shapes, expiry, tenor, scale).at(d * Math.sqrt(t / expiry));
  }

  /** NaN if there are several. */
  public double onlyTenor() {
    return levels.tenor(0) == levels.tenor(levels.size() - 1) ? levels.tenor(0) : Double.NaN;
  }

  /**
   * The derivative of the vol at the money by that of one quoted smile.
   *
   * @param tenor that smile's; 0 in a surface
   */
  public record Weight(double t, double tenor, double weight) {}

  /**
   * Returns the weights that are not 0, by tenor and expiry; null where there is no {@link #slice}.
   */
  public @Nullable List<Weight> weights(double t, double tenor) {
    if (!isPlace(t, tenor)) {
      return null;
    }
    List<Weight> weights = new ArrayList<>(4);
    Between tenors = levels.tenorsAround(tenor);
    addWeightsAlong(tenors.low(), Math.max(t, firstT), 1 - tenors.share(), weights);
    addWeightsAlong(tenors.high(), Math.max(t, firstT), tenors.share(), weights);
    weights.removeIf(each -> each.weight == 0);
    return weights;
  }

  private void addWeightsAlong(int point, double t, double ofTenor, List<Weight> weights) {
    Between expiries = levels.expiriesAround(point, t);
    if (expiries.share() == 0) {
      weights.add(weight(expiries.low(), ofTenor));
      return;
    }
    // Total variance is linear in time.
    double perSmile = ofTenor / (levelAlong(point, t) * t);
    int early = expiries.low();
    int late = expiries.high();
    weights.add(
        weight(early, perSmile * (1 - expiries.share()) * levels.vol(early) * levels.t(early)));
    weights.add(weight(late, perSmile * expiries.share() * levels.vol(late) * levels.t(late)));
  }

  private Weight weight(int smile, double weight) {
    return new Weight(levels.t(smile), levels.tenor(smile), weight);
  }

  private static boolean isPlace(double t, double tenor) {
    return t >= 0 && tenor >= 0 && Double.isFinite(t + tenor);
  }

  private double level(double t, double tenor) {
    Between tenors = levels.tenorsAround(tenor);
    double low = levelAlong(tenors.low(), t);
    return tenors.share() == 0 ? low : low + tenors.share() * (levelAlong(tenors.high(), t) - low);
  }

  private double levelAlong(int point, double t) {
    Between expiries = levels.expiriesAround(point, t);
    double early = levels.vol(expiries.low());
    if (expiries.share() == 0) {
      return early;
    }
    double late = levels.vol(expiries.high());
    return Math.sqrt(
        ((1 - expiries.share()) * early * early * levels.t(expiries.low())
                + expiries.share() * late * late * levels.t(expiries.high()))
            / t);
  }

  static Blend blend(Shapes shapes, double t, double tenor, TenorScale scale) {
    Blend blend = new Blend();
    if (shapes.size() > 0) {
      Between tenors = shapes.tenorsAround(tenor);
      double share = tenors.share();
      if (share > 0 && scale == TenorScale.LOGARITHMIC && shapes.tenor(tenors.low()) > 0) {
        double growth = shapes.tenor(tenors.high()) / shapes.tenor(tenors.low()) - 1;
        share = Logarithm.ofOnePlus(share * growth) / Logarithm.ofOnePlus(growth);
      }
      addAlong(shapes, tenors.low(), t, 1 - share, blend);
      addAlong(shapes, tenors.high(), t, share, blend);
    }
    return blend;
  }

  private static void addAlong(Shapes shapes, int point, double t, double weight, Blend blend) {
    if (weight > 0) {
      Between expiries = shapes.expiriesAround(point, t);
      blend.add(shapes.shape(expiries.low()), weight * (1 - expiries.share()));
      if (expiries.share() > 0) {
        blend.add(shapes.shape(expiries.high()), weight * expiries.share());
      }
    }
  }
}
