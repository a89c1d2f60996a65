package io.bpvol.files.internal.cells;

import io.bpvol.OptionType;
import io.bpvol.files.internal.session.Calls;
import io.bpvol.internal.conventions.OptionTypes;
import java.io.Serializable;
import java.util.Locale;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Reads a text column as option types or exercise styles. A missing cell gives NULL. */
public final class TypeCells implements Serializable {
  private final Memo<UTF8String> memo = new Memo<>();

  private TypeCells() {}

  public static Column of(Column text) {
    return Calls.pure(new TypeCells(), "read", DataTypes.StringType, text);
  }

  /** Generated code calls this. */
  public @Nullable UTF8String read(UTF8String cell) {
    UTF8String word = memo.get(cell, text -> UTF8String.fromString(word(text)));
    return word.numBytes() == 0 ? null : word;
  }

  /** A type as the SQL functions name it; any other word as it is; empty for a missing cell. */
  public static String word(String cell) {
    // Spreadsheets and pandas write the codes 1 and -1 as 1.0 and -1.0.
    String text = Cells.isMissing(cell) ? "" : Cells.clean(cell).replaceFirst("(?<=.)[.,]0+$", "");
    OptionType type = OptionTypes.parse(text) == null ? TypeWords.inCell(text) : null;
    if (type != null && text.matches("(?i).*(cap|floor).*")) {
      // With a curve, these must not pass for swaptions.
      return type == OptionType.CALL ? "cap" : "floor";
    }
    return type == null ? text : type.name().toLowerCase(Locale.ROOT);
  }

  @Override
  public String toString() {
    return "types";
  }
}
