package io.bpvol.files.internal.roles;

import static org.apache.spark.sql.functions.abs;
import static org.apache.spark.sql.functions.call_function;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.exp;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.when;

import io.bpvol.files.internal.cells.Cells;
import io.bpvol.files.internal.cells.DateCells;
import io.bpvol.files.internal.cells.NumberCells;
import io.bpvol.files.internal.cells.Numbers;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.Suffix;
import io.bpvol.files.internal.cells.SymbolCells;
import io.bpvol.files.internal.cells.Trait;
import io.bpvol.files.internal.cells.TypeCells;
import io.bpvol.files.internal.cells.Unit;
import io.bpvol.files.internal.curves.Curves;
import io.bpvol.files.internal.curves.SwapColumns;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.session.Engine;
import io.bpvol.files.internal.table.Conventions;
import io.bpvol.files.internal.table.Table;
import io.bpvol.internal.conventions.Exercise;
import io.bpvol.internal.conventions.Moments;
import io.bpvol.internal.conventions.OptionTypes;
import io.bpvol.internal.conventions.SwapConvention;
import io.bpvol.internal.conventions.Tenors;
import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.jspecify.annotations.Nullable;

/** The solver's arguments as Spark columns. */
public final class Arguments {
  private static final String YEARS = "_years";

  private final Mapping mapping;
  private final Table table;
  private final Conventions conventions;
  private final Unit unit;
  private final Engine engine;

  private final Readings readings;
  private final Map<Role, Column> moments = new EnumMap<>(Role.class);
  private @Nullable Column years;
  private final @Nullable Curves curves;
  private @Nullable SwapColumns swap;

  public Arguments(
      Mapping mapping, Conventions conventions, Unit unit, Engine engine, @Nullable Curves curves) {
    this.curves = curves;
    this.mapping = mapping;
    this.table = mapping.table();
    this.conventions = conventions;
    this.unit = unit;
    this.engine = engine;
    readings = new Readings(mapping, conventions);
  }

  /** Call it before {@link #over} and {@link #fault}. What parity is to give is NULL. */
  public QuoteColumns quote() throws IOException {
    List<Column> sides =
        mapping.has(Role.PRICE) ? List.of() : List.of(premium(Role.BID), premium(Role.ASK));
    // Vendors write 0 for no ask, and -1 for no bid.
    Column price =
        sides.isEmpty()
            ? premium(Role.PRICE)
            : when(
                sides.get(0).geq(0).and(sides.get(1).gt(0)),
                sides.get(0).plus(sides.get(1)).divide(2));
    Column fwd = number(Role.FWD, unit);
    Column strike = number(Role.STRIKE, unit);
    if (curves != null) {
      return swaption(price, sides, fwd, strike, curves);
    }
    Column t;
    Column expiry;
    if (mapping.has(Role.T)) {
      t =
          mapping.isInDays()
              ? number(Role.T, Unit.DECIMAL).cast("double").divide(365)
              : number(Role.T, Unit.DECIMAL);
      expiry = t;
    } else {
      Column asOf = moment(Role.AS_OF);
      expiry = moment(Role.EXPIRY);
      years = call_function("year_fraction", asOf, expiry);
      t = col(YEARS);
    }
    return new QuoteColumns(
        price, sides, fwd, strike, t, expiry, optionType(), discount(t), exercise());
  }

  private QuoteColumns swaption(
      Column price, List<Column> sides, Column fwd, Column strike, Curves given)
      throws IOException {
    swap =
        new SwapColumns(
            given,
            mapping.has(Role.AS_OF) ? moment(Role.AS_OF) : null,
            moment(Role.EXPIRY),
            tenor(),
            word(Role.CONVENTION, "", SwapConvention::parse, SwapConvention.SPELLINGS),
            optionType(),
            exercise(),
            table);
    return new QuoteColumns(
        price,
        sides,
        mapping.implied().contains(Role.FWD) ? swap.fwd().multiply(unit.one()) : fwd,
        strike,
        swap.t(),
        swap.t(),
        optionType(),
        mapping.implied().contains(Role.DISCOUNT) ? swap.annuity() : discount(swap.t()),
        lit("european"));
  }

  /** A column that has no role as numbers, of which the unreadable are NaN and spoil no row. */
  public Column peek(int column) throws IOException {
    return table.isText(column)
        ? NumberCells.doubles(
            Table.column(column), conventions.numbers(column, Unit.DECIMAL), Suffix.NONE)
        : Table.column(column).cast("double");
  }

  private Column premium(Role role) throws IOException {
    Column premium = number(role, unit).cast("double");
    if (!mapping.has(Role.NOTIONAL)) {
      return premium;
    }
    // A sold option may have its notional and its cash negative, or its notional alone.
    Column notional = number(Role.NOTIONAL, Unit.DECIMAL).cast("double");
    return when(notional.lt(0), abs(premium.divide(notional)))
        .otherwise(premium.divide(notional))
        .multiply(unit.one());
  }

  public Column discount(Column t) throws IOException {
    if (mapping.has(Role.RATE)) {
      return exp(number(Role.RATE, Unit.DECIMAL).cast("double").multiply(t).multiply(-1));
    }
    return mapping.has(Role.DISCOUNT) ? number(Role.DISCOUNT, Unit.DECIMAL) : lit(1.0);
  }

