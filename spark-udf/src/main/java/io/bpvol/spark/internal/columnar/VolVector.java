package io.bpvol.spark.internal.columnar;

import java.util.Arrays;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarArray;
import org.apache.spark.sql.vectorized.ColumnarMap;
import org.apache.spark.unsafe.types.UTF8String;

/** The solver's array as a column, with no copy: NaN reads as NULL, and a vol times its unit. */
final class VolVector extends ColumnVector {
  private final double unit;
  private double[] vols = new double[0];
  private int rows;

  VolVector(double unit) {
    super(DataTypes.DoubleType);
    this.unit = unit;
  }

  /** The array to write the next batch's normal vols to. */
  double[] resize(int newRows) {
    rows = newRows;
    vols = vols.length < rows ? new double[rows] : vols;
    return vols;
  }

  @Override
  public double getDouble(int row) {
    return unit * vols[row];
  }

  @Override
  public boolean isNullAt(int row) {
    return Double.isNaN(vols[row]);
  }

  @Override
  public boolean hasNull() {
    return numNulls() > 0;
  }

  @Override
  public int numNulls() {
    return (int) Arrays.stream(vols, 0, rows).filter(Double::isNaN).count();
  }

  @Override
  public void close() {}

  @Override
  public boolean getBoolean(int row) {
    throw notADouble();
  }

  @Override
  public byte getByte(int row) {
    throw notADouble();
  }

  @Override
  public short getShort(int row) {
    throw notADouble();
  }

  @Override
  public int getInt(int row) {
    throw notADouble();
  }

  @Override
  public long getLong(int row) {
    throw notADouble();
  }

  @Override
  public float getFloat(int row) {
    throw notADouble();
  }

  @Override
  public ColumnarArray getArray(int row) {
    throw notADouble();
  }

  @Override
  public ColumnarMap getMap(int row) {
    throw notADouble();
  }

  @Override
  public Decimal getDecimal(int row, int precision, int scale) {
    throw notADouble();
  }

  @Override
  public UTF8String getUTF8String(int row) {
    throw notADouble();
  }

  @Override
  public byte[] getBinary(int row) {
    throw notADouble();
  }

  @Override
  public ColumnVector getChild(int ordinal) {
    throw notADouble();
  }

  private static UnsupportedOperationException notADouble() {
    return new UnsupportedOperationException("A column of vols holds doubles");
  }
}
