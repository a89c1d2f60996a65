package io.bpvol.internal.surface;

import static java.util.stream.Collectors.toSet;

import io.bpvol.internal.cube.Cube;
import io.bpvol.internal.cube.FittedCube;
import io.bpvol.internal.pricing.Gaussian;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One underlying's smiles on one day, joined as by {@code vol_cube}, and read at fixed deltas. */
final class DaySurface {
  private final List<QuotedSmile> smiles;

  /** The smiles of several strikes. The others borrow their shape from these. */
  private final List<QuotedSmile> shaped;

  private final Cube cube;

  private DaySurface(List<QuotedSmile> smiles, FittedCube fitted) {
    this.smiles = smiles;
    Set<Double> times = fitted.shapes().stream().map(FittedCube.PlacedShape::t).collect(toSet());
    shaped = smiles.stream().filter(smile -> times.contains(smile.t())).toList();
    cube = fitted.cube();
  }

  /** Returns null if no quote is usable. */
  static @Nullable DaySurface of(List<QuotedSmile> smiles) {
    FittedCube fitted =
        FittedCube.of(
            smiles.stream()
                .flatMap(smile -> QuotedSmile.weighted(smile.points(), smile.t()).stream())
                .toList());
    return fitted == null || fitted.hasMixedUnits()
        ? null
        : new DaySurface(
            smiles.stream().sorted(Comparator.comparingDouble(QuotedSmile::t)).toList(), fitted);
  }

  /** Returns the time of the nearest expiry if that is within a tolerance, and else the time. */
  double snapped(double t, double tolerance) {
    return smiles.stream()
        .map(QuotedSmile::t)
        .filter(quoted -> Math.abs(quoted - t) <= tolerance)
        .min(Comparator.comparingDouble(quoted -> Math.abs(quoted - t)))
        .orElse(t);
  }

  /**
   * Returns the vol at the money, then the risk reversal and the butterfly at each delta. One that
   * would need extrapolation is NaN.
   */
  double[] measures(double t, List<Double> deltas) {
    double[] measures = new double[1 + 2 * deltas.size()];
    measures[0] = reach(smiles, t, 0) ? cube.vol(0, t, 0) : Double.NaN;
    for (int i = 0; i < deltas.size(); i++) {
      double call = volAt(deltas.get(i), t);
      double put = volAt(-deltas.get(i), t);
      measures[1 + 2 * i] = call - put;
      measures[2 + 2 * i] = (call + put) / 2 - measures[0];
    }
    return measures;
  }

  private double volAt(double delta, double t) {
    return reach(shaped, t, Math.signum(delta) * Gaussian.upperQuantile(Math.abs(delta)))
        ? cube.vol(cube.offset(delta, t, 0), t, 0)
        : Double.NaN;
  }

  /** Returns whether the smiles on each side of a time have quotes that far from the money. */
  private static boolean reach(List<QuotedSmile> byTime, double t, double deviations) {
    return byTime.stream()
            .filter(smile -> smile.t() <= t)
            .reduce((earlier, later) -> later)
            .filter(smile -> smile.reaches(deviations))
            .isPresent()
        && byTime.stream()
            .filter(smile -> smile.t() >= t)
            .findFirst()
            .filter(smile -> smile.reaches(deviations))
            .isPresent();
  }
}
