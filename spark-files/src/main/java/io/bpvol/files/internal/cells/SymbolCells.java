package io.bpvol.files.internal.cells;

import io.bpvol.files.internal.columns.Calls;
import java.io.Serializable;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Reads one part of a column of {@link OptionSymbol}s. A cell that lacks it gives NULL. */
public enum SymbolCells {
  ROOT,
  EXPIRY,
  STRIKE;

  public Column of(Column text) {
    return Calls.pure(new Reader(this), "read", DataTypes.StringType, text);
  }

  public @Nullable String of(String cell) {
    OptionSymbol symbol = OptionSymbol.parse(Cells.clean(cell));
    if (symbol == null) {
      return null;
    }
    return switch (this) {
      case ROOT -> symbol.root();
      case EXPIRY -> symbol.isoExpiry();
      case STRIKE -> symbol.strike();
    };
  }

  /** Generated code calls this. */
  public record Reader(SymbolCells part) implements Serializable {
    public @Nullable UTF8String read(UTF8String cell) {
      return UTF8String.fromString(part.of(cell.toString()));
    }
  }
}
