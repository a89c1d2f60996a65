package io.bpvol.files.internal.cells;

import io.bpvol.files.internal.session.Calls;
import java.io.Serializable;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Reads a text column as option types. A missing cell gives NULL. */
public final class TypeCells implements Serializable {
  private final Memo<UTF8String> memo = new Memo<>();

  private TypeCells() {}

  public static Column of(Column text) {
    return Calls.pure(new TypeCells(), "read", DataTypes.StringType, text);
  }

  /** Generated code calls this. */
  public @Nullable UTF8String read(UTF8String cell) {
    UTF8String word = memo.get(cell, TypeCells::word);
    return word.numBytes() == 0 ? null : word;
  }

  /** Spreadsheets and pandas write the types 1 and -1 as 1.0 and -1.0. */
  private static UTF8String word(String cell) {
    return UTF8String.fromString(
        Cells.isMissing(cell) ? "" : Cells.clean(cell).replaceFirst("(?<=.)[.,]0+$", ""));
  }

  @Override
  public String toString() {
    return "types";
  }
}
