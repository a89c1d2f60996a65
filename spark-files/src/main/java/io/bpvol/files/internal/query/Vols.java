package io.bpvol.files.internal.query;

import static org.apache.spark.sql.functions.abs;
import static org.apache.spark.sql.functions.array;
import static org.apache.spark.sql.functions.array_contains;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.greatest;
import static org.apache.spark.sql.functions.least;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.when;

import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.Unit;
import io.bpvol.files.internal.checks.SmileFit.Agreement;
import io.bpvol.files.internal.checks.Summary;
import io.bpvol.files.internal.options.Addition;
import io.bpvol.files.internal.plan.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Each row's vol and status, and how good the vol is. */
record Vols(Plan plan, Quotes quotes) {
  static final String VOL = "normal_vol";

  private static final String RAW = "_raw_vol";
  private static final List<String> GREEKS = List.of("delta", "gamma", "vega", "theta");

  private static final Pattern SUBTRACTION = Pattern.compile("[\\w)`] *-");

  /** A vol of this many times the forward or the strike, whichever is less, is no market's. */
  private static final double MAX_VOL_PER_LEVEL = 10;

  /**
   * 100 minus a price, in an expression, has rounding errors of a thousand of its own last bits.
   */
  private static final double EXPRESSION_ROUNDING = 0x1p-42;

  /** A time value of exactly one tick must be thin whatever its rounding error. */
  private static final double WIDTH_WITH_ROUNDING = 1.001;

  /** Returns the names of the columns before {@code bp_vol}. */
  static List<String> defaultNames(Plan plan) {
    List<String> names = new ArrayList<>();
    Stream.of(Role.FWD, Role.DISCOUNT)
        .filter(
            role ->
                plan.isImplied(role) && !(role == Role.DISCOUNT && plan.fitsDiscountForExercise()))
        .forEach(role -> names.add("implied_" + role));
    if (!plan.has(Role.PRICE)) {
      names.addAll(List.of(VOL + "_bid", VOL + "_ask"));
    }
    names.add(VOL);
    return names;
  }

  /** Returns the names of the columns of {@code --add}, which come last. */
  static List<String> addedNames(Plan plan) {
    List<String> names = new ArrayList<>();
    if (plan.adds(Addition.QUALITY)) {
      names.addAll(plan.fitsDiscountForExercise() ? List.of("implied_discount") : List.of());
      names.addAll(List.of(VOL + "_low", VOL + "_high", "vol_quality"));
    }
    names.addAll(plan.adds(Addition.GREEKS) ? GREEKS : List.of());
    names.addAll(plan.adds(Addition.FILE) ? List.of("file") : List.of());
    return names;
  }

  /** Returns the rows that all other columns refer to. */
  Dataset<Row> rows() {
    return quotes.rows().withColumn(RAW, volAt(quote(), quote().price()));
  }

  Column column(String name) {
    QuoteColumns quote = quote();
    return switch (name) {
      case "implied_fwd" -> quote.fwd();
      case "implied_discount" -> quote.discount();
      case VOL + "_bid" -> when(not(isImplausible()), volAt(quote, quote.bidAndAsk().get(0)));
      case VOL + "_ask" ->
          when(
              not(isImplausible()),
              volAt(quote, when(quote.bidAndAsk().get(1).gt(0), quote.bidAndAsk().get(1))));
      case VOL -> vol();
      case "bp_vol" ->
          plan.unit() == Unit.PRICE
              ? lit(null).cast("double")
              : vol().multiply(plan.unit().inBasisPoints());
      case VOL + "_low" -> when(vol().isNotNull(), least(bounds(-1)));
      case VOL + "_high" -> when(vol().isNotNull(), greatest(bounds(1)));
      case "vol_quality" ->
          when(
              vol().isNotNull(),
              when(isThin(), "thin").when(isOutlier(), "outlier").otherwise("good"));
      case "file" -> col(PlannedRows.FILE);
      default -> quote.priced("bachelier_greeks", vol()).getField(name);
    };
  }

  Column status() {
    Column status =
        when(isImplausible(), Summary.IMPLAUSIBLE)
            .when(isRounding(), "at_intrinsic")
            .otherwise(quote().status());
    return coalesce(quotes.reason(), status);
  }

