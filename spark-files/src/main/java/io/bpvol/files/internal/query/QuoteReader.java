package io.bpvol.files.internal.query;

import static org.apache.spark.sql.functions.abs;
import static org.apache.spark.sql.functions.call_function;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.concat;
import static org.apache.spark.sql.functions.exp;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.lower;
import static org.apache.spark.sql.functions.when;

import io.bpvol.files.internal.cells.Cells;
import io.bpvol.files.internal.cells.DateCells;
import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.Numbers;
import io.bpvol.files.internal.cells.RelativeStrikeCells;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.Suffix;
import io.bpvol.files.internal.cells.TextCells;
import io.bpvol.files.internal.cells.Unit;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.options.Options;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.plan.PlannedColumn;
import io.bpvol.files.internal.plan.PlannedColumn.Content;
import io.bpvol.files.internal.plan.PlannedColumn.Detail;
import io.bpvol.files.internal.query.ContractLookup.Term;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.files.internal.table.Table;
import io.bpvol.internal.conventions.ConventionText;
import io.bpvol.internal.conventions.DateText;
import io.bpvol.internal.conventions.Exercise;
import io.bpvol.internal.conventions.OptionTypes;
import io.bpvol.internal.conventions.SwapConvention;
import io.bpvol.internal.conventions.Tenors;
import io.bpvol.internal.conventions.Timestamps;
import io.bpvol.internal.listed.ContractMonth;
import io.bpvol.internal.listed.Contracts;
import io.bpvol.spark.internal.columns.RepeatedExp;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.jspecify.annotations.Nullable;

/** Turns a plan's roles into columns. What parity is to give is NULL. */
record QuoteReader(Plan plan, CellReader cells) {
  /** The time between two dates, which {@link Quotes} computes once. */
  static final String YEARS = "_years";

  /** Reads cells that are stored in some types. */
  static Readings read(Plan plan, List<DataType> stored, Contracts contracts) {
    CellReader cells = new CellReader(plan, stored);
    QuoteReader reader = new QuoteReader(plan, cells);
    if (plan.isListed()) {
      reader.readContract(contracts);
    }
    return cells.finish(reader.quote());
  }

  private void readContract(Contracts contracts) {
    Column none = lit(null);
    Column terms =
        new ContractLookup(contracts, plan.options().strikeScales())
            .of(
                name(Role.PRODUCT),
                plan.has(Role.MONTH) ? name(Role.MONTH) : none,
                plan.has(Role.OPTION_TYPE) ? optionType() : lit("call"),
                quoteDate().orElse(none),
                plan.has(Role.MONTH) || !plan.has(Role.EXPIRY) || plan.isFromContract(Role.EXPIRY)
                    ? none
                    : date(Role.EXPIRY));
    ListedColumns.read(cells, terms);
  }

  /** Returns a product, a month or a symbol. A constant needs no quotes. */
  private Column name(Role role) {
    int column = plan.indexOf(role);
    if (column >= 0) {
      return Table.column(column);
    }
    String text = plan.text(role).strip();
    boolean isConstant =
        role == Role.MONTH ? ContractMonth.isMonth(text) : text.matches("[A-Z\\d]+( [A-Z\\d]+)?");
    return isConstant ? lit(text) : expression(role, Unit.DECIMAL);
  }

  /** Beside a column of years, only a curve or the futures need the date. */
  private Optional<Column> quoteDate() {
    if (plan.has(Role.AS_OF)) {
      return Optional.of(date(Role.AS_OF));
    }
    int column = plan.isListed() || plan.usesDiscountCurve() ? SmilePlace.dateColumn(plan) : -1;
    return column < 0 ? Optional.empty() : Optional.of(cells.date(column, false));
  }

