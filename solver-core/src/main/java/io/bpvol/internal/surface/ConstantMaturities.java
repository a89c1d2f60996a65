package io.bpvol.internal.surface;

import io.bpvol.internal.conventions.Tenors;
import io.bpvol.internal.pricing.Gaussian;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads one day's surface at constant maturities, deltas and offsets.
 *
 * @param maturities tenors such as 3M, or {@link #LISTED}
 * @param distances of the calls from the money in standard deviations, as {@link #distance} gives
 * @param offsets from the forward, in its units
 * @param countsCalendarDays whether the quotes' times come from dates, as a maturity's then does
 */
public record ConstantMaturities(
    List<String> maturities,
    List<Double> distances,
    List<Double> offsets,
    boolean countsCalendarDays)
    implements Serializable {
  /** Stands for each quoted expiry. */
  public static final String LISTED = "listed";

  /** In years. It allows for a time of day, and for a time that was rounded. */
  private static final double SAME_EXPIRY = 0.5 / 365;

  /** A swaption's expiry rolls to a business day: by four days at Easter. */
  private static final double MAX_ROLL = 4.5 / 365;

  /** A roll counts only up to this share of the maturity, so that 3D is not taken for 1W. */
  private static final double MAX_ROLL_SHARE = 0.16;

  /**
   * One maturity of one surface. A number that it lacks is NaN.
   *
   * @param maturity null if there is no expiry to list
   * @param isListed whether the maturity is a quoted expiry
   * @param vols the vol at the money, then the risk reversal and the butterfly at each delta and at
   *     each offset
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Row(
      @Nullable String maturity,
      boolean isListed,
      double t,
      double fwd,
      double[] vols,
      SurfaceStatus status) {}

  /** A row before the fit. Its status is OK unless it is a quoted expiry that has no smile. */
  private record Maturity(
      @Nullable String label, boolean isListed, double t, SurfaceStatus status) {}

  /** Returns the distance from the money of a call whose delta is such as 0.25. */
  public static double distance(double delta) {
    return Gaussian.upperQuantile(delta);
  }

  /** Returns at least one row, for an underlying that has one swap tenor. */
  public List<Row> rows(Underlying underlying) {
    List<Maturity> wanted = new ArrayList<>();
    for (String maturity : maturities) {
      wanted.addAll(
          maturity.equals(LISTED)
              ? listed(underlying)
              : List.of(
                  new Maturity(maturity, false, years(maturity, underlying), SurfaceStatus.OK)));
    }
    if (wanted.isEmpty()) {
      wanted.add(new Maturity(null, true, Double.NaN, SurfaceStatus.NO_USABLE_QUOTES));
    }
    if (underlying.isMixedThroughout()) {
      return wanted.stream().map(each -> empty(each, SurfaceStatus.MIXED_UNDERLYINGS)).toList();
    }
    DaySurface surface = new DaySurface(underlying, wanted.stream().map(Maturity::t).toList());
    return wanted.stream().map(each -> row(each, surface)).toList();
  }

  private static List<Maturity> listed(Underlying underlying) {
    return underlying.expiries().stream()
        .filter(expiry -> Double.isFinite(expiry.t()))
        .sorted(Comparator.comparingDouble(Expiry::t))
        .map(
            expiry ->
                new Maturity(
                    expiry.label(),
                    true,
                    expiry.t(),
                    expiry.isMixed() ? SurfaceStatus.MIXED_UNDERLYINGS : SurfaceStatus.OK))
        .toList();
  }

  /** Returns a maturity's time, which is that of the nearest expiry if they are as good as one. */
  private double years(String maturity, Underlying underlying) {
    long tenor = Tenors.parse(maturity);
    Integer day = underlying.day();
    double t =
        countsCalendarDays && day != null
            ? (Tenors.after(day, tenor) - day) / 365.0
            : Tenors.years(tenor);
    double roll = underlying.tenor().isEmpty() ? 0 : Math.min(MAX_ROLL, MAX_ROLL_SHARE * t);
    return underlying.smiles().stream()
        .map(QuotedSmile::t)
        .filter(quoted -> Math.abs(quoted - t) <= Math.max(SAME_EXPIRY, roll))
        .min(Comparator.comparingDouble(quoted -> Math.abs(quoted - t)))
        .orElse(t);
  }

  private Row row(Maturity maturity, DaySurface surface) {
    if (maturity.status != SurfaceStatus.OK || surface.status() != SurfaceStatus.OK) {
      return empty(
          maturity, maturity.status != SurfaceStatus.OK ? maturity.status : surface.status());
    }
    double t = maturity.t;
    double atm = surface.atTheMoney(t);
    if (Double.isNaN(atm)) {
      return empty(maturity, SurfaceStatus.OUTSIDE_EXPIRIES);
    }
    DoubleStream.Builder measures = DoubleStream.builder().add(atm);
    BiConsumer<Double, Double> addWings =
        (call, put) -> measures.add(call - put).add((call + put) / 2 - atm);
    distances.forEach(d -> addWings.accept(surface.atDistance(d, t), surface.atDistance(-d, t)));
    offsets.forEach(
        offset -> addWings.accept(surface.atOffset(offset, t), surface.atOffset(-offset, t)));
    double[] vols = measures.build().toArray();
    SurfaceStatus status =
        Arrays.stream(vols).anyMatch(Double::isNaN)
            ? SurfaceStatus.OUTSIDE_STRIKES
            : SurfaceStatus.OK;
    return new Row(maturity.label, maturity.isListed, t, surface.fwd(t), vols, status);
  }

  private Row empty(Maturity maturity, SurfaceStatus status) {
    double[] none = new double[1 + 2 * (distances.size() + offsets.size())];
    Arrays.fill(none, Double.NaN);
    return new Row(maturity.label, maturity.isListed, maturity.t, Double.NaN, none, status);
  }
}
