package io.bpvol.internal.cube;

import io.bpvol.Bachelier;
import io.bpvol.OptionType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Two neighbouring expiries, and the offset at which the later option is cheapest against the
 * earlier.
 *
 * @param size the earlier price less the later, undiscounted
 */
public record CalendarSpread(double t1, double t2, double offset, double size) {
  /** In d of the earlier smile. Further out, the cube is mostly extrapolation. */
  private static final int REACH = 3;

  private static final double STEP = 0.05;

  /** Of the earlier standard deviation. A smaller gap in price is the fit's own error. */
  private static final double MIN_SIZE = 1e-9;

  private static final int GOLDEN_STEPS = 30;
  private static final double GOLDEN_SHARE = (Math.sqrt(5) - 1) / 2;

  /** Returns the spreads that are arbitrages, earliest first; null for a cube of several tenors. */
  public static @Nullable List<CalendarSpread> arbitragesIn(Cube cube) {
    double tenor = cube.onlyTenor();
    List<CalendarSpread> found = new ArrayList<>();
    for (int i = 1; i < cube.levels().size(); i++) {
      Slice early = cube.slice(cube.levels().t(i - 1), tenor);
      Slice late = cube.slice(cube.levels().t(i), tenor);
      if (early == null || late == null) {
        return null;
      }
      CalendarSpread spread = widest(early, late);
      if (Double.isNaN(spread.size)) {
        return null;
      }
      if (spread.size > MIN_SIZE * early.vol(0) * Math.sqrt(early.t())) {
        found.add(spread);
      }
    }
    return found;
  }

  private static CalendarSpread widest(Slice early, Slice late) {
    DoubleUnaryOperator offsetAt = d -> d * early.volAtDistance(d) * Math.sqrt(early.t());
    DoubleUnaryOperator gapAt =
        d ->
            timeValue(early, offsetAt.applyAsDouble(d))
                - timeValue(late, offsetAt.applyAsDouble(d));
    double best = 0;
    double size = gapAt.applyAsDouble(0);
    int steps = (int) Math.round(REACH / STEP);
    for (int i = -steps; i <= steps; i++) {
      double gap = gapAt.applyAsDouble(i * STEP);
      best = gap > size ? i * STEP : best;
      size = Math.max(size, gap);
    }
    double refined = highest(gapAt, Math.max(best - STEP, -REACH), Math.min(best + STEP, REACH));
    // At a flat top, rounding alone would move the offset.
    best = gapAt.applyAsDouble(refined) > size + MIN_SIZE * Math.abs(size) ? refined : best;
    return new CalendarSpread(
        early.t(), late.t(), offsetAt.applyAsDouble(best), gapAt.applyAsDouble(best));
  }

  /** Golden-section search. */
  private static double highest(DoubleUnaryOperator function, double low, double high) {
    for (int step = 0; step < GOLDEN_STEPS; step++) {
      double width = GOLDEN_SHARE * (high - low);
      if (function.applyAsDouble(high - width) > function.applyAsDouble(low + width)) {
        high = low + width;
      } else {
        low = high - width;
      }
    }
    return 0.5 * (low + high);
  }

  private static double timeValue(Slice smile, double offset) {
    return Bachelier.price(smile.vol(offset), 0, Math.abs(offset), smile.t(), OptionType.CALL, 1);
  }
}