  private QuoteColumns quote() {
    Unit unit = plan.unit();
    boolean hasVols = plan.has(Role.VOL);
    List<Column> sides =
        plan.has(Role.PRICE) || hasVols ? List.of() : List.of(premium(Role.BID), premium(Role.ASK));
    Column given =
        hasVols ? vol() : sides.isEmpty() ? premium(Role.PRICE) : mid(sides.get(0), sides.get(1));
    Column fwd = number(Role.FWD, unit);
    Column strike = strike(fwd);
    Map<Role, Column> terms = new EnumMap<>(Role.class);
    quoteDate().ifPresent(date -> terms.put(Role.AS_OF, date));
    if (plan.has(Role.EXPIRY)) {
      terms.put(Role.EXPIRY, date(Role.EXPIRY));
    }
    if (plan.isListed()) {
      terms.put(Role.PRODUCT, ListedColumns.of(Term.SYMBOL));
    }
    if (plan.usesDiscountCurve() && plan.has(Role.CONVENTION)) {
      terms.put(Role.CONVENTION, convention());
    }
    if (plan.usesCurve()) {
      terms.put(Role.TENOR, tenor());
      terms.put(Role.CONVENTION, convention());
      if (plan.has(Role.START)) {
        terms.put(Role.START, date(Role.START));
      }
      if (plan.usesPremiumDate()) {
        terms.put(Role.PREMIUM_DATE, premiumDate());
      }
    }
    if (plan.countsTenors()) {
      terms.put(
          Role.T,
          TextCells.TENOR_YEARS.of(Objects.requireNonNull(terms.get(Role.EXPIRY))).cast("double"));
    } else if (!plan.usesCurve() && !plan.has(Role.T)) {
      terms.put(
          Role.T,
          new ExpiryTimes(plan, described(Role.AS_OF, terms), described(Role.EXPIRY, terms))
              .years());
    }
    Column t = plan.usesCurve() ? CurveJoin.swap("t") : plan.has(Role.T) ? years() : col(YEARS);
    Column exercise =
        plan.isFromContract(Role.EXERCISE)
            ? ListedColumns.of(Term.EXERCISE)
            : word(Role.EXERCISE, "european", Exercise::parse, Exercise.SPELLINGS);
    if (!hasVols) {
      return new QuoteColumns(
          given, sides, fwd, strike, t, optionType(), discount(t), exercise, terms);
    }
    // A vol stands for the undiscounted option that is out of the money.
    terms.put(Role.VOL, given);
    Column type = when(strike.lt(fwd), "put").otherwise("call");
    Column price = call_function("bachelier_price", given, fwd, strike, t, type);
    return new QuoteColumns(price, sides, fwd, strike, t, type, lit(1.0), lit("european"), terms);
  }

  /** Vendors write 0 for no ask, and -1 for no bid. */
  private static Column mid(Column bid, Column ask) {
    return when(bid.geq(0).and(ask.gt(0)), bid.plus(ask).divide(2));
  }

  /** A column named bp_vol is in basis points, whatever the unit. */
  private Column vol() {
    return Names.letters(plan.text(Role.VOL)).equals("bpvol") && plan.unit() != Unit.PRICE
        ? number(Role.VOL, Unit.BP).cast("double").divide(plan.unit().inBasisPoints())
        : number(Role.VOL, plan.unit()).cast("double");
  }

  private ExpiryTimes.Date described(Role role, Map<Role, Column> terms) {
    Column value = Objects.requireNonNull(terms.get(role));
    int column = plan.indexOf(role);
    if (plan.isFromContract(role)) {
      return new ExpiryTimes.Date(value, value, DataTypes.DateType);
    }
    if (column >= 0) {
      return new ExpiryTimes.Date(
          value, role == Role.AS_OF ? cells.localDate(column) : value, cells.stored(column));
    }
    String local = DateCells.local(DateText.UNAMBIGUOUS).toIso(plan.text(role));
    // A constant date needs no look at each row's time of day.
    return local.matches("[-\\d]+") && role == Role.AS_OF
        ? new ExpiryTimes.Date(value, value, DataTypes.DateType)
        : new ExpiryTimes.Date(
            value, local.equals(DateCells.UNREADABLE) ? value : lit(local), null);
  }

  private Column years() {
    Column time = number(Role.T, Unit.DECIMAL);
    return plan.holds(Role.T, Content.DAYS) ? time.cast("double").divide(365) : time;
  }

  private Column premium(Role role) {
    Column given = number(role, plan.unit());
    Column premium = given.cast("double");
    if (!plan.has(Role.NOTIONAL)) {
      // The solver allows for a FLOAT's rounding only if it sees the type.
      int column = plan.indexOf(role);
      boolean isFloat = column >= 0 && cells.stored(column).equals(DataTypes.FloatType);
      return role == Role.PRICE && isFloat ? given : premium;
    }
    // A sold option may have its notional and its cash negative, or its notional alone.
    Column notional = number(Role.NOTIONAL, Unit.DECIMAL).cast("double");
    return when(notional.lt(0), abs(premium.divide(notional)))
        .otherwise(premium.divide(notional))
        .multiply(plan.unit().one());
  }

