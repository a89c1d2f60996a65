package io.bpvol.spark.internal.kernels;

import io.bpvol.internal.rates.Curve;
import io.bpvol.internal.rates.Pillars;
import java.time.LocalDate;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeArrayData;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * A curve as SQL holds it and users store it, read in place. Later versions may only add fields at
 * the end, and must go on reading this one.
 */
public record CurveStruct(ArrayData days, ArrayData factors) implements Pillars {
  public static final StructType TYPE =
      new StructType()
          .add("version", DataTypes.IntegerType)
          .add("status", DataTypes.StringType)
          .add("date", DataTypes.DateType)
          .add("dates", DataTypes.createArrayType(DataTypes.DateType))
          .add("discounts", DataTypes.createArrayType(DataTypes.DoubleType));

  private static final int VERSION = 1;
  private static final int DATES = 3;
  private static final int DISCOUNTS = 4;

  static InternalRow of(Curve curve) {
    UTF8String status =
        curve.fault() == null ? Kernels.OK : UTF8String.fromString(curve.fault().status());
    return new GenericInternalRow(
        new @Nullable Object[] {
          VERSION,
          status,
          curve.size() == 0 ? null : curve.day(0),
          UnsafeArrayData.fromPrimitiveArray(curve.days()),
          UnsafeArrayData.fromPrimitiveArray(curve.factors())
        });
  }

  /** Null for a curve that cannot be used. */
  public static @Nullable CurveStruct read(InternalRow curve) {
    if (!StoredStructs.isOk(curve, VERSION) || curve.isNullAt(DATES) || curve.isNullAt(DISCOUNTS)) {
      return null;
    }
    CurveStruct pillars = new CurveStruct(curve.getArray(DATES), curve.getArray(DISCOUNTS));
    return pillars.size() > 1 && pillars.size() == pillars.factors.numElements() ? pillars : null;
  }

  /** Why a curve cannot be used; null if it can. */
  public static @Nullable String fault(InternalRow curve) {
    return read(curve) != null ? null : StoredStructs.fault(curve, "curve", "discount_curve");
  }

  /**
   * Returns the status of a curve in words, with the dates of a misprint; null for an unknown one.
   */
  public static @Nullable String meaning(InternalRow curve) {
    String status = String.valueOf(fault(curve));
    if (status.equals(Curve.Fault.RISING_FACTOR.status())
        && !curve.isNullAt(DATES)
        && !curve.isNullAt(DISCOUNTS)) {
      CurveStruct pillars = new CurveStruct(curve.getArray(DATES), curve.getArray(DISCOUNTS));
      int rise = Curve.firstRise(pillars);
      if (rise > 0) {
        return "from %s to %s, %s"
            .formatted(
                LocalDate.ofEpochDay(pillars.day(rise - 1)),
                LocalDate.ofEpochDay(pillars.day(rise)),
                Curve.Fault.RISING_FACTOR.meaning);
      }
    }
    if (status.equals(Curve.Fault.OUTLYING_RATE.status())
        && !curve.isNullAt(DATES)
        && curve.getArray(DATES).numElements() == 2) {
      ArrayData dates = curve.getArray(DATES);
      return "at the tenor %s, %s"
          .formatted(
              nearestTenor(dates.getInt(1) - dates.getInt(0)), Curve.Fault.OUTLYING_RATE.meaning);
    }
    return Stream.of(Curve.Fault.values())
        .filter(fault -> fault.status().equals(status))
        .map(fault -> fault.meaning)
        .findFirst()
        .orElse(null);
  }

  /** The days count from the curve's date, so they include the spot lag and any roll. */
  private static String nearestTenor(int days) {
    long months = Math.round(days * 12 / 365.25);
    return days < 28
        ? Math.max(1, days / 7) + "W"
        : months % 12 == 0 ? months / 12 + "Y" : months + "M";
  }

  /** For a message. */
  public static String describe(InternalRow curve) {
    return curve.isNullAt(2) ? "a curve" : "the curve of " + LocalDate.ofEpochDay(curve.getInt(2));
  }

  @Override
  public int size() {
    return days.numElements();
  }

  @Override
  public int day(int index) {
    return days.getInt(index);
  }

  @Override
  public double factor(int index) {
    return factors.getDouble(index);
  }
}
