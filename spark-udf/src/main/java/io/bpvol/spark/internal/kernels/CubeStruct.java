package io.bpvol.spark.internal.kernels;

import static org.apache.spark.sql.catalyst.expressions.UnsafeArrayData.fromPrimitiveArray;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.IntegerType;
import static org.apache.spark.sql.types.DataTypes.StringType;
import static org.apache.spark.sql.types.DataTypes.createArrayType;

import io.bpvol.internal.cube.Cube;
import io.bpvol.internal.cube.Cube.TenorScale;
import io.bpvol.internal.cube.FittedCube;
import io.bpvol.internal.cube.FittedCube.PlacedShape;
import io.bpvol.internal.cube.FittedCube.Smile;
import io.bpvol.internal.cube.Shape;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.util.GenericArrayData;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * A cube as SQL holds it and users store it, read in place. Later versions may only add fields at
 * the end of the outer struct, and must go on reading this one.
 */
public final class CubeStruct {
  private static final StructType PLACE =
      new StructType().add("tenor", DoubleType).add("t", DoubleType);
  private static final StructType SMILE =
      PLACE
          .add("fwd", DoubleType)
          .add("vol", DoubleType)
          .add("quotes", IntegerType)
          .add("moved", DoubleType);
  private static final StructType SHAPE =
      PLACE
          .add("knots", createArrayType(DoubleType))
          .add("ratios", createArrayType(DoubleType))
          .add("slopes", createArrayType(DoubleType));

  public static final StructType TYPE =
      new StructType()
          .add("version", IntegerType)
          .add("status", StringType)
          .add("moved", DoubleType)
          .add("first_t", DoubleType)
          .add("smiles", createArrayType(SMILE))
          .add("shapes", createArrayType(SHAPE));

  /**
   * Version 2 blends the shapes of two tenors on a logarithmic scale, and is otherwise the same.
   */
  private static final int VERSION = 2;

  private static final int FIRST_VERSION = 1;
  private static final int FIRST_T = 3;
  private static final int SMILES = 4;
  private static final int SHAPES = 5;
  private static final int SMILE_FIELDS = SMILE.size();
  private static final int SHAPE_FIELDS = SHAPE.size();

  /** The fields of a smile and of a shape. */
  static final int TENOR = 0;

  static final int T = 1;
  static final int VOL = 3;
  static final int KNOTS = 2;
  static final int RATIOS = 3;
  static final int SLOPES = 4;

  /** Stands for a shape that was cut or edited. */
  static final Shape BROKEN =
      new Shape.Fitted(new double[] {0}, new double[] {Double.NaN}, new double[] {0});

  private CubeStruct() {}

  /** A cube whose shapes have one tenor means the same in version 1, which older releases read. */
  public static InternalRow of(FittedCube cube) {
    boolean isOk = cube.isOk();
    return struct(
        cube.shapes().stream().mapToDouble(PlacedShape::tenor).distinct().count() > 1
            ? VERSION
            : FIRST_VERSION,
        UTF8String.fromString(cube.status().text()),
        cube.smiles().stream().map(Smile::moved).max(Double::compare).orElse(null),
        isOk ? cube.cube().firstT() : null,
        new GenericArrayData(cube.smiles().stream().map(CubeStruct::row).toArray()),
        new GenericArrayData(cube.shapes().stream().map(CubeStruct::row).toArray()));
  }

  /** Null for a cube that cannot be used. */
  public static @Nullable Cube read(InternalRow cube) {
    boolean isFirst = StoredStructs.isOk(cube, FIRST_VERSION);
    if (!(isFirst || StoredStructs.isOk(cube, VERSION))
        || cube.isNullAt(FIRST_T)
        || cube.isNullAt(SMILES)
        || cube.isNullAt(SHAPES)) {
      return null;
    }
    StoredSmiles smiles = new StoredSmiles(cube.getArray(SMILES), SMILE_FIELDS);
    StoredSmiles shapes = new StoredSmiles(cube.getArray(SHAPES), SHAPE_FIELDS);
    return smiles.size() == 0
        ? null
        : new Cube(
            smiles,
            shapes,
            cube.getDouble(FIRST_T),
            isFirst ? TenorScale.LINEAR : TenorScale.LOGARITHMIC);
  }

  /** Returns why {@link #read} gives null. */
  public static String fault(InternalRow stored) {
    return StoredStructs.fault(stored, "cube", "vol_cube");
  }

  private static InternalRow row(Smile smile) {
    return struct(
        shown(smile.tenor()), smile.t(), smile.fwd(), smile.vol(), smile.quotes(), smile.moved());
  }

  private static InternalRow row(PlacedShape placed) {
    Shape.Fitted shape = placed.shape();
    return struct(
        shown(placed.tenor()),
        placed.t(),
        fromPrimitiveArray(shape.knots()),
        fromPrimitiveArray(shape.values()),
        fromPrimitiveArray(shape.slopes()));
  }

  static @Nullable Double shown(double tenor) {
    return tenor == 0 ? null : tenor;
  }

  static InternalRow struct(@Nullable Object... fields) {
    return new GenericInternalRow(fields);
  }
}