  /** A margined premium is not discounted, unless the input says what it includes. */
  private Column discount(Column t) {
    boolean isSaid = plan.indexOf(Role.DISCOUNT) >= 0 || plan.isGiven(Setting.DISCOUNT);
    return plan.isListed() && !isSaid
        ? when(ListedColumns.of(Term.IS_MARGINED), 1.0).otherwise(byInterest(t))
        : byInterest(t);
  }

  private Column byInterest(Column t) {
    if (plan.usesDiscountCurve()) {
      return col(DiscountJoin.FACTOR);
    }
    if (plan.has(Role.RATE)) {
      Column exponent = number(Role.RATE, Unit.DECIMAL).cast("double").multiply(t).multiply(-1);
      // The columnar operator knows Spark's own exponential, but takes no smiles.
      return plan.checksSmiles() ? RepeatedExp.of(exponent) : exp(exponent);
    }
    Column discount = plan.has(Role.DISCOUNT) ? number(Role.DISCOUNT, Unit.DECIMAL) : lit(1.0);
    return plan.usesPremiumDate() ? discount.divide(col(CurveJoin.PREMIUM_DISCOUNT)) : discount;
  }

  private Column strike(Column fwd) {
    int column = plan.indexOf(Role.STRIKE);
    if (column >= 0 && plan.isListed()) {
      return ListedColumns.strike(cells, number(Role.STRIKE, plan.unit()));
    }
    if (column >= 0
        && cells.isText(column)
        && !plan.holds(Role.STRIKE, Content.SYMBOLS)
        && !plan.isFromParity(Role.FWD)) {
      return cells.relativeStrikes(column, fwd);
    }
    String text = plan.text(Role.STRIKE).strip();
    Matcher relative = Cells.RELATIVE_STRIKE.matcher(text);
    if (column >= 0 || !relative.matches() || plan.lookup().indexOf(relative.group("money")) >= 0) {
      return number(Role.STRIKE, plan.unit());
    }
    if (plan.isFromParity(Role.FWD)) {
      throw new UserError(
          "--strike is %s, which needs a forward, and parity needs strikes. Give --fwd or --curve.",
          text);
    }
    double constant = new RelativeStrikeCells('.', plan.unit()).offset(text);
    return fwd.cast("double")
        .plus(
            Double.isNaN(constant)
                ? expression(Role.STRIKE, "0" + text.substring(relative.end("money")), Unit.BP)
                    .divide(plan.unit().inBasisPoints())
                : lit(constant));
  }

  private Column premiumDate() {
    String text = plan.text(Role.PREMIUM_DATE);
    int column = plan.indexOf(Role.PREMIUM_DATE);
    if (column < 0 && text.matches("\\p{L}+") && !Role.PREMIUM_DATE.isKeyword(text)) {
      throw new UserError(
          "--premium-date is %s, which is neither a column nor one of %s. %s",
          text, String.join(", ", Role.PREMIUM_DAYS), plan.lookup().describe());
    }
    return column >= 0
        ? cells.premiumDate(column)
        : Role.PREMIUM_DATE.isKeyword(text) ? lit(Names.folded(text)) : date(Role.PREMIUM_DATE);
  }

  private Column convention() {
    String text = plan.text(Role.CONVENTION);
    String problem = ConventionText.read(text).problem();
    if (!problem.isEmpty()) {
      throw new UserError("--convention is '%s'. %s", text, problem);
    }
    return word(Role.CONVENTION, "", SwapConvention::parse, ConventionText.NAMES);
  }

  private Column tenor() {
    String text = plan.text(Role.TENOR).strip();
    int column = plan.indexOf(Role.TENOR);
    if (column < 0 ? Cells.isDate(text) : plan.holds(Role.TENOR, Content.DATES)) {
      return date(Role.TENOR);
    }
    boolean isConstant =
        column < 0 && (Tenors.parse(text) != Timestamps.NONE || Numbers.isNumber(text));
    if (isConstant && TextCells.tenor(text).equals(DateCells.UNREADABLE)) {
      throw new UserError(
          "--tenor is %s, which is not a whole number of months. Write it like 10Y, 18M or 1.5.",
          text);
    }
    return cells.tenor(
        column >= 0
            ? Table.column(column)
            : isConstant ? lit(text) : expression(Role.TENOR, Unit.DECIMAL),
        text);
  }

