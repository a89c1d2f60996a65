package io.bpvol.files.internal.cells;

import io.bpvol.spark.internal.columns.Calls;
import java.io.Serializable;
import java.util.regex.Matcher;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.unsafe.types.UTF8String;

/** Reads strikes such as {@code ATM}, {@code ATM+25} and {@code ATMF-50bp} as offsets. */
public final class RelativeStrikeCells implements Serializable {

  /** Without a unit, a smaller offset may be in percent or a decimal, so it is unreadable. */
  private static final double MIN_BARE_BASIS_POINTS = 5;

  private final Numbers basisPoints;
  private final Unit unit;
  private final Memo<Double> memo = new Memo<>();

  public RelativeStrikeCells(char decimalSeparator, Unit unit) {
    basisPoints = new Numbers(decimalSeparator, Unit.BP);
    this.unit = unit;
  }

  /** Returns each cell's offset from the forward, in the unit; NaN for other text. */
  public Column of(Column text) {
    return Calls.pure(this, "read", DataTypes.DoubleType, text);
  }

  /** Generated code calls this. */
  public Double read(UTF8String cell) {
    return memo.get(cell, this::offset);
  }

  public double offset(String cell) {
    Matcher parts = Cells.RELATIVE_STRIKE.matcher(Cells.clean(cell));
    if (!parts.matches()) {
      return Double.NaN;
    }
    String number = parts.group("offset");
    double size = number == null ? 0 : basisPoints.parse(number);
    boolean isClear =
        size == 0
            || (unit != Unit.PRICE
                && (Math.abs(size) >= MIN_BARE_BASIS_POINTS || !number.matches(".*\\d")));
    return isClear
        ? ("-".equals(parts.group("sign")) ? -size : size) / unit.inBasisPoints()
        : Double.NaN;
  }

  @Override
  public String toString() {
    return "relative strikes";
  }
}