  /** Returns whether a row has a vol, but too little time value to say much of it. */
  Column isThin() {
    QuoteColumns quote = quote();
    Column noBid = quote.bidAndAsk().isEmpty() ? lit(false) : quote.bidAndAsk().get(0).leq(0);

    Column width = greatest(tick(), quote.spread()).multiply(WIDTH_WITH_ROUNDING).plus(fitError());
    boolean hasWidth =
        plan.checksSmiles() || !quote.bidAndAsk().isEmpty() || plan.options().tick() > 0;
    Column isSmall = hasWidth ? timeValue().leq(width) : lit(false);
    return coalesce(vol().isNotNull().and(vol().equalTo(0).or(noBid).or(isSmall)), lit(false));
  }

  private Column isOutlier() {
    QuoteColumns quote = quote();
    return ParityWindow.fit("agreement")
        .equalTo(Agreement.DISAGREES.name())
        .or(
            array_contains(
                ParityWindow.fit("outliers"), array(quote.strike().cast("double"), quote.price())));
  }

  private Column vol() {
    return when(isRounding(), 0.0).when(not(isImplausible()), col(RAW));
  }

  private Column isImplausible() {
    double limit = plan.options().maxVol();
    Column level = least(abs(quote().fwd().cast("double")), abs(quote().strike().cast("double")));
    return Double.isInfinite(limit)
        ? lit(false)
        : coalesce(
            col(RAW).gt(limit).and(col(RAW).gt(level.multiply(MAX_VOL_PER_LEVEL))), lit(false));
  }

  private boolean isDifference(Role role) {
    return plan.indexOf(role) < 0 && SUBTRACTION.matcher(plan.text(role)).find();
  }

  /** Returns whether a row's time value is only the rounding error of an option's expression. */
  private Column isRounding() {
    if (!isDifference(Role.FWD) && !isDifference(Role.STRIKE)) {
      return lit(false);
    }
    Column size = abs(quote().fwd().cast("double")).plus(abs(quote().strike().cast("double")));
    Column isTiny =
        abs(timeValue())
            .leq(size.multiply(EXPRESSION_ROUNDING))
            .and(timeValue().lt(quote().price()));
    return coalesce(quotes.reason().isNull().and(quote().t().gt(0)).and(isTiny), lit(false));
  }

  /** Returns the vols at the bid (-1) or the ask (1), at each end of the forward's error. */
  private Column[] bounds(int side) {
    QuoteColumns quote = quote();
    Column price = quote.price().plus(greatest(tick(), quote.spread()).multiply(side / 2.0));
    Column edge = quote.bidAndAsk().isEmpty() ? price : quote.bidAndAsk().get(side < 0 ? 0 : 1);
    return Stream.of(-1, 1)
        .map(
            sign ->
                volAt(
                    quote.with(quote.fwd().plus(fwdError().multiply(sign)), quote.discount()),
                    edge))
        // A price below the intrinsic value allows every vol down to 0.
        .map(vol -> coalesce(vol, lit(0.0)))
        .toArray(Column[]::new);
  }

  /** Returns how far the errors of a fitted forward and discount move the intrinsic value. */
  private Column fitError() {
    Column intrinsic = quote().price().minus(timeValue());
    return plan.checksSmiles()
        ? when(
                intrinsic.gt(0),
                fwdError()
                    .multiply(quote().discount())
                    .plus(intrinsic.multiply(ParityWindow.fit("discount_error"))))
            .otherwise(0)
        : lit(0.0);
  }

  private Column timeValue() {
    return quote().price().minus(quote().priced("bachelier_price", lit(0.0)));
  }

  private Column tick() {
    return plan.checksSmiles() ? ParityWindow.fit("tick") : lit(plan.options().tick());
  }

  private Column fwdError() {
    return plan.checksSmiles() ? ParityWindow.fit("fwd_error") : lit(0.0);
  }

  private Column volAt(QuoteColumns quote, Column price) {
    return when(quotes.reason().isNull(), quote.volAt(price, plan.options().solver()));
  }

  private QuoteColumns quote() {
    return quotes.columns();
  }
}
