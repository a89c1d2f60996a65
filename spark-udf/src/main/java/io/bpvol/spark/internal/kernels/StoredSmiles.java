package io.bpvol.spark.internal.kernels;

import static io.bpvol.spark.internal.kernels.CubeStruct.BROKEN;
import static io.bpvol.spark.internal.kernels.CubeStruct.KNOTS;
import static io.bpvol.spark.internal.kernels.CubeStruct.RATIOS;
import static io.bpvol.spark.internal.kernels.CubeStruct.SLOPES;
import static io.bpvol.spark.internal.kernels.CubeStruct.T;
import static io.bpvol.spark.internal.kernels.CubeStruct.TENOR;
import static io.bpvol.spark.internal.kernels.CubeStruct.VOL;

import io.bpvol.internal.cube.Cube;
import io.bpvol.internal.cube.Shape;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeArrayData;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.unsafe.Platform;

/** A cube's smiles or shapes, read in place. */
record StoredSmiles(ArrayData structs, int fields) implements Cube.Levels, Cube.Shapes {
  @Override
  public int size() {
    return structs.numElements();
  }

  @Override
  public double tenor(int index) {
    return number(index, TENOR);
  }

  @Override
  public double t(int index) {
    return number(index, T);
  }

  @Override
  public double vol(int index) {
    return number(index, VOL);
  }

  @Override
  public Shape shape(int index) {
    InternalRow row = structs.getStruct(index, fields);
    if (row == null || row.isNullAt(KNOTS) || row.isNullAt(RATIOS) || row.isNullAt(SLOPES)) {
      return BROKEN;
    }
    Spline spline = new Spline(row.getArray(KNOTS), row.getArray(RATIOS), row.getArray(SLOPES));
    int size = spline.size();
    return size > 0 && size == spline.ratios.numElements() && size == spline.slopes.numElements()
        ? spline
        : BROKEN;
  }

  /** Returns 0 for NULL, which is a surface's tenor. */
  private double number(int index, int field) {
    if (structs instanceof UnsafeArrayData packed && !packed.isNullAt(index)) {
      // As getStruct would, without an object for each step of a search. One word has the NULLs.
      Object base = packed.getBaseObject();
      long row = packed.getBaseOffset() + (packed.getLong(index) >> Integer.SIZE);
      return (Platform.getLong(base, row) & (1L << field)) != 0
          ? 0
          : Platform.getDouble(base, row + Long.BYTES * (1L + field));
    }
    InternalRow row = structs.getStruct(index, fields);
    return row == null || row.isNullAt(field) ? 0 : row.getDouble(field);
  }

  private record Spline(ArrayData knots, ArrayData ratios, ArrayData slopes) implements Shape {
    @Override
    public int size() {
      return knots.numElements();
    }

    @Override
    public double knot(int index) {
      return knots.getDouble(index);
    }

    @Override
    public double value(int index) {
      return ratios.getDouble(index);
    }

    @Override
    public double slope(int index) {
      return slopes.getDouble(index);
    }
  }
}
