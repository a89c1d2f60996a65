package io.bpvol.files.internal.query;

import static org.apache.spark.sql.functions.abs;
import static org.apache.spark.sql.functions.call_function;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.datediff;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.lower;
import static org.apache.spark.sql.functions.nanvl;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.trim;
import static org.apache.spark.sql.functions.try_element_at;
import static org.apache.spark.sql.functions.when;

import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.checks.Summary;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.files.internal.table.Table;
import io.bpvol.internal.conventions.Exercise;
import io.bpvol.internal.rates.NoSwap;
import io.bpvol.spark.internal.columns.Columns;
import io.bpvol.spark.internal.columns.SwapCells;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;

/**
 * Joins each trade to its day's curves, and gives its swap or the reason why it has none.
 *
 * @param files by the option that names each
 */
record CurveJoin(Plan plan, QuoteColumns quote, Map<Setting, Table> files) {
  /** Beyond those of {@code bp_vol_status}. */
  static final List<String> STATUSES =
      List.of(
          Summary.NO_CURVE,
          Summary.BAD_CURVE,
          "not_a_swaption",
          "not_european",
          SwapCells.UNKNOWN_CONVENTION,
          NoSwap.OUTSIDE_CALENDAR.status,
          NoSwap.EARLY_START.status,
          CurveJoin.BAD_PREMIUM_DATE);

  static final String PREMIUM_DISCOUNT = "_premium_discount";
  static final String IS_PAST_THE_CURVE = "_is_past_the_curve";
  static final String LACKS_PROJECTION = "_lacks_projection";

  static final String HAS_ZERO_CURVE = "_has_zero_curve";
  private static final String BAD_PREMIUM_DATE = "bad_premium_date";

  private static final String SWAP = "_swap";

  /** No swaption is struck this far from its forward, so such a strike is in another unit. */
  private static final double MAX_STRIKE_OFFSET = 0.15;

  /** A swap may run past its curve by this share of the curve's length, as 1Y into 30Y does. */
  private static final double MAX_EXTRAPOLATION = 0.05;

  /** Two curves of the same quotes differ by less. */
  private static final double SAME_FACTOR = 1e-10;

  static Column swap(String field) {
    return col(SWAP).getField(field);
  }

  Dataset<Row> addedTo(Dataset<Row> trades) throws IOException {
    var lookup = CurveTable.Lookup.of(plan, quote);
    Dataset<Row> rows = trades;
    for (Setting file : used()) {
      rows = table(file).joinedTo(rows, lookup, "_" + file);
    }
    Column swap =
        call_function(
            "swap_forward",
            curve(Setting.CURVE),
            quote.term(Role.EXPIRY),
            quote.term(Role.TENOR),
            quote.term(Role.CONVENTION),
            used().size() > 1 ? curve(Setting.PROJECTION) : lit(null),
            start());
    return rows.withColumn(SWAP, when(not(isCap().or(isOtherStyle())), swap))
        .withColumns(
            Map.of(
                PREMIUM_DISCOUNT, plan.usesPremiumDate() ? premiumDiscount() : lit(1.0),
                IS_PAST_THE_CURVE,
                    ifHasSwap(
                        used().stream()
                            .map(file -> isPast(curve(file)))
                            .reduce(lit(false), Column::or)),
                HAS_ZERO_CURVE,
                    ifHasSwap(
                        used().stream()
                            .map(file -> isZero(curve(file)))
                            .reduce(lit(false), Column::or)),
                LACKS_PROJECTION,
                    ifHasSwap(
                        SwapCells.hasTermRate(quote.term(Role.CONVENTION)).and(hasOneCurve()))));
  }

