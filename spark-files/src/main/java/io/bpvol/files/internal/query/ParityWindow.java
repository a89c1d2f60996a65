package io.bpvol.files.internal.query;

import static org.apache.spark.sql.functions.array_contains;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.concat;
import static org.apache.spark.sql.functions.concat_ws;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.regexp_replace;
import static org.apache.spark.sql.functions.when;

import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.SymbolCells;
import io.bpvol.files.internal.checks.Summary;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.plan.PlannedColumn;
import io.bpvol.files.internal.plan.SmileKey;
import io.bpvol.files.internal.plan.SmileKey.Kind;
import io.bpvol.files.internal.session.Columns;
import io.bpvol.files.internal.table.Table;
import io.bpvol.spark.internal.version.FrameShim;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.analysis.UnresolvedAttribute;
import org.apache.spark.sql.expressions.Window;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.StringType;

/** Gives each row its smile's forward, discount and checks, by one window over the smile keys. */
final class ParityWindow {
  private static final String FIT = "_parity";

  private static final String REASON = "_reason";
  private static final String DISCOUNT = "_smile_discount";
  private static final String INCONSISTENT = "_inconsistent";

  private ParityWindow() {}

  static Column fit(String field) {
    return col(FIT).getField(field);
  }

  static Column isSmileInconsistent() {
    return fit("inconsistent");
  }

  /** Returns what a key takes from its cell, as text. */
  static Column text(Plan plan, SmileKey key) {
    Column text = Table.column(plan.lookup().indexOf(key.column())).cast("string");
    return switch (key.kind()) {
      case DAY -> regexp_replace(text, "[ T]\\d\\d?:.*", "");
      case SYMBOL -> concat_ws(" ", SymbolCells.ROOT.of(text), SymbolCells.EXPIRY.of(text));
      case VALUE, TIMESTAMP, EXPIRY, FORWARD -> text;
    };
  }

  /** Returns the quotes with their forwards. The rows have {@link Inversion#typed} columns. */
  static Quotes addedTo(Quotes quotes, Plan plan) {
    QuoteColumns quote = quotes.columns();
    // Spark takes a filter below a window only if all of its keys are columns.
    Map<String, Column> derived = new LinkedHashMap<>();
    List<Column> keys = new ArrayList<>();
    for (Column key : keys(plan, quote)) {
      if (FrameShim.expression(key) instanceof UnresolvedAttribute) {
        keys.add(key);
      } else {
        keys.add(col("_smile" + keys.size()));
        derived.put("_smile" + (keys.size() - 1), key);
      }
    }
    // Only the reason crosses the shuffle, and not the cells that it is worked out from.
    derived.put(REASON, quotes.reason().cast("string"));
    if (plan.has(Role.RATE)) {
      // Else its exponential is taken on both sides of the shuffle.
      derived.put(DISCOUNT, quote.discount());
      quote = quote.with(quote.fwd(), col(DISCOUNT));
    }
    Dataset<Row> unfitted = quotes.rows().withColumns(derived);
    Column hasConflict = array_contains(fit("conflicts"), quote.strike().cast("double"));
    Dataset<Row> rows =
        unfitted
            .withColumn(
                FIT,
                SmileAggregate.of(plan, unfitted, quote, col(REASON))
                    .over(Window.partitionBy(Columns.of(keys))))
            .withColumn(INCONSISTENT, isSmileInconsistent().or(coalesce(hasConflict, lit(false))));
    Column isInconsistent = col(INCONSISTENT);
    return new Quotes(
        rows,
        quote.with(
            plan.isFrom(Plan.PARITY, Role.FWD)
                ? when(not(isInconsistent), fit("fwd"))
                : quote.fwd(),
            plan.isFrom(Plan.PARITY, Role.DISCOUNT)
                ? when(not(isInconsistent), fit("discount"))
                : quote.discount()),
        quotes.readings(),
        coalesce(col(REASON), when(isInconsistent, Summary.INCONSISTENT_SMILE)),
        coalesce(quotes.detail(), when(isInconsistent, label(plan, quote))));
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
        && (key.kind() != Kind.DAY || TypedCells.type(column) instanceof DateType);
  }

  /** As text, one expiry may have several spellings. */
  private static boolean hasTypedExpiry(Plan plan) {
    PlannedColumn expiry = plan.column(time(plan));
    return expiry != null && !plan.usesCurve() && !(TypedCells.type(expiry) instanceof StringType);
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
    if (plan.usesCurve()) {
      keys.addAll(List.of(CurveJoin.swap("start"), CurveJoin.swap("end")));
    }
    // A column of forwards is among the smile keys, unless each row has its own reading.
    if (!plan.isFrom(Plan.PARITY, Role.FWD) && plan.indexOf(Role.FWD) < 0) {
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
            lit(plan.has(Role.T) || plan.usesCurve() ? "t = " : "expiry = "),
            quote.expiry().cast("string"));
    return concat_ws(
        ", ",
        Stream.concat(keys, Stream.of(expiry, concat(lit("in the file "), col(PlannedRows.FILE))))
            .toArray(Column[]::new));
  }
}
