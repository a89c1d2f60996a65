package io.bpvol.files.internal.cells;

import io.bpvol.internal.conventions.ConventionText;
import io.bpvol.internal.conventions.DateText;
import io.bpvol.internal.conventions.OptionSymbol;
import io.bpvol.internal.conventions.Tenors;
import io.bpvol.internal.conventions.Timestamps;
import io.bpvol.internal.surface.ContractMonths;
import io.bpvol.spark.internal.columns.Calls;
import java.io.Serializable;
import java.net.URI;
import java.util.Optional;
import java.util.function.Function;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** The ways to read a text column that has few distinct cells. Each is read once in a task. */
@SuppressWarnings("ImmutableEnumChecker")
public enum TextCells {
  /** Option types or exercise styles. A missing cell gives NULL. */
  WORD(cell -> Optional.of(TypeWords.word(cell)).filter(word -> !word.isEmpty())),
  /** Tenors, years or end dates, as {@link #tenor} gives them. A missing cell gives NULL. */
  TENOR(cell -> Cells.isMissing(cell) ? Optional.empty() : Optional.of(tenor(Cells.clean(cell)))),
  /** The years in a tenor such as 3M. Any other cell gives NULL. */
  TENOR_YEARS(
      cell ->
          Optional.of(Tenors.parse(Cells.clean(cell)))
              .filter(Tenors::isTenor)
              .map(tenor -> Double.toString(Tenors.years(tenor)))),
  /** The parts of an {@link OptionSymbol}. A cell that lacks the part gives NULL. */
  SYMBOL_ROOT(cell -> symbol(cell).map(OptionSymbol::root)),
  SYMBOL_EXPIRY(cell -> symbol(cell).map(OptionSymbol::isoExpiry)),
  SYMBOL_STRIKE(cell -> symbol(cell).map(OptionSymbol::strike)),
  /** A future's name without what may be its delivery month. */
  CONTRACT_ROOT(cell -> Optional.of(ContractMonths.root(Cells.clean(cell)))),
  /** A smile key's part in the name of a product; NULL if it has none. */
  PRODUCT(cell -> Optional.of(Cells.product(cell)).filter(name -> !name.isEmpty())),
  /** CAB for the price of a cabinet trade, which is below a tick. Any other cell gives NULL. */
  CABINET(cell -> Optional.of(Cells.clean(cell)).filter("CAB"::equalsIgnoreCase)),
  /** A smile key without the spaces around it. */
  CLEAN(cell -> Optional.of(Cells.clean(cell))),
  /** A convention's name, without its changes. */
  CONVENTION(cell -> Optional.of(ConventionText.name(Cells.clean(cell)))),
  CURRENCY(cell -> Optional.of(ConventionText.currency(Cells.clean(cell)))),
  /** The bare name of the file at a URI. */
  FILE_NAME(uri -> Optional.of(FileColumns.bareName(URI.create(uri).getPath())));

  /** The array holds the one result, which may be null. */
  private final Function<String, UTF8String[]> reading;

  TextCells(Function<String, Optional<String>> reading) {
    this.reading =
        reading.andThen(value -> new UTF8String[] {UTF8String.fromString(value.orElse(null))});
  }

  public Column of(Column cells) {
    return Calls.pure(
        new Reader(this, new Memo<>()), "read", DataTypes.StringType, cells.cast("string"));
  }

  /** Returns a tenor in months and days, an end date in ISO, or {@link DateCells#UNREADABLE}. */
  public static String tenor(String text) {
    long written = Tenors.parse(text);
    long tenor = written != Timestamps.NONE ? written : Tenors.ofYears(Numbers.roughly(text));
    if (tenor == Timestamps.NONE) {
      return new DateCells(DateText.UNAMBIGUOUS, false).toIso(text);
    }
    return Tenors.months(tenor) + Tenors.days(tenor) == 0
        ? DateCells.UNREADABLE
        : Tenors.months(tenor) + "M" + Tenors.days(tenor) + "D";
  }

  private static Optional<OptionSymbol> symbol(String cell) {
    return Optional.ofNullable(OptionSymbol.parse(Cells.clean(cell)));
  }

  /** Generated code calls this. */
  public record Reader(TextCells kind, Memo<UTF8String[]> memo) implements Serializable {
    public @Nullable UTF8String read(UTF8String cell) {
      return memo.get(cell, kind.reading)[0];
    }

    @Override
    public String toString() {
      return kind.name();
    }
  }
}
