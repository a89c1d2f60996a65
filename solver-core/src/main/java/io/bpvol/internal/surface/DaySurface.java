package io.bpvol.internal.surface;

import io.bpvol.internal.cube.Cube;
import io.bpvol.internal.cube.FittedCube;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The smiles of one underlying and swap tenor on one day, joined as by {@code vol_cube}. It never
 * extrapolates: a vol beyond the expiries or the strikes is NaN.
 */
final class DaySurface {
  private final List<QuotedSmile> smiles;

  /** The smiles of several strikes. The others borrow their shape from these. */
  private final List<QuotedSmile> shaped;

  /** Any positive tenor makes the fit keep a swaption's quote at the money. */
  private final double tenor;

  private final @Nullable Cube cube;
  private final SurfaceStatus status;

  /** The surface may be read only at these times, since it fits just the smiles around them. */
  DaySurface(Underlying underlying, Collection<Double> times) {
    smiles = underlying.smiles();
    shaped = smiles.stream().filter(QuotedSmile::hasShape).toList();
    tenor = underlying.tenor().isEmpty() ? 0 : 1;
    // Given vols have passed no other check, so the fit sees them all.
    Set<QuotedSmile> needed = new LinkedHashSet<>(underlying.hasGivenVols() ? smiles : List.of());
    for (double t : times) {
      for (QuotedSmile smile : around(smiles, t)) {
        needed.add(smile);
        needed.addAll(nearest(shaped, smile.t()));
      }
    }
    List<FittedCube.Quote> quotes = new ArrayList<>();
    needed.forEach(smile -> quotes.addAll(smile.weighted(tenor)));
    FittedCube fitted = FittedCube.of(quotes, underlying.rules());
    cube = fitted == null || !fitted.isOk() ? null : fitted.cube();
    status = needed.isEmpty() && !smiles.isEmpty() ? SurfaceStatus.OK : SurfaceStatus.of(fitted);
  }

  SurfaceStatus status() {
    return status;
  }

  /** Returns the forward, which is linear in time between the expiries. */
  double fwd(double t) {
    List<QuotedSmile> ends = around(smiles, t);
    if (ends.isEmpty()) {
      return Double.NaN;
    }
    QuotedSmile early = ends.get(0);
    QuotedSmile late = ends.get(1);
    return early.t() == late.t()
        ? early.fwd()
        : early.fwd() + (late.fwd() - early.fwd()) * (t - early.t()) / (late.t() - early.t());
  }

  double atTheMoney(double t) {
    return cube == null || around(smiles, t).isEmpty() ? Double.NaN : cube.vol(0, t, tenor);
  }

  /**
   * Returns the vol at the strike that is so many of its own standard deviations from the money.
   */
  double atDistance(double distance, double t) {
    return cube != null && allAround(t, smile -> smile.reaches(distance))
        ? cube.volAtDistance(distance, t, tenor)
        : Double.NaN;
  }

  double atOffset(double offset, double t) {
    return cube != null && allAround(t, smile -> smile.reachesOffset(offset))
        ? cube.vol(offset, t, tenor)
        : Double.NaN;
  }

  private boolean allAround(double t, Predicate<QuotedSmile> test) {
    List<QuotedSmile> ends = around(shaped, t);
    return !ends.isEmpty() && ends.stream().allMatch(test);
  }

  /** Returns the smiles on each side of a time; none unless there are both. */
  private static List<QuotedSmile> around(List<QuotedSmile> byTime, double t) {
    List<QuotedSmile> ends = nearest(byTime, t);
    return ends.size() == 2 ? ends : List.of();
  }

  /** Returns the last smile up to a time, and the first from it on, where there are such. */
  private static List<QuotedSmile> nearest(List<QuotedSmile> byTime, double t) {
    QuotedSmile early = null;
    QuotedSmile late = null;
    for (QuotedSmile smile : byTime) {
      early = smile.t() <= t ? smile : early;
      late = smile.t() >= t && late == null ? smile : late;
    }
    return Stream.of(early, late).filter(Objects::nonNull).toList();
  }
}
