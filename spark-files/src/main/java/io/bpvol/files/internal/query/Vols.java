package io.bpvol.files.internal.query;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.greatest;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.when;

import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.Unit;
import io.bpvol.files.internal.checks.Summary;
import io.bpvol.files.internal.columns.Calls;
import io.bpvol.files.internal.options.Addition;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.internal.smile.VolRules;
import io.bpvol.spark.internal.smiles.SmileResult;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;

/** Each row's vol and status, and how good the vol is. */
record Vols(Plan plan, Quotes quotes) {
  static final String VOL = "normal_vol";

  private static final String RAW = "_raw_vol";
  private static final List<String> GREEKS = List.of("delta", "gamma", "vega", "theta");

  private static final Pattern SUBTRACTION = Pattern.compile("[\\w)`] *-");

  /** Returns the plan's rules on single vols. */
  static VolRules rules(Plan plan) {
    return new VolRules(
        plan.options().maxVol(), isDifference(plan, Role.FWD) || isDifference(plan, Role.STRIKE));
  }

  private static boolean isDifference(Plan plan, Role role) {
    return plan.indexOf(role) < 0 && SUBTRACTION.matcher(plan.text(role)).find();
  }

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
    return quotes
        .rows()
        .withColumn(
            RAW, plan.checksSmiles() ? SmileResult.VOL.column() : volAt(quote(), quote().price()));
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
      case VOL + "_low" -> SmileResult.LOW.column();
      case VOL + "_high" -> SmileResult.HIGH.column();
      case "vol_quality" -> SmileResult.quality();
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
    if (plan.checksSmiles()) {
      return SmileResult.IS_THIN.column();
    }
    Column width = greatest(lit(plan.options().tick()), quote().spread());
    boolean hasWidth = !quote().bidAndAsk().isEmpty() || plan.options().tick() > 0;
    return holds(
        "isThin", vol(), hasWidth ? timeValue() : lit(Double.NaN), quote().bid(), width, lit(0.0));
  }

  private Column vol() {
    return when(isRounding(), 0.0).when(not(isImplausible()), col(RAW));
  }

  private Column isImplausible() {
    return Double.isInfinite(rules(plan).maxVol())
        ? lit(false)
        : holds("isImplausible", col(RAW), quote().fwd(), quote().strike());
  }

  private Column isRounding() {
    QuoteColumns quote = quote();
    return !rules(plan).hasRoundedTerms()
        ? lit(false)
        : quotes
            .reason()
            .isNull()
            .and(
                holds(
                    "isRounding",
                    timeValue(),
                    quote.price(),
                    quote.fwd(),
                    quote.strike(),
                    quote.t()));
  }

  /** Returns whether one of the {@link VolRules} holds. None does if a number is NULL. */
  private Column holds(String rule, Column... numbers) {
    Column[] doubles =
        Stream.of(numbers).map(number -> number.cast("double")).toArray(Column[]::new);
    return coalesce(Calls.pure(rules(plan), rule, DataTypes.BooleanType, doubles), lit(false));
  }

  private Column timeValue() {
    return quote().price().minus(quote().priced("bachelier_price", lit(0.0)));
  }

  private Column volAt(QuoteColumns quote, Column price) {
    return when(quotes.reason().isNull(), quote.volAt(price, plan.options().solver()));
  }

  private QuoteColumns quote() {
    return quotes.columns();
  }
}