  /** Returns NULL for a trade that can be inverted. */
  Column reason() {
    Column curve = curve(Setting.CURVE);
    Column other = curve(used().get(used().size() - 1));
    Column areOk =
        curve.getField("status").equalTo("ok").and(other.getField("status").equalTo("ok"));
    Column lacksATerm =
        quote.terms().entrySet().stream()
            .filter(term -> term.getKey() != Role.START)
            .map(term -> term.getValue().isNull())
            .reduce(lit(false), Column::or);
    Column offset = quote.strike().cast("double").divide(plan.unit().one()).minus(swap("fwd"));
    Column withSwap =
        when(
                col(PREMIUM_DISCOUNT).isNull(),
                when(lacksATerm, "missing").otherwise(BAD_PREMIUM_DATE))
            .when(nanvl(abs(offset), lit(0.0)).gt(MAX_STRIKE_OFFSET), Summary.IMPLAUSIBLE);
    return when(col(SWAP).isNotNull(), withSwap)
        .when(isCap(), "not_a_swaption")
        .when(isOtherStyle(), "not_european")
        .when(lacksATerm, "missing")
        .when(
            SwapCells.hasTermRate(quote.term(Role.CONVENTION)).isNull(),
            SwapCells.UNKNOWN_CONVENTION)
        .when(curve.isNull().or(other.isNull()), Summary.NO_CURVE)
        .when(not(areOk), Summary.BAD_CURVE)
        .when(
            datediff(curve.getField("date"), other.getField("date")).notEqual(0), Summary.NO_CURVE)
        .otherwise(
            SwapCells.whyNoSwap(
                curve.getField("date"),
                quote.term(Role.EXPIRY),
                quote.term(Role.TENOR),
                coalesce(start().cast("string"), lit("")),
                quote.term(Role.CONVENTION)));
  }

  private Column start() {
    return quote.terms().getOrDefault(Role.START, lit(null));
  }

  private Column premiumDiscount() {
    Column curve = curve(Setting.CURVE);
    Column given = quote.term(Role.PREMIUM_DATE).cast("string");
    Column day =
        when(
                given.equalTo("spot"),
                SwapCells.spot(quote.term(Role.CONVENTION), curve.getField("date")))
            .when(given.equalTo("expiry"), swap("expiry"))
            .when(given.equalTo("start"), swap("start"))
            .otherwise(Columns.tryCast(given, DataTypes.DateType));
    return call_function("discount_factor", curve, day);
  }

  private static Column ifHasSwap(Column condition) {
    return coalesce(when(col(SWAP).isNotNull(), condition), lit(false));
  }

  private static Column isPast(Column curve) {
    Column last = last(curve, "dates");
    return datediff(swap("end"), last)
        .gt(datediff(last, curve.getField("date")).multiply(MAX_EXTRAPOLATION));
  }

  /** A real curve's last factor is never 1 to ten digits. */
  private static Column isZero(Column curve) {
    return abs(last(curve, "discounts").minus(1)).lt(SAME_FACTOR);
  }

  /** One file of par rates gives two curves only if it holds the overnight swaps too. */
  private Column hasOneCurve() {
    if (used().size() == 1 || files.size() > 1 || plan.curve(Setting.CURVE).swaps() == null) {
      return lit(used().size() == 1);
    }
    return abs(last(curve(Setting.CURVE), "discounts")
            .minus(last(curve(Setting.PROJECTION), "discounts")))
        .lt(SAME_FACTOR);
  }

  private static Column last(Column curve, String array) {
    return try_element_at(curve.getField(array), lit(-1));
  }

  /** Returns NULL, or why a trade's curve cannot be used. */
  Column detail() {
    boolean byDay = plan.has(Role.AS_OF);
    return coalesce(
        used().stream()
            .map(
                file ->
                    table(file)
                        .error(curve(file), byDay ? day() : curve(file).getField("date"), byDay))
            .toArray(Column[]::new));
  }

  private List<Setting> used() {
    return plan.curves().containsKey(Setting.PROJECTION) || files.containsKey(Setting.PROJECTION)
        ? List.of(Setting.CURVE, Setting.PROJECTION)
        : List.of(Setting.CURVE);
  }

  /** One file may hold both curves, and a second file may be laid out as the first. */
  private CurveTable table(Setting file) {
    return new CurveTable(
        new PlannedFile(
            Objects.requireNonNull(files.getOrDefault(file, files.get(Setting.CURVE))),
            file.toString()),
        plan.curve(file),
        CurveTable.constantDay(quote),
        file == Setting.PROJECTION ? table(Setting.CURVE) : null);
  }

  private Column day() {
    return quote.term(Role.AS_OF).cast("date");
  }

  static Column curve(Setting file) {
    return col("_" + file);
  }

  private Column isCap() {
    return coalesce(quote.optionType().cast("string").rlike("(?i)cap|floor"), lit(false));
  }

  private Column isOtherStyle() {
    Stream<String> european =
        Stream.of(Exercise.SPELLINGS.split(", "))
            .filter(word -> Exercise.parse(word) == Exercise.EUROPEAN);
    return coalesce(not(lower(trim(quote.exercise())).isin(european.toArray())), lit(false));
  }
}
