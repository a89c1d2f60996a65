package io.bpvol.spark.internal.kernels;

import io.bpvol.internal.conventions.SwapConvention;
import io.bpvol.internal.conventions.Tenors;
import io.bpvol.internal.conventions.Timestamps;
import io.bpvol.internal.rates.Bootstrap;
import io.bpvol.internal.rates.CapletStrip;
import io.bpvol.internal.rates.Curve;
import io.bpvol.internal.rates.Curve.Fault;
import java.util.Comparator;
import java.util.List;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.util.GenericArrayData;
import org.jspecify.annotations.Nullable;

/** The aggregates that build curves or use them. Each skips the rows that have a NULL. */
public final class CurveAggregates {
  private record ParQuote(
      double rate, double day, long tenor, double convention, boolean hasUsableCurve) {}

  private record CapQuote(
      double vol, long tenor, double strike, double convention, boolean hasUsableCurves) {}

  /** The positions of the curves among the arguments of par_curve and caplet_vols. */
  private static final int PAR_DISCOUNTING = 4;

  private static final int CAP_DISCOUNTING = 1;
  private static final int CAP_PROJECTION = 5;

  private CurveAggregates() {}

  public static @Nullable Object discountCurve(GroupRows rows) {
    Curve curve = Curve.of(rows.map(row -> hasNull(row) ? null : new Curve.Point(row[0], row[1])));
    return curve == null ? null : CurveStruct.of(curve);
  }

  /** The arguments are rate, as_of, tenor, convention and perhaps curve. */
  public static @Nullable Object parCurve(GroupRows rows) {
    List<ParQuote> quotes =
        rows.map(
            r ->
                hasNull(r)
                    ? null
                    : new ParQuote(r[0], r[1], tenor(r[2]), r[3], isUsable(r, PAR_DISCOUNTING)));
    return quotes.isEmpty() ? null : CurveStruct.of(parCurve(quotes, rows.curves()));
  }

  private static Curve parCurve(List<ParQuote> quotes, GroupCurves curves) {
    double day = quotes.stream().mapToDouble(ParQuote::day).min().orElseThrow();
    if (Double.isInfinite(day)) {
      return new Curve(new int[0], new double[0], Fault.BAD_DATE);
    }
    Fault fault = fault(quotes, day, curves);
    return fault != null
        ? Bootstrap.failed((int) day, fault)
        : Bootstrap.of(
            (int) day,
            quotes.stream().map(quote -> new Bootstrap.Quote(quote.tenor, quote.rate)).toList(),
            new SwapConvention((long) quotes.get(0).convention),
            curves.get(PAR_DISCOUNTING));
  }

  private static @Nullable Fault fault(List<ParQuote> quotes, double day, GroupCurves curves) {
    if (quotes.stream().anyMatch(quote -> Double.isInfinite(quote.day))) {
      return Fault.BAD_DATE;
    }
    if (quotes.stream().anyMatch(quote -> Double.isInfinite(quote.convention))) {
      return Fault.UNKNOWN_CONVENTION;
    }
    double convention = quotes.get(0).convention;
    if (curves.areMixed()
        || quotes.stream().anyMatch(quote -> quote.day != day || quote.convention != convention)) {
      return Fault.MIXED_CURVES;
    }
    return quotes.stream().allMatch(ParQuote::hasUsableCurve) ? null : Fault.BAD_DISCOUNT_CURVE;
  }

  /** The arguments are vol, curve, tenor, strike, convention and perhaps projection. */
  public static @Nullable Object capletVols(GroupRows rows) {
    List<CapQuote> caps =
        rows.map(CurveAggregates::capQuote).stream()
            .distinct()
            .sorted(
                Comparator.comparingDouble((CapQuote cap) -> Tenors.years(cap.tenor))
                    .thenComparingLong(CapQuote::tenor))
            .toList();
    Curve curve = rows.curves().get(CAP_DISCOUNTING);
    Curve projection = rows.curves().get(CAP_PROJECTION);
    if (curve == null
        || rows.curves().areMixed()
        || (projection != null && projection.day(0) != curve.day(0))
        || !isOneStrip(caps)) {
      return null;
    }
    CapletStrip strip =
        new CapletStrip(
            curve,
            projection == null ? curve : projection,
            new SwapConvention((long) caps.get(0).convention),
            caps.get(0).strike);
    Object[] vols = new Object[caps.size()];
    for (int i = 0; i < vols.length; i++) {
      double vol = strip.add(caps.get(i).tenor, caps.get(i).vol);
      vols[i] =
          new GenericInternalRow(
              new @Nullable Object[] {
                Tenors.years(caps.get(i).tenor), Double.isNaN(vol) ? null : vol
              });
    }
    return new GenericArrayData(vols);
  }

  private static @Nullable CapQuote capQuote(double[] row) {
    boolean hasUsableCurves = isUsable(row, CAP_DISCOUNTING) && isUsable(row, CAP_PROJECTION);
    return hasNull(row)
        ? null
        : new CapQuote(row[0] + 0.0, tenor(row[2]), row[3] + 0.0, row[4], hasUsableCurves);
  }

  private static boolean isOneStrip(List<CapQuote> caps) {
    return !caps.isEmpty()
        && caps.stream().map(CapQuote::tenor).distinct().count() == caps.size()
        && caps.stream()
            .allMatch(
                cap ->
                    cap.hasUsableCurves
                        && cap.tenor != Timestamps.NONE
                        && Double.isFinite(cap.strike + cap.convention)
                        && cap.strike == caps.get(0).strike
                        && cap.convention == caps.get(0).convention);
  }

  private static boolean hasNull(double[] row) {
    for (double value : row) {
      if (Double.isNaN(value)) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether a row's curve can be used, or the call has no such argument. */
  private static boolean isUsable(double[] row, int curve) {
    return curve >= row.length || Double.isFinite(row[curve]);
  }

  private static long tenor(double code) {
    return Double.isInfinite(code) ? Timestamps.NONE : Tenors.ofCode(code);
  }
}
