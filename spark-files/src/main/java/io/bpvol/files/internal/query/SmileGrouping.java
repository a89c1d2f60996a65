package io.bpvol.files.internal.query;

import static io.bpvol.files.internal.cells.DateCells.DATE_LENGTH;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.concat;
import static org.apache.spark.sql.functions.concat_ws;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.regexp_replace;
import static org.apache.spark.sql.functions.when;

import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.TextCells;
import io.bpvol.files.internal.checks.Summary;
import io.bpvol.files.internal.plan.Binding;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.plan.PlannedColumn;
import io.bpvol.files.internal.plan.PlannedColumn.Detail;
import io.bpvol.files.internal.plan.SmileKey;
import io.bpvol.files.internal.plan.SmileKey.Kind;
import io.bpvol.files.internal.table.Table;
import io.bpvol.internal.smile.SmilePolicy;
import io.bpvol.spark.internal.smiles.SmileFunction;
import io.bpvol.spark.internal.smiles.SmileResult;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.StringType;

/** Says which rows make one smile, and hands the smiles to the operator that fits them. */
final class SmileGrouping {
  private static final String REASON = "_reason";
  private static final String DISCOUNT = "_discount";

  private SmileGrouping() {}

  /** Returns what a key takes from its cell, as text. */
  static Column text(Plan plan, SmileKey key) {
    Column text = Table.column(plan.lookup().indexOf(key.column())).cast("string");
    return switch (key.kind()) {
      case DAY -> regexp_replace(text, "[ T]\\d\\d?:.*", "");
      case SYMBOL ->
          concat_ws(" ", TextCells.SYMBOL_ROOT.of(text), TextCells.SYMBOL_EXPIRY.of(text));
      case VALUE -> TextCells.CLEAN.of(text);
      case TIMESTAMP, EXPIRY, FORWARD -> text;
    };
  }

  /** Returns the quotes with their forwards. The rows have {@link Inversion#typed} columns. */
  static Quotes addedTo(Quotes quotes, Plan plan) {
    QuoteColumns quote = quotes.columns();
    // Only the reason crosses the shuffle, and not the cells that it is worked out from.
    Map<String, Column> added = new LinkedHashMap<>(Map.of(REASON, quotes.reason().cast("string")));
    if (plan.has(Role.RATE)) {
      // Else its exponential is taken on both sides of the shuffle.
      added.put(DISCOUNT, quote.discount());
      quote = quote.with(quote.fwd(), col(DISCOUNT));
    }
    List<Column> arguments =
        List.of(
            quote.price(),
            quote.fwd(),
            quote.strike(),
            quote.t(),
            quote.optionType(),
            quote.discount(),
            quote.exercise(),
            quote.bid(),
            quote.ask(),
            col(ProductLimits.TICK),
            col(ProductLimits.MAX_VOL),
            col(REASON));
    SmilePolicy policy = plan.smilePolicy();
    Column isRejected = SmileResult.IS_REJECTED.column();
    return new Quotes(
        SmileFunction.addedTo(
            quotes.rows().withColumns(added),
            keys(plan, quote),
            arguments,
            policy,
            Vols.rules(plan),
            plan.options().solver(),
            new SmileFunction.FitRules(
                plan.isSideBySide() ? plan.constantType() : null, SmilePlace.areSwaptions(plan))),
        quote.with(
            policy.impliesFwd() ? SmileResult.FWD.column() : quote.fwd(),
            policy.impliesDiscount() ? SmileResult.DISCOUNT.column() : quote.discount()),
        quotes.readings(),
        coalesce(col(REASON), when(isRejected, Summary.INCONSISTENT_SMILE)),
        coalesce(quotes.detail(), when(isRejected, label(plan, quote))));
  }

  /** Returns the indexes of the columns that are keys with their whole typed value. */
  static Set<Integer> keyColumns(Plan plan) {
    Set<Integer> columns = new TreeSet<>();
    plan.smileKeys().stream()
        .filter(key -> isWhole(plan, key))
        .forEach(key -> columns.add(plan.lookup().indexOf(key.column())));
    if (hasTypedExpiry(plan)) {
      columns.add(plan.indexOf(time(plan)));
    }
    return columns;
  }

  private static boolean isWhole(Plan plan, SmileKey key) {
    PlannedColumn column = plan.columns().get(plan.lookup().indexOf(key.column()));
    return key.kind() != Kind.SYMBOL
        && !column.is(Detail.TRIM)
        && (key.kind() != Kind.DAY || TypedCells.type(column) instanceof DateType);
  }

  /** As text, one expiry may have several spellings. */
  private static boolean hasTypedExpiry(Plan plan) {
    PlannedColumn expiry = plan.column(time(plan));
    return expiry != null
        && !plan.usesCurve()
        && !plan.isListed()
        && !(TypedCells.type(expiry) instanceof StringType);
  }

  private static Role time(Plan plan) {
    return plan.has(Role.T) ? Role.T : Role.EXPIRY;
  }

  private static List<Column> keys(Plan plan, QuoteColumns quote) {
    List<Column> keys = new ArrayList<>(keyColumns(plan).stream().map(Inversion::typed).toList());
    plan.smileKeys().stream()
        .filter(key -> !isWhole(plan, key))
        .forEach(key -> keys.add(text(plan, key)));
    if (!hasTypedExpiry(plan)) {
      keys.add(quote.expiry());
    }
    if (plan.binding(Role.AS_OF) instanceof Binding.Formula) {
      keys.add(quote.term(Role.AS_OF).cast("string").substr(1, DATE_LENGTH));
    }
    if (plan.usesCurve()) {
      keys.addAll(List.of(CurveJoin.swap("start"), CurveJoin.swap("end")));
    }
    // A column of forwards is among the smile keys, unless each row has its own reading.
    if (plan.isFromCurve(Role.FWD) || plan.binding(Role.FWD) instanceof Binding.Formula) {
      keys.add(quote.fwd());
    }
    return keys;
  }

  /** Returns what messages call the smile of a row. */
  static Column label(Plan plan, QuoteColumns quote) {
    Stream<Column> keys =
        plan.smileKeys().stream().map(key -> concat(lit(key.column() + " = "), text(plan, key)));
    Column expiry =
        concat(
            lit(
                plan.isListed()
                    ? "contract = "
                    : plan.has(Role.T) || plan.usesCurve() ? "t = " : "expiry = "),
            quote.expiry().cast("string"));
    return concat_ws(
        ", ",
        Stream.concat(keys, Stream.of(expiry, concat(lit("in the file "), col(PlannedRows.FILE))))
            .toArray(Column[]::new));
  }
}