  private Column number(Role role, Unit scale) {
    int column = plan.indexOf(role);
    if (column >= 0) {
      return role == Role.STRIKE && plan.holds(role, Content.SYMBOLS)
          ? cells.read("_strike", TextCells.SYMBOL_STRIKE.of(Table.column(column)).cast("double"))
          : cells.number(column, scale, role);
    }
    if (role == Role.FWD && plan.usesFutures()) {
      return col(FuturesJoin.PRICE);
    }
    if (plan.isFromParity(role)) {
      return lit(null).cast("double");
    }
    if (plan.isFromCurve(role)) {
      return role == Role.FWD
          ? CurveJoin.swap("fwd").multiply(scale.one())
          : CurveJoin.swap("annuity");
    }
    String text = plan.text(role).strip();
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

  private Column date(Role role) {
    boolean allowsTenors = role != Role.AS_OF && role != Role.PREMIUM_DATE;
    int column = plan.indexOf(role);
    if (column >= 0) {
      return role == Role.EXPIRY && plan.holds(role, Content.SYMBOLS)
          ? cells.read("_expiry", TextCells.SYMBOL_EXPIRY.of(Table.column(column)))
          : cells.date(column, allowsTenors);
    }
    if (plan.isFromContract(role)) {
      return ListedColumns.of(Term.EXPIRY);
    }
    // How a file writes its dates says nothing of how the user does.
    String text = plan.text(role).strip();
    List<String> readingsOfText =
        (plan.isGiven(Setting.DATE_FORMAT)
                ? Stream.of(plan.options().dateFormat())
                : Stream.of(Options.DAY_FIRST, Options.MONTH_FIRST))
            .map(format -> new DateCells(Options.dates(format), allowsTenors).toIso(text))
            .filter(iso -> !iso.equals(DateCells.UNREADABLE))
            .distinct()
            .toList();
    if (readingsOfText.size() > 1) {
      throw Cells.ambiguousDate(text, role.flag());
    }
    if (readingsOfText.isEmpty() && text.matches("[-\\d/. ]+")) {
      throw new UserError(
          "%s is %s, which is not a date. Write it as yyyy-MM-dd.", role.flag(), text);
    }
    return readingsOfText.isEmpty() ? expression(role, Unit.DECIMAL) : lit(readingsOfText.get(0));
  }

  private Column optionType() {
    Column type = word(Role.OPTION_TYPE, "call", OptionTypes::parse, OptionTypes.SPELLINGS);
    PlannedColumn column = plan.column(Role.OPTION_TYPE);
    if (column == null || !column.details().containsKey(Detail.CALL_CODE)) {
      return type;
    }
    Column code = lower(TextCells.WORD.of(type));
    return when(code.equalTo(Names.folded(column.source(Detail.CALL_CODE))), "call")
        .when(code.equalTo(Names.folded(column.source(Detail.PUT_CODE))), "put")
        // Beside other codes, 1 and -1 mean nothing.
        .otherwise(when(code.isin("1", "-1"), concat(lit("code "), code)).otherwise(code));
  }

  private Column word(
      Role role, String byDefault, Function<String, @Nullable Object> meaning, String spellings) {
    int column = plan.indexOf(role);
    if (column >= 0) {
      if (cells.stored(column) instanceof NumericType) {
        return Table.column(column);
      }
      // Reading a word again is cheaper than shuffling it beside its cell.
      Column word = TextCells.WORD.of(Table.column(column));
      return plan.checksSmiles() ? word : cells.read("_" + role, word);
    }
    String text = plan.has(role) ? plan.text(role) : byDefault;
    if (meaning.apply(text) == null
        && text.matches(role == Role.CONVENTION ? "[\\w-]+(;.*)?" : "\\w+")) {
      throw new UserError(
          "%s is %s, which is neither a column nor one of %s. %s",
          role.flag(), text, spellings, plan.lookup().describe());
    }
    if (meaning.apply(text) != null) {
      return lit(text);
    }
    Column value = expression(role, Unit.DECIMAL);
    return role == Role.OPTION_TYPE ? TextCells.WORD.of(value) : value;
  }

  private Column expression(Role role, Unit scale) {
    return expression(role, plan.text(role), scale);
  }

  private Column expression(Role role, String sql, Unit scale) {
    return new FlagExpression(
            role, sql, plan, (column, use) -> cells.forExpression(column, use, scale, role))
        .parse();
  }
}
