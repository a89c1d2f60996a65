package io.bpvol.spark.internal.kernels;

import io.bpvol.OptionType;
import io.bpvol.internal.arrays.ArrayCube;
import io.bpvol.internal.cube.CalendarSpread;
import io.bpvol.internal.cube.Cube;
import io.bpvol.internal.cube.FittedCube;
import io.bpvol.internal.cube.FittedCube.Quote;
import io.bpvol.internal.cube.ModelFreeVariance;
import io.bpvol.internal.cube.Slice;
import io.bpvol.internal.cube.SmileRisk;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.catalyst.util.GenericArrayData;
import org.jspecify.annotations.Nullable;

/** As {@link Kernels}, for the functions of a cube. A call without a tenor has no such argument. */
public final class CubeKernels {
  private static final double ONLY_TENOR = -1;

  /** The position of the aggregate's last argument. */
  private static final int WEIGHT = 5;

  private CubeKernels() {}

  /** The aggregate. */
  public static @Nullable Object volCube(GroupRows rows) {
    FittedCube cube = FittedCube.ofVols(rows.map(CubeKernels::quote));
    return cube == null ? null : CubeStruct.of(cube);
  }

  private static Quote quote(double[] row) {
    double weight = row.length > WEIGHT ? row[WEIGHT] : 1;
    if (weight == SmileKernels.VEGA) {
      weight = ArrayCube.vegaWeight(row[0], row[1], row[2], row[3]);
    }
    return new Quote(row[0], row[1], row[2], row[3], row.length > 4 ? row[4] + 0.0 : 0, weight);
  }

  public static double cube_vol(InternalRow stored, double offset, double t) {
    return vol(slice(stored, t, ONLY_TENOR), offset);
  }

  public static double cube_vol(InternalRow stored, double offset, double t, double tenor) {
    return vol(sliceOfTenor(stored, t, tenor), offset);
  }

  public static @Nullable InternalRow cube_greeks(
      InternalRow stored,
      double fwd,
      double strike,
      double t,
      @Nullable OptionType type,
      double discount,
      ReusedStruct result) {
    SmileRisk.writeGreeks(
        slice(stored, t, ONLY_TENOR), fwd, strike, type, discount, result.numbers);
    return result.ofNumbers();
  }

  public static @Nullable InternalRow cube_greeks(
      InternalRow stored,
      double fwd,
      double strike,
      double t,
      @Nullable OptionType type,
      double discount,
      double tenor,
      ReusedStruct result) {
    SmileRisk.writeGreeks(
        sliceOfTenor(stored, t, tenor), fwd, strike, type, discount, result.numbers);
    return result.ofNumbers();
  }

  public static double cube_probability(InternalRow stored, double offset, double t) {
    return SmileRisk.probability(slice(stored, t, ONLY_TENOR), offset);
  }

  public static double cube_probability(InternalRow stored, double offset, double t, double tenor) {
    return SmileRisk.probability(sliceOfTenor(stored, t, tenor), offset);
  }

  public static @Nullable InternalRow model_free_vol(
      InternalRow stored, double t, ReusedStruct result) {
    ModelFreeVariance.writeVols(slice(stored, t, ONLY_TENOR), result.numbers);
    return result.ofNumbers();
  }

  public static @Nullable InternalRow model_free_vol(
      InternalRow stored, double t, double tenor, ReusedStruct result) {
    ModelFreeVariance.writeVols(sliceOfTenor(stored, t, tenor), result.numbers);
    return result.ofNumbers();
  }

  public static @Nullable ArrayData cube_weights(InternalRow stored, double t) {
    Cube cube = CubeStruct.read(stored);
    return cube == null ? null : cube_weights(stored, t, cube.onlyTenor());
  }

  public static @Nullable ArrayData cube_weights(InternalRow stored, double t, double tenor) {
    Cube cube = CubeStruct.read(stored);
    return array(
        cube == null ? null : cube.weights(t, tenor),
        each -> CubeStruct.struct(each.t(), CubeStruct.shown(each.tenor()), each.weight()));
  }

  public static @Nullable ArrayData calendar_arbitrage(InternalRow stored) {
    Cube cube = CubeStruct.read(stored);
    return array(
        cube == null ? null : CalendarSpread.arbitragesIn(cube),
        each -> CubeStruct.struct(each.t1(), each.t2(), each.offset(), each.size()));
  }

  public static double cube_offset(InternalRow stored, double delta, double t) {
    Cube cube = CubeStruct.read(stored);
    return cube == null ? Double.NaN : cube.offset(delta, t, cube.onlyTenor());
  }

  public static double cube_offset(InternalRow stored, double delta, double t, double tenor) {
    Cube cube = CubeStruct.read(stored);
    return cube == null ? Double.NaN : cube.offset(delta, t, tenor);
  }

  private static double vol(@Nullable Slice slice, double offset) {
    return slice == null ? Double.NaN : slice.vol(offset);
  }

  private static @Nullable Slice sliceOfTenor(InternalRow stored, double t, double tenor) {
    return tenor >= 0 ? slice(stored, t, tenor) : null;
  }

  private static @Nullable Slice slice(InternalRow stored, double t, double tenor) {
    return LastSlice.of(stored, t, tenor, () -> readSlice(stored, t, tenor));
  }

  private static @Nullable Slice readSlice(InternalRow stored, double t, double tenor) {
    Cube cube = CubeStruct.read(stored);
    return cube == null ? null : cube.slice(t, tenor == ONLY_TENOR ? cube.onlyTenor() : tenor);
  }

  static <T> @Nullable ArrayData array(@Nullable List<T> items, Function<T, InternalRow> row) {
    if (items == null) {
      return null;
    }
    Object[] rows = new Object[items.size()];
    Arrays.setAll(rows, i -> row.apply(items.get(i)));
    return new GenericArrayData(rows);
  }
}
