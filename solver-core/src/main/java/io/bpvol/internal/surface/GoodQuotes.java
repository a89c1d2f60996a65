package io.bpvol.internal.surface;

import io.bpvol.internal.arithmetic.Exact;
import io.bpvol.internal.smile.ParityFit;
import io.bpvol.internal.smile.SmileQuotes;
import io.bpvol.internal.smile.SmileVols;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * The quotes of one smile that a fit may use. As bytes, they are all that a surface needs of it.
 *
 * @param t the earliest positive time to expiry of all its rows; infinite if there is none
 * @param isOneSided whether its calls and puts disagree, so that it has only those out of the money
 */
public record GoodQuotes(double t, boolean isOneSided, List<Point> points) {
  /** In standard deviations. */
  public static final double AT_THE_MONEY = 0.01;

  private static final int HEADER = 2;
  private static final int POINT = 7;

  /**
   * A good quote.
   *
   * @param uncertainty half the distance between the vols that its tick or its spread allows
   * @param low the lowest vol that reprices it, and {@code high} the highest; both are the vol
   *     itself if there is no tick or spread
   */
  public record Point(
      double vol,
      double fwd,
      double strike,
      double t,
      double uncertainty,
      double low,
      double high) {
    /** Of the vol. A quote that has no tick or spread is repriced by a vol that is this near. */
    private static final double DEFAULT_TOLERANCE = 1e-3;

    double offset() {
      return strike - fwd;
    }

    /** Returns whether a fitted vol reprices the quote. */
    public boolean admits(double fitted) {
      return low < high
          ? fitted >= low && fitted <= high
          : Math.abs(fitted - vol) <= DEFAULT_TOLERANCE * vol;
    }
  }

  /** Returns the one quote of a vol that the user gave. It is no point unless it is positive. */
  public static GoodQuotes ofVol(double vol, double fwd, double strike, double t) {
    boolean isUsable = vol > 0 && t > 0 && Exact.allFinite(vol, fwd, strike, t, 0);
    return new GoodQuotes(
        t > 0 ? t : Double.POSITIVE_INFINITY,
        false,
        isUsable ? List.of(new Point(vol, fwd, strike, t, 1, vol, vol)) : List.of());
  }

  /**
   * Returns the good quotes of a smile whose ranges and outliers are found. A swaption's quote at
   * the money is its most liquid one, so it is never an outlier.
   *
   * @param isShown whether a row is in the result at all
   * @param needsLimits whether the points' lowest and highest vols will be used
   */
  public static GoodQuotes of(
      SmileQuotes quotes,
      SmileVols smile,
      IntPredicate isShown,
      boolean areSwaptions,
      boolean needsLimits) {
    double[] lows = needsLimits ? smile.limits(-1) : null;
    double[] highs = needsLimits ? smile.limits(1) : null;
    List<Point> points = new ArrayList<>(quotes.size());
    double earliest = Double.POSITIVE_INFINITY;
    for (int row = 0; row < quotes.size(); row++) {
      double t = quotes.t(row);
      earliest = t > 0 ? Math.min(earliest, t) : earliest;
      if (isShown.test(row) && smile.isInformative(row)) {
        double vol = smile.vol(row);
        double distance = Math.abs(quotes.strike(row) - smile.fwd(row));
        if (!smile.isOutlier(row)
            || (areSwaptions && distance < AT_THE_MONEY * vol * Math.sqrt(t))) {
          points.add(
              new Point(
                  vol,
                  smile.fwd(row),
                  quotes.strike(row),
                  t,
                  (smile.high(row) - smile.low(row)) / 2,
                  lows == null ? vol : lows[row],
                  highs == null ? vol : highs[row]));
        }
      }
    }
    return new GoodQuotes(
        earliest, smile.fit().agreement() == ParityFit.Agreement.DISAGREES, points);
  }

  /** Reads what {@link #toBytes} wrote. */
  public static GoodQuotes of(byte[] bytes) {
    DoubleBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
    GoodQuotes quotes =
        new GoodQuotes(in.get(), in.get() != 0, new ArrayList<>(in.remaining() / POINT));
    while (in.hasRemaining()) {
      quotes.points.add(
          new Point(in.get(), in.get(), in.get(), in.get(), in.get(), in.get(), in.get()));
    }
    return quotes;
  }

  public byte[] toBytes() {
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * (HEADER + POINT * points.size()));
    DoubleBuffer out = bytes.order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
    out.put(t).put(isOneSided ? 1 : 0);
    for (Point point : points) {
      out.put(point.vol).put(point.fwd).put(point.strike).put(point.t);
      out.put(point.uncertainty).put(point.low).put(point.high);
    }
    return bytes.array();
  }
}
