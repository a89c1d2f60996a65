package io.bpvol.files.internal.query;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.greatest;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.nanvl;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.when;

import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.Unit;
import io.bpvol.files.internal.checks.Summary;
import io.bpvol.files.internal.plan.Binding;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.query.ContractLookup.Term;
import io.bpvol.internal.smile.VolRules;
import io.bpvol.spark.internal.columns.Calls;
import io.bpvol.spark.internal.smiles.SmileResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;

/** Each row's vol and status, and how good the vol is. */
record Vols(Plan plan, Quotes quotes) {

  private static final String RAW = "_raw_vol";

  private static final Pattern SUBTRACTION = Pattern.compile("[\\w)`] *-");

  /** Returns the plan's rules on single vols. */
  static VolRules rules(Plan plan) {
    return new VolRules(isDifference(plan, Role.FWD) || isDifference(plan, Role.STRIKE));
  }

  private static boolean isDifference(Plan plan, Role role) {
    return plan.binding(role) instanceof Binding.Formula formula
        && SUBTRACTION.matcher(formula.text()).find();
  }

  /** Returns the rows that all other columns refer to. */
  Dataset<Row> rows() {
    return plan.checksSmiles()
        ? quotes.rows()
        : quotes
            .rows()
            .withColumn(RAW, plan.has(Role.VOL) ? givenVol() : volAt(quote(), quote().price()));
  }

  private Column givenVol() {
    Column vol = quote().term(Role.VOL);
    return when(quotes.reason().isNull().and(quote().price().isNotNull()), vol);
  }

  /** Returns the solver's answer, before the rules have seen it. */
  private Column raw() {
    return plan.checksSmiles() ? SmileResult.VOL.column() : col(RAW);
  }

  Column column(VolColumn name) {
    QuoteColumns quote = quote();
    return switch (name) {
      case DECIMAL_PRICE -> nanvl(quote.price().cast("double"), lit(null));
      case DECIMAL_STRIKE -> nanvl(quote.strike().cast("double"), lit(null));
      case CONTRACT_FAMILY -> ListedColumns.of(Term.FAMILY);
      case CONTRACT_EXPIRY ->
          (plan.has(Role.EXPIRY) ? quote.term(Role.EXPIRY) : ListedColumns.of(Term.EXPIRY))
              .cast("date");
      case CONTRACT_FUTURE -> ListedColumns.of(Term.FUTURE);
      case IMPLIED_FWD -> ofOptions(quote.fwd());
      case IMPLIED_DISCOUNT -> ofOptions(quote.discount());
      case NORMAL_VOL_BID -> when(not(isImplausible()), volAt(quote, quote.bidAndAsk().get(0)));
      case NORMAL_VOL_ASK ->
          when(
              not(isImplausible()),
              volAt(quote, when(quote.bidAndAsk().get(1).gt(0), quote.bidAndAsk().get(1))));
      case BP_VOL_STATUS -> status();
      case NORMAL_VOL -> vol();
      case BP_VOL ->
          plan.unit() == Unit.PRICE
              ? lit(null).cast("double")
              : vol().multiply(plan.unit().inBasisPoints());
      case NORMAL_VOL_LOW -> SmileResult.LOW.column();
      case NORMAL_VOL_HIGH -> SmileResult.HIGH.column();
      case VOL_QUALITY -> SmileResult.quality();
      case NORMAL_VOL_FIT -> SmileResult.FIT.column();
      case FILE -> col(PlannedRows.FILE);
      case VOL_NOTES -> VolNotes.text(VolNotes.of(plan, quote));
      case DELTA, GAMMA, VEGA, THETA ->
          quote.priced("bachelier_greeks", vol()).getField(name.toString());
    };
  }

  private Column ofOptions(Column value) {
    return plan.isListed() ? when(ListedColumns.of(Term.FAMILY).isNotNull(), value) : value;
  }

  Column status() {
    if (plan.has(Role.VOL)) {
      // Far out, the price of a good vol underflows.
      return coalesce(
          quotes.reason(), when(raw().gt(0).and(quote().t().gt(0)), "ok"), quote().status());
    }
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
    ProductLimits limits = new ProductLimits(plan);
    Column width = greatest(col(ProductLimits.TICK), quote().spread());
    boolean hasWidth = !quote().bidAndAsk().isEmpty() || limits.hasTicks();
    return holds(
        "isThin", vol(), hasWidth ? timeValue() : lit(Double.NaN), quote().bid(), width, lit(0.0));
  }

  private Column vol() {
    return when(isRounding(), 0.0).when(not(isImplausible()), raw());
  }

  private Column isImplausible() {
    return new ProductLimits(plan).hasMaxVols()
        ? holds("isImplausible", raw(), col(ProductLimits.MAX_VOL), quote().fwd(), quote().strike())
        : lit(false);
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
