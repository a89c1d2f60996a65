package io.bpvol.internal.cube;

import io.bpvol.internal.cube.ShapeFit.Target;
import io.bpvol.internal.smile.SabrStarts;
import io.bpvol.smile.SabrFit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * The smile without a butterfly whose vols are nearest, by least squares, to the quotes'.
 *
 * @param vol at the money
 */
record SmileFit(double vol, Shape.Fitted shape) {
  /** A root mean square miss, as a share of the vol, that counts as none. */
  private static final double EXACT = 1e-10;

  /** In standard deviations: what rounding makes of one strike. */
  private static final double ONE_STRIKE = 1e-9;

  private static final int MOST_PIECES = 1000;
  private static final int MOST_CUTS = 64;
  private static final int MOST_STEPS = 20;

  /** A change in the miss, as a share of it, that ends the steps. */
  private static final double SETTLED = 2e-3;

  /** So that SABR's term in t, which only scales a smile, is out of the way. */
  private static final double NO_TIME = 1e-12;

  /** In order of offset, with at least two offsets that differ. */
  static SmileFit of(double[] offsets, double[] vols, double t) {
    double level = Arrays.stream(vols).sorted().toArray()[vols.length / 2];
    double deviation = level * Math.sqrt(t);
    List<Strike> strikes = new ArrayList<>();
    for (int from = 0, to = 0; from < offsets.length; from = to) {
      while (to < offsets.length && offsets[to] - offsets[from] <= ONE_STRIKE * deviation) {
        to++;
      }
      double vol = Arrays.stream(vols, from, to).average().orElseThrow();
      strikes.add(new Strike(offsets[from] / deviation, vol / level, to - from));
    }
    Shape.Fitted best = new Search(strikes).run();
    double atTheMoney = Blend.of(best).at(0);
    return new SmileFit(
        level / atTheMoney,
        new Shape.Fitted(
            best.knots(),
            Arrays.stream(best.values()).map(value -> value / atTheMoney).toArray(),
            Arrays.stream(best.slopes()).map(slope -> slope / atTheMoney).toArray()));
  }

  /** The mean of its quotes, in units of a middling vol and its standard deviation. */
  private record Strike(double offset, double vol, int quotes) {}

  private record Trial(Shape.Fitted shape, double miss) {}

  private static final class Search {
    private final List<Strike> strikes;
    private final ShapeFit fit;
    private int cuts;

    Search(List<Strike> strikes) {
      this.strikes = strikes;
      fit =
          new ShapeFit(1 / strikes.stream().mapToDouble(Strike::vol).max().orElseThrow(), guide());
      cuts = strikes.size() <= 25 ? 4 : strikes.size() <= 100 ? 2 : 1;
    }

    /** The pieces are halved for as long as that pays. */
    Shape.Fitted run() {
      Trial best = trial(fit.nearest(quoted(), cuts, 0));
      if (best.miss <= EXACT) {
        return best.shape;
      }
      Trial flat = trial(flat());
      best = settled(flat.miss < best.miss ? flat : best);
      while (best.miss > EXACT && cuts < MOST_CUTS && 2 * cuts * strikes.size() <= MOST_PIECES) {
        cuts *= 2;
        Trial finer = step(best, 1);
        if (!(finer.miss < 0.95 * best.miss)) {
          break;
        }
        best = settled(finer);
      }
      return best.shape;
    }

    /** A vol that moves also moves its quote's d, so each step fits around the last one's smile. */
    private Trial settled(Trial start) {
      Trial best = start;
      double length = 1;
      for (int steps = 0; steps < MOST_STEPS && best.miss > EXACT && length > 0.01; steps++) {
        Trial next = step(best, length);
        double change = next.miss / best.miss - 1;
        // The later of two equals is the smoother.
        best = change < SETTLED ? next : best;
        if (Math.abs(change) < SETTLED) {
          break;
        }
        length = change < 0 ? Math.min(1, 2 * length) : length / 4;
      }
      return best;
    }

    private Trial step(Trial from, double length) {
      return trial(fit.nearest(around(from.shape, length), cuts, from.miss));
    }

    private Shape.Fitted flat() {
      double total = strikes.stream().mapToDouble(each -> each.quotes * each.vol).sum();
      double u = strikes.stream().mapToInt(Strike::quotes).sum() / total;
      return new Shape.Fitted(new double[] {0}, new double[] {u}, new double[] {0});
    }

    /** The u of the normal SABR smile nearest to the quotes, which has a closed form in d. */
    private DoubleUnaryOperator guide() {
      SabrFit fit =
          SabrStarts.rough(
              strikes.stream()
                  .map(each -> new SabrFit.Quote(each.vol, 0, each.offset, NO_TIME, each.quotes))
                  .toList());
      if (fit == null) {
        return d -> 1;
      }
      return d -> {
        double y = Math.max(-60, Math.min(fit.nu() * d, 60));
        double growth = StrictMath.expm1(y);
        double ratio = y == 0 ? 1 : growth / y;
        return (1 + growth) / (fit.alpha() * ratio * (1 + 0.5 * (1 + fit.rho()) * growth));
      };
    }

    /** A wildly high quote lands among those at the money, and must not outweigh them there. */
    private List<Target> quoted() {
      return strikes.stream()
          .map(
              each -> {
                double squared = Math.min(1, each.vol * each.vol);
                return new Target(
                    each.offset / each.vol, 1 / each.vol, each.quotes * squared * squared);
              })
          .toList();
    }

    /** A Gauss-Newton step: at a fixed strike, {@code d vol = -vol * du / (u - d u')}. */
    private List<Target> around(Shape shape, double length) {
      Blend smile = Blend.of(shape);
      List<Target> targets = new ArrayList<>();
      for (Strike strike : strikes) {
        double u = smile.atOffset(strike.offset);
        double d = strike.offset * u;
        double perVol = u * (u - d * smile.slope());
        double change = perVol * (1 / u - strike.vol);
        targets.add(new Target(d, u + length * change, strike.quotes / (perVol * perVol)));
      }
      return targets;
    }

    private Trial trial(Shape.Fitted shape) {
      Blend smile = Blend.of(shape);
      double squares = 0;
      for (Strike strike : strikes) {
        double miss = 1 / smile.atOffset(strike.offset) - strike.vol;
        squares += strike.quotes * miss * miss;
      }
      return new Trial(shape, Math.sqrt(squares / strikes.size()));
    }
  }
}
