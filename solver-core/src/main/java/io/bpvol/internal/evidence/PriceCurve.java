package io.bpvol.internal.evidence;

import static io.bpvol.internal.evidence.EvidenceLimits.CLEAR_MAJORITY;
import static io.bpvol.internal.evidence.EvidenceLimits.MAX_CONCAVITY;
import static io.bpvol.internal.evidence.EvidenceLimits.MAX_SLOPE;
import static io.bpvol.internal.evidence.EvidenceLimits.MIN_STRIKES_FOR_CHORDS;
import static io.bpvol.internal.smile.ParityLimits.MAX_ANNUITY;
import static io.bpvol.internal.smile.ParityLimits.MIN_EVIDENCE;

import io.bpvol.OptionType;
import io.bpvol.internal.inversion.Signs;
import io.bpvol.internal.smile.Points;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The prices of a smile's calls, or of its puts, by strike. */
@SuppressWarnings("ArrayRecordComponent")
public record PriceCurve(double[] strikes, double[] prices, OptionType type) {

  /**
   * Returns the slopes between adjacent strikes, signed so that valid quotes lie in [0, discount].
   */
  double[] slopes() {
    return IntStream.range(1, strikes.length).mapToDouble(i -> slope(i - 1, i)).toArray();
  }

  public long rightWay() {
    return Arrays.stream(slopes()).filter(slope -> slope > 0).count();
  }

  public long wrongWay() {
    return Arrays.stream(slopes()).filter(slope -> slope < 0).count();
  }

  /** How often the prices change direction. */
  public long turns() {
    double[] moves = Arrays.stream(slopes()).filter(slope -> slope != 0).toArray();
    return IntStream.range(1, moves.length)
        .filter(i -> (moves[i] > 0) != (moves[i - 1] > 0))
        .count();
  }

  /**
   * Stale quotes are rarely convex, so a curve that is convex but for its tick and a little noise
   * has slopes to trust.
   */
  boolean isSmooth() {
    double tick = Points.tick(prices);
    return strikes.length >= MIN_EVIDENCE
        && IntStream.range(1, strikes.length - 1)
            .allMatch(
                i -> {
                  double share = (strikes[i] - strikes[i - 1]) / (strikes[i + 1] - strikes[i - 1]);
                  return prices[i]
                      <= (1 - share) * prices[i - 1]
                          + share * prices[i + 1]
                          + tick
                          + MAX_CONCAVITY * Math.abs(prices[i + 1] - prices[i - 1]);
                });
  }

  /**
   * The least that the discount can be, by slopes that a misprint or stale quotes do not explain.
   */
  double steepness() {
    double[] sure = sureSlopes();
    if (isSmooth()) {
      return sure[sure.length - 2];
    }
    if (sure.length < MIN_EVIDENCE || CLEAR_MAJORITY * wrongWay() > rightWay()) {
      return 0;
    }
    double typical = sure[2 * sure.length / 3 - 1];
    if (typical > MAX_ANNUITY) {
      return typical;
    }
    // Half of a chord is left to stale quotes.
    double least = strikes.length < MIN_STRIKES_FOR_CHORDS ? 0 : medianChord() / 2;
    return least > MAX_SLOPE ? least : 0;
  }

  /** The median slope over half of the strikes, which is too far for stale quotes to tilt much. */
  private double medianChord() {
    int half = strikes.length / 2;
    return QuoteSample.median(
        IntStream.range(half, strikes.length).mapToDouble(i -> slope(i - half, i)));
  }

  private double slope(int from, int to) {
    return -Signs.of(type) * (prices[to] - prices[from]) / (strikes[to] - strikes[from]);
  }

  /** 0 if the curve is not smooth. */
  double steepest() {
    return isSmooth() ? sureSlopes()[strikes.length - 2] : 0;
  }

  /** Less the tick, in rising order. */
  private double[] sureSlopes() {
    double tick = Points.tick(prices);
    double[] slopes = slopes();
    return IntStream.range(0, slopes.length)
        .mapToDouble(i -> slopes[i] - tick / (strikes[i + 1] - strikes[i]))
        .sorted()
        .toArray();
  }
}
