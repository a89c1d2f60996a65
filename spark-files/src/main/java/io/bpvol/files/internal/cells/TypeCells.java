package io.bpvol.files.internal.cells;

import io.bpvol.files.internal.columns.Calls;
import java.io.Serializable;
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
    UTF8String word = memo.get(cell, text -> UTF8String.fromString(TypeWords.word(text)));
    return word.numBytes() == 0 ? null : word;
  }

  @Override
  public String toString() {
    return "types";
  }
}
