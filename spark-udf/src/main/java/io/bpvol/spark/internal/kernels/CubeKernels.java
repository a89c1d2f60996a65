package io.bpvol.spark.internal.kernels;

import io.bpvol.internal.arrays.ArrayCube;
import io.bpvol.internal.cube.Cube;
import io.bpvol.internal.cube.FittedCube;
import io.bpvol.internal.cube.FittedCube.Quote;
import io.bpvol.internal.cube.Slice;
import org.apache.spark.sql.catalyst.InternalRow;
import org.jspecify.annotations.Nullable;

/** As {@link Kernels}, for the functions of a cube. A call without a tenor has no such argument. */
public final class CubeKernels {
  private static final double ONLY_TENOR = -1;

  /** The position of the aggregate's last argument. */
  private static final int WEIGHT = 5;

  private CubeKernels() {}

  /** The aggregate. */
  public static @Nullable Object volCube(GroupRows rows) {
    FittedCube cube =
        FittedCube.of(rows.map(CubeKernels::quote), FittedCube.Rules.ofVols(rows.width() > WEIGHT));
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
    return vol(stored, offset, t, ONLY_TENOR);
  }

  public static double cube_vol(InternalRow stored, double offset, double t, double tenor) {
    return tenor >= 0 ? vol(stored, offset, t, tenor) : Double.NaN;
  }

  private static double vol(InternalRow stored, double offset, double t, double tenor) {
    Slice slice = LastSlice.of(stored, t, tenor, () -> slice(stored, t, tenor));
    return slice == null ? Double.NaN : slice.vol(offset);
  }

  private static @Nullable Slice slice(InternalRow stored, double t, double tenor) {
    Cube cube = CubeStruct.read(stored);
    return cube == null ? null : cube.slice(t, tenor == ONLY_TENOR ? cube.onlyTenor() : tenor);
  }

  public static double cube_offset(InternalRow stored, double delta, double t) {
    Cube cube = CubeStruct.read(stored);
    return cube == null ? Double.NaN : cube.offset(delta, t, cube.onlyTenor());
  }

  public static double cube_offset(InternalRow stored, double delta, double t, double tenor) {
    Cube cube = CubeStruct.read(stored);
    return cube == null ? Double.NaN : cube.offset(delta, t, tenor);
  }
}