  private Column exercise() throws IOException {
    return word(Role.EXERCISE, "european", Exercise::parse, Exercise.SPELLINGS);
  }

  /** The table's rows, or its sample, with the further columns that the quote refers to. */
  public Dataset<Row> over(Dataset<Row> source) {
    Dataset<Row> rows = readings.addedTo(source);
    return swap != null ? swap.addedTo(rows) : years == null ? rows : rows.withColumn(YEARS, years);
  }

  /** The quote's status, or why its curve gives it no swap. */
  public Column status(QuoteColumns quote) {
    return swap == null ? quote.status() : coalesce(swap.reason(), quote.status());
  }

  private Column tenor() throws IOException {
    Integer column = mapping.columns().get(Role.TENOR);
    if (column == null) {
      String text = typed(Role.TENOR);
      return Tenors.parse(text) != Moments.NONE ? lit(text) : number(Role.TENOR, Unit.DECIMAL);
    }
    return readings.tenor(column);
  }

  /** NULL, or a description of the row's first unreadable cell. */
  public Column fault() {
    return readings.firstFault();
  }

  private Column number(Role role, Unit scale) throws IOException {
    Integer column = mapping.columns().get(role);
    if (mapping.implied().contains(role)) {
      return lit(null).cast("double");
    }
    if (column != null && role == Role.STRIKE && mapping.holdsSymbols(column)) {
      return readings.read("_strike", SymbolCells.STRIKE.of(Table.column(column)).cast("double"));
    }
    if (column != null) {
      return table.isText(column) ? readings.number(column, scale, role) : Table.column(column);
    }
    String text = typed(role);
    // SQL would make 11.57 a DECIMAL, and 2.5% an error.
    double constant =
        new Numbers('.', scale)
            .parse(
                Objects.requireNonNullElse(
                    role == Role.NOTIONAL ? Suffix.SIZE.without(text) : null, text));
    return !Double.isNaN(constant) && !text.matches(".*[(,].*")
        ? lit(constant)
        : expression(role, scale);
  }

  /** The as-of date or the expiry, as a date or ISO text; null if the quote does not use it. */
  public @Nullable Column knownMoment(Role role) {
    return moments.get(role);
  }

  private Column moment(Role role) throws IOException {
    Column moment = asMoment(role);
    moments.put(role, moment);
    return moment;
  }

  private Column asMoment(Role role) throws IOException {
    boolean allowsTenors = role == Role.EXPIRY;
    Integer column = mapping.columns().get(role);
    if (column != null && allowsTenors && mapping.holdsSymbols(column)) {
      return readings.read("_expiry", SymbolCells.EXPIRY.of(Table.column(column)));
    }
    if (column != null) {
      if (allowsTenors
          && mapping.profile(column).all(Trait.NUMBER)
          && !Cells.isDate(mapping.profile(column).example(Trait.NUMBER))
          && !conventions.hasDateFormat()) {
        throw new UserError(
            "%s holds numbers, not dates or tenors. If they are years, give it as --t.",
            mapping.name(role));
      }
      return isTime(table.type(column))
          ? readings.typedMoment(column)
          : readings.moment(column, allowsTenors);
    }
    String text = typed(role);
    String moment = new DateCells(conventions.datesOf(role.flag(), text), allowsTenors).toIso(text);
    if (moment.equals(DateCells.UNREADABLE) && text.matches("[-\\d/. ]+")) {
      throw new UserError("%s %s is not a date. Write it as yyyy-MM-dd.", role.flag(), text);
    }
    return moment.equals(DateCells.UNREADABLE) ? expression(role, Unit.DECIMAL) : lit(moment);
  }

  private Column optionType() throws IOException {
    return word(Role.OPTION_TYPE, "call", OptionTypes::parse, OptionTypes.SPELLINGS);
  }

  private Column word(
      Role role, String byDefault, Function<String, @Nullable Object> meaning, String spellings)
      throws IOException {
    Integer column = mapping.columns().get(role);
    if (column != null) {
      return table.type(column) instanceof NumericType
          ? Table.column(column)
          : readings.read("_" + role, TypeCells.of(Table.column(column).cast("string")));
    }
    String text = mapping.typed().getOrDefault(role, byDefault);
    if (meaning.apply(text) == null && text.matches(role == Role.CONVENTION ? "[\\w-]+" : "\\w+")) {
      throw new UserError(
          "%s %s is neither a column nor one of %s. %s",
          role.flag(), text, spellings, mapping.allColumns());
    }
    return meaning.apply(text) != null ? lit(text) : expression(role, Unit.DECIMAL);
  }

  private Column expression(Role role, Unit scale) throws IOException {
    return new FlagExpression(
            role, mapping, (column, use) -> readings.reference(column, use, scale, role))
        .parse(engine.spark());
  }

  private static boolean isTime(DataType type) {
    return List.of(DataTypes.DateType, DataTypes.TimestampType, DataTypes.TimestampNTZType)
        .contains(type);
  }

  private String typed(Role role) {
    return Objects.requireNonNull(mapping.typed().get(role)).strip();
  }
}
