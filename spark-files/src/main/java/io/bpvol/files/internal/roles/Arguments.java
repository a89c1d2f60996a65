package io.bpvol.files.internal.roles;

import static org.apache.spark.sql.functions.abs;
import static org.apache.spark.sql.functions.call_function;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.concat;
import static org.apache.spark.sql.functions.exp;
import static org.apache.spark.sql.functions.isnan;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.when;

import io.bpvol.files.internal.cells.Cells;
import io.bpvol.files.internal.cells.MomentCells;
import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.NumberCells;
import io.bpvol.files.internal.cells.Numbers;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.Suffix;
import io.bpvol.files.internal.cells.SymbolCells;
import io.bpvol.files.internal.cells.TenorCells;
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
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.jspecify.annotations.Nullable;

/** The solver's arguments as Spark columns, and which cells of a row could not be read. */
public final class Arguments {
  private static final String YEARS = "_years";

  private final Mapping mapping;
  private final Table table;
  private final Conventions conventions;
  private final Unit unit;
  private final Engine engine;

  /** Cells read as numbers or dates, each once, by the name that the arguments refer to. */
  private final Map<String, Column> readings = new LinkedHashMap<>();

  private final Map<Role, Column> moments = new EnumMap<>(Role.class);
  private final List<Column> faults = new ArrayList<>(List.of(col(Table.FAULT)));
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
    Column t;
    Column expiry;
    if (curves != null) {
      swap =
          new SwapColumns(
              curves,
              mapping.has(Role.AS_OF) ? moment(Role.AS_OF) : null,
              moment(Role.EXPIRY),
              tenor(),
              word(Role.CONVENTION, "", SwapConvention::parse, SwapConvention.SPELLINGS),
              optionType(),
              table);
      return new QuoteColumns(
          price,
          sides,
          mapping.implied().contains(Role.FWD)
              ? swap.fwd().multiply(Math.pow(10, unit.digits))
              : fwd,
          strike,
          swap.t(),
          swap.t(),
          optionType(),
          mapping.implied().contains(Role.DISCOUNT) ? swap.annuity() : discount(swap.t()),
          lit("european"));
    }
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
        .multiply(Math.pow(10, unit.digits));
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
    Stream<Column> cells =
        readings.entrySet().stream().map(reading -> reading.getValue().as(reading.getKey()));
    Dataset<Row> rows =
        source.select(Stream.concat(Stream.of(col("*")), cells).toArray(Column[]::new));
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
    Column tenor = read("_tenor", TenorCells.of(Table.column(column).cast("string")));
    faults.add(when(tenor.equalTo(MomentCells.UNREADABLE), describe(column)));
    return tenor;
  }

  /** NULL, or a description of the row's first unreadable cell. */
  public Column fault() {
    return coalesce(faults.toArray(Column[]::new));
  }

  private Column number(Role role, Unit scale) throws IOException {
    Integer column = mapping.columns().get(role);
    if (mapping.implied().contains(role)) {
      return lit(null).cast("double");
    }
    if (column != null && role == Role.STRIKE && mapping.holdsSymbols(column)) {
      return read("_strike", SymbolCells.STRIKE.of(Table.column(column)).cast("double"));
    }
    if (column != null) {
      return table.isText(column) ? readNumber(column, scale, role) : Table.column(column);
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
      return read("_expiry", SymbolCells.EXPIRY.of(Table.column(column)));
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
      return isTime(table.type(column)) ? typedMoment(column) : readMoment(column, allowsTenors);
    }
    String text = typed(role);
    String moment =
        new MomentCells(conventions.datesOf(role.flag(), text), allowsTenors).toIso(text);
    if (moment.equals(MomentCells.UNREADABLE) && text.matches("[-\\d/. ]+")) {
      throw new UserError("%s %s is not a date. Write it as yyyy-MM-dd.", role.flag(), text);
    }
    return moment.equals(MomentCells.UNREADABLE) ? expression(role, Unit.DECIMAL) : lit(moment);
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
          : read("_" + role, TypeCells.of(Table.column(column).cast("string")));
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
    return new FlagExpression(role, mapping, (column, use) -> reference(column, use, scale, role))
        .parse(engine.spark());
  }

  private String reference(int column, FlagExpression.Use use, Unit scale, Role role)
      throws IOException {
    var profile = mapping.profile(column);
    boolean isNumber =
        use == FlagExpression.Use.NUMBER
            || (profile.most(Trait.NUMBER)
                && !profile.has(Trait.CODE)
                && !profile.has(Trait.TICKS));
    if (table.isText(column) && use == FlagExpression.Use.MOMENT) {
      readMoment(column, true);
      return momentName(column, true);
    }
    if (table.isText(column) && use != FlagExpression.Use.TEXT && isNumber) {
      readNumber(column, scale, role);
      return numberName(column, scale);
    }
    return Names.positional(column);
  }

  private Column readNumber(int column, Unit scale, Role role) throws IOException {
    Column value =
        read(
            numberName(column, scale),
            NumberCells.doubles(
                Table.column(column), conventions.numbers(column, scale), suffix(role)));
    faults.add(when(isnan(value), describe(column)));
    return value;
  }

  private Suffix suffix(Role role) {
    return switch (role) {
      case PRICE, BID, ASK -> mapping.has(Role.NOTIONAL) ? Suffix.SIZE : Suffix.MARK;
      case FWD, STRIKE -> Suffix.MARK;
      case NOTIONAL -> Suffix.SIZE;
      default -> Suffix.NONE;
    };
  }

  private Column readMoment(int column, boolean allowsTenors) throws IOException {
    Column text = Table.column(column).cast("string");
    Column value =
        read(
            momentName(column, allowsTenors),
            new MomentCells(conventions.dates(column), allowsTenors).of(text));
    faults.add(when(value.equalTo(MomentCells.UNREADABLE), describe(column)));
    return value;
  }

  private Column typedMoment(int column) {
    Column value = Table.column(column);
    Column first = lit(LocalDate.of(MomentCells.FIRST_YEAR, 1, 1)).cast(table.type(column));
    Column end = lit(LocalDate.of(MomentCells.END_YEAR, 1, 1)).cast(table.type(column));
    faults.add(when(value.lt(first).or(value.geq(end)), describe(column)));
    return value;
  }

  private static boolean isTime(DataType type) {
    return List.of(DataTypes.DateType, DataTypes.TimestampType, DataTypes.TimestampNTZType)
        .contains(type);
  }

  private Column read(String name, Column reading) {
    readings.put(name, reading);
    return col(name);
  }

  private Column describe(int column) {
    return concat(
        lit(table.names().get(column) + ": '"),
        Table.column(column).cast("string").substr(1, 60),
        lit("'"));
  }

  private String typed(Role role) {
    return Objects.requireNonNull(mapping.typed().get(role)).strip();
  }

  private static String numberName(int column, Unit scale) {
    return "_" + scale + column;
  }

  private static String momentName(int column, boolean allowsTenors) {
    return (allowsTenors ? "_expiry" : "_moment") + column;
  }
}
