package io.bpvol.files.internal.cells;

import io.bpvol.internal.conventions.Ticks;
import io.bpvol.spark.internal.columns.Calls;
import io.bpvol.spark.internal.columns.Columns;
import io.bpvol.spark.internal.kernels.TextBytes;
import java.io.Serializable;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Reads a text column as numbers. A missing cell gives NULL. Generated code calls the methods. */
public final class NumberCells implements Serializable {
  private final Numbers numbers;

  private final Suffix suffix;

  private NumberCells(Numbers numbers, Suffix suffix) {
    this.suffix = suffix;
    this.numbers = numbers;
  }

  /** NaN for a cell that is no number. */
  public static Column doubles(Column text, Numbers numbers, Suffix suffix) {
    return Calls.pure(new NumberCells(numbers, suffix), "readDouble", DataTypes.DoubleType, text);
  }

  /** The same for cells that may be prices such as 2'07, given the ticks in a point or else 0. */
  public static Column doubles(Column text, Column ticks, Numbers numbers, Suffix suffix) {
    return Calls.pure(
        new NumberCells(numbers, suffix), "readPrice", DataTypes.DoubleType, text, ticks);
  }

  /** For a column whose cells are all {@link Trait#INTEGER}. */
  public static Column integers(Column text) {
    return Columns.tryCast(
        Calls.pure(
            new NumberCells(Numbers.POINT, Suffix.NONE), "cleaned", DataTypes.StringType, text),
        DataTypes.LongType);
  }

  public @Nullable Double readDouble(UTF8String cell) {
    int start = TextBytes.start(cell);
    double plain =
        PlainNumber.parse(
            TextBytes.array(cell), start, start + cell.numBytes(), numbers.decimalSeparator());
    return Double.isNaN(plain) ? read(cell.toString()) : Double.valueOf(plain);
  }

  public @Nullable Double readPrice(UTF8String cell, int ticks) {
    byte[] text = TextBytes.array(cell);
    int from = TextBytes.start(cell);
    int to = from + cell.numBytes();
    double price =
        ticks > 0 && hasTickMark(text, from, to) ? Ticks.parse(text, from, to, ticks) : Double.NaN;
    return Double.isNaN(price) ? readDouble(cell) : Double.valueOf(price);
  }

  /** Without a mark, a cell is a decimal in the file's own format. A curly mark is no ASCII. */
  private static boolean hasTickMark(byte[] text, int from, int to) {
    for (int at = from; at < to; at++) {
      if (text[at] == '\'' || text[at] < 0 || (text[at] == '-' && at > from)) {
        return true;
      }
    }
    return false;
  }

  private @Nullable Double read(String cell) {
    Double value = numbers.read(cell);
    String bare = value != null && value.isNaN() ? suffix.without(cell) : null;
    return bare == null ? value : Double.valueOf(numbers.parse(bare));
  }

  public UTF8String cleaned(UTF8String cell) {
    return cell.numChars() == cell.numBytes()
        ? cell
        : UTF8String.fromString(Cells.clean(cell.toString()));
  }

  @Override
  public String toString() {
    return "numbers";
  }
}
