package io.bpvol.files.internal.query;

import static org.apache.spark.sql.types.DataTypes.BooleanType;
import static org.apache.spark.sql.types.DataTypes.DateType;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.IntegerType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import io.bpvol.files.internal.cells.Cells;
import io.bpvol.files.internal.cells.TypeWords;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.options.StrikeScales;
import io.bpvol.internal.conventions.OptionTypes;
import io.bpvol.internal.listed.Contract;
import io.bpvol.internal.listed.Contracts;
import io.bpvol.internal.listed.Notation;
import io.bpvol.spark.internal.columns.Calls;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Gives each row the terms of its listed contract. A task works each one out once. */
public final class ContractLookup implements Serializable {
  /** The fields of the result. One that a row lacks is NULL. */
  @SuppressWarnings("ImmutableEnumChecker")
  enum Term {
    IS_FUTURE(BooleanType),
    /**
     * What tells smiles apart, and what messages call them. A future may have its option's code.
     */
    SYMBOL(StringType),
    FAMILY(StringType),
    EXPIRY(DateType),
    /** An option's future, or a future itself. */
    FUTURE(StringType),
    EXERCISE(StringType),
    IS_MARGINED(BooleanType),
    TICK(DoubleType),
    /** Of an option, it sorts last for the contract that a surface takes at a shared expiry. */
    PRECEDENCE(StringType),
    /** The ticks in a point of the row's own price, and of its future's; 0 for decimals. */
    PRICE_TICKS(IntegerType),
    FUTURE_TICKS(IntegerType),
    STRIKE_SCALE(DoubleType),
    STRIKE_STEP(DoubleType),
    /** The future's usual price, if nothing has shown the scale of the family's strikes. */
    LEVEL_TO_CHECK(DoubleType);

    final DataType type;

    Term(DataType type) {
      this.type = type;
    }

    String fieldName() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private static final StructType TYPE =
      new StructType(
          Stream.of(Term.values())
              .map(term -> DataTypes.createStructField(term.fieldName(), term.type, true))
              .toArray(StructField[]::new));

  private static final int MAX_KNOWN = 50_000;
  private static final int NO_DAY = Integer.MIN_VALUE;

  private record Key(UTF8String product, UTF8String month, UTF8String type, int asOf, int expiry) {}

  private final Contracts contracts;
  private final StrikeScales scales;
  private transient @Nullable Map<Key, InternalRow> known;

  ContractLookup(Contracts contracts, StrikeScales scales) {
    this.contracts = contracts;
    this.scales = scales;
  }

  /**
   * Returns a struct of the {@link Term}s. Any argument may be NULL.
   *
   * @param type the option type, or a word for a future
   * @param asOf of which a symbol needs only the month
   * @param expiry the row's own, which finds the month of a product that has none
   */
  Column of(Column product, Column month, Column type, Column asOf, Column expiry) {
    return Calls.pure(
        this,
        "find",
        TYPE,
        text(product),
        text(month),
        text(type),
        day(functions.trunc(asOf.cast("date"), "month")),
        day(expiry));
  }

  private static Column text(Column cell) {
    return functions.coalesce(cell.cast("string"), functions.lit(""));
  }

  private static Column day(Column date) {
    return functions.coalesce(functions.unix_date(date.cast("date")), functions.lit(NO_DAY));
  }

  /** Generated code calls this. */
  public InternalRow find(
      UTF8String product, UTF8String month, UTF8String type, int asOf, int expiry) {
    if (known == null || known.size() == MAX_KNOWN) {
      known = new HashMap<>();
    }
    InternalRow terms = known.get(new Key(product, month, type, asOf, expiry));
    if (terms == null) {
      Key key = new Key(product.copy(), month.copy(), type.copy(), asOf, expiry);
      Map<Term, @Nullable Object> found = terms(key);
      terms =
          new GenericInternalRow(
              Stream.of(Term.values())
                  .map(found::get)
                  .map(value -> value instanceof String text ? UTF8String.fromString(text) : value)
                  .toArray());
      known.put(key, terms);
    }
    return terms;
  }

  private Map<Term, @Nullable Object> terms(Key key) {
    String product = Cells.clean(key.product.toString());
    String symbol = (product + " " + Cells.clean(key.month.toString())).strip();
    String type = TypeWords.word(key.type.toString());
    LocalDate asOf = key.asOf == NO_DAY ? null : LocalDate.ofEpochDay(key.asOf);
    // Some futures have the code of their options, so a row's type decides.
    boolean isFuture =
        type.matches("(?i)f|fut|futures?")
            || (OptionTypes.parse(type) == null && Contracts.isFuture(symbol));
    Map<Term, @Nullable Object> terms =
        new EnumMap<>(Map.of(Term.IS_FUTURE, isFuture, Term.PRICE_TICKS, 0, Term.FUTURE_TICKS, 0));
    Contracts.Future future = isFuture ? Contracts.future(symbol, asOf) : null;
    Contract option = isFuture ? null : contracts.option(symbol, asOf);
    if (option == null && !isFuture && key.expiry != NO_DAY) {
      option = contracts.expiringOn(symbol, LocalDate.ofEpochDay(key.expiry));
    }
    if (option != null) {
      addOption(option, terms);
    } else if (future != null) {
      terms.putAll(
          Map.of(
              Term.SYMBOL,
              "the future " + future.symbol(),
              Term.FUTURE,
              future.symbol(),
              Term.PRICE_TICKS,
              future.ticks()));
    } else {
      terms.put(Term.SYMBOL, Notes.quote(contracts.isProduct(product) ? symbol : product));
    }
    return terms;
  }

  private void addOption(Contract option, Map<Term, @Nullable Object> terms) {
    Notation notation = option.notation();
    terms.put(Term.SYMBOL, option.symbol());
    terms.put(Term.FAMILY, option.family());
    terms.put(Term.EXPIRY, (int) option.expiry().toEpochDay());
    terms.put(Term.FUTURE, option.future());
    terms.put(Term.EXERCISE, option.exercise().name().toLowerCase(Locale.ROOT));
    terms.put(Term.IS_MARGINED, option.isMargined());
    terms.put(Term.TICK, option.tick());
    terms.put(
        Term.PRECEDENCE,
        String.format(Locale.ROOT, "%04d%s ", option.precedence(), option.symbol()));
    terms.put(Term.PRICE_TICKS, notation.optionTicks());
    terms.put(Term.FUTURE_TICKS, notation.futureTicks());
    terms.put(Term.STRIKE_SCALE, scales.of(option.family(), notation));
    terms.put(Term.STRIKE_STEP, notation.strikeStep());
    if (!scales.covers(option.family()) && !Double.isNaN(notation.level())) {
      terms.put(Term.LEVEL_TO_CHECK, notation.level());
    }
  }

  @Override
  public String toString() {
    return "contracts";
  }
}
