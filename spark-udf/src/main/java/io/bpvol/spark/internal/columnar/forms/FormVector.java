package io.bpvol.spark.internal.columnar.forms;

import io.bpvol.OptionType;
import io.bpvol.internal.inversion.Signs;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarArray;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.apache.spark.sql.vectorized.ColumnarMap;
import org.apache.spark.unsafe.types.UTF8String;

/** A form as a column of the operator's output, with no copy. It is reused for every batch. */
public abstract class FormVector extends ColumnVector {
  private FormVector(DataType type) {
    super(type);
  }

  /** Moves on to a batch whose steps have run. */
  public abstract void load(ColumnarBatch batch);

  /** NaN reads as NULL. */
  static final class Doubles extends FormVector {
    private final Form.Numbers form;
    private double[] values = new double[0];
    private int rows;

    Doubles(Form.Numbers form) {
      super(DataTypes.DoubleType);
      this.form = form;
    }

    @Override
    public void load(ColumnarBatch batch) {
      values = form.read(batch);
      rows = batch.numRows();
    }

    @Override
    public double getDouble(int row) {
      return values[row];
    }

    @Override
    public boolean isNullAt(int row) {
      return Double.isNaN(values[row]);
    }

    @Override
    public int numNulls() {
      return (int) Arrays.stream(values, 0, rows).filter(Double::isNaN).count();
    }
  }

  static final class Statuses extends FormVector {
    private final BatchQuote quote;

    Statuses(BatchQuote quote) {
      super(DataTypes.StringType);
      this.quote = quote;
    }

    @Override
    public void load(ColumnarBatch batch) {}

    @Override
    public UTF8String getUTF8String(int row) {
      return quote.status(row);
    }

    @Override
    public boolean isNullAt(int row) {
      return false;
    }

    @Override
    public int numNulls() {
      return 0;
    }
  }

  /** Option types in one spelling each, for generated code, which then decodes no text. */
  static final class TypeWords extends FormVector {
    private static final UTF8String[] WORDS =
        Stream.of(OptionType.values())
            .map(type -> UTF8String.fromString(type.name().toLowerCase(Locale.ROOT)))
            .toArray(UTF8String[]::new);

    private final StoredText text;
    private long[] codes = new long[0];

    TypeWords(StoredText text) {
      super(DataTypes.StringType);
      this.text = text;
    }

    @Override
    public void load(ColumnarBatch batch) {
      codes = text.read(batch);
    }

    @Override
    public UTF8String getUTF8String(int row) {
      return codes[row] == Signs.NO_CODE
          ? text.vector().getUTF8String(row)
          : WORDS[(int) codes[row]];
    }

    @Override
    public boolean isNullAt(int row) {
      return codes[row] == Signs.NO_CODE && text.isNull(row);
    }

    @Override
    public int numNulls() {
      return text.vector().numNulls();
    }
  }

  @Override
  public boolean hasNull() {
    return numNulls() > 0;
  }

  @Override
  public void close() {}

  @Override
  public boolean getBoolean(int row) {
    throw wrongType();
  }

  @Override
  public byte getByte(int row) {
    throw wrongType();
  }

  @Override
  public short getShort(int row) {
    throw wrongType();
  }

  @Override
  public int getInt(int row) {
    throw wrongType();
  }

  @Override
  public long getLong(int row) {
    throw wrongType();
  }

  @Override
  public float getFloat(int row) {
    throw wrongType();
  }

  @Override
  public double getDouble(int row) {
    throw wrongType();
  }

  @Override
  public ColumnarArray getArray(int row) {
    throw wrongType();
  }

  @Override
  public ColumnarMap getMap(int row) {
    throw wrongType();
  }

  @Override
  public UTF8String getUTF8String(int row) {
    throw wrongType();
  }

  @Override
  public byte[] getBinary(int row) {
    throw wrongType();
  }

  @Override
  public ColumnVector getChild(int ordinal) {
    throw wrongType();
  }

  @Override
  public Decimal getDecimal(int row, int precision, int scale) {
    throw wrongType();
  }

  private UnsupportedOperationException wrongType() {
    return new UnsupportedOperationException("This column holds " + dataType().sql());
  }
}
