package io.bpvol.spark.internal.kernels;

import io.bpvol.internal.cube.Cube;
import io.bpvol.internal.cube.FittedCube;
import io.bpvol.smile.VolCube.Quote;
import org.apache.spark.sql.catalyst.InternalRow;
import org.jspecify.annotations.Nullable;

/** As {@link Kernels}, for the functions of a cube. A call without a tenor has no such argument. */
public final class CubeKernels {
  private CubeKernels() {}

  /** The aggregate. */
  public static @Nullable Object volCube(GroupRows rows) {
    FittedCube cube =
        FittedCube.of(
            rows.map(r -> new Quote(r[0], r[1], r[2], r[3], r.length > 4 ? r[4] + 0.0 : 0)));
    return cube == null ? null : CubeStruct.of(cube);
  }

  public static double cube_vol(InternalRow stored, double offset, double t) {
    Cube cube = CubeStruct.read(stored);
    return cube == null ? Double.NaN : cube.vol(offset, t, cube.onlyTenor());
  }

  public static double cube_vol(InternalRow stored, double offset, double t, double tenor) {
    Cube cube = CubeStruct.read(stored);
    return cube == null ? Double.NaN : cube.vol(offset, t, tenor);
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
