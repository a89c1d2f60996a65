package io.bpvol.cli.internal.report;

import static org.apache.spark.sql.functions.concat;
import static org.apache.spark.sql.functions.concat_ws;
import static org.apache.spark.sql.functions.length;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.regexp_replace;
import static org.apache.spark.sql.functions.replace;
import static org.apache.spark.sql.functions.trim;
import static org.apache.spark.sql.functions.upper;
import static org.apache.spark.sql.functions.when;

import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.plan.PlannedColumn;
import io.bpvol.files.internal.plan.PlannedColumn.Content;
import io.bpvol.files.internal.plan.SmileKey;
import io.bpvol.files.internal.plan.SmileKey.Kind;
import io.bpvol.files.internal.query.Inversion;
import io.bpvol.files.internal.query.ParityWindow;
import io.bpvol.files.internal.query.QuoteColumns;
import io.bpvol.files.internal.query.Tally;
import io.bpvol.files.internal.table.Table;
import java.util.List;
import java.util.function.Predicate;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * Each row as the solver gets it, with its vols and its smile's place: a day, a contract, an expiry
 * and a tenor. Those four are texts, which are empty where the table does not say.
 */
record ReportRows(Inversion inversion) {
  private static final int DATE_LENGTH = "yyyy-MM-dd".length();

  /** Running the query fills the tally, if there is one. */
  Dataset<Row> of(@Nullable Tally tally) {
    QuoteColumns quote = inversion.quote();
    List<Column> sides = quote.bidAndAsk();
    Column date = quote.terms().get(Role.EXPIRY);
    Column expiry = date != null ? withoutMidnight(date) : joined(key -> key.kind() == Kind.EXPIRY);
    String tenor = tenorColumn();
    Column contract =
        joined(
            key ->
                (key.kind() == Kind.VALUE || key.kind() == Kind.SYMBOL)
                    && !key.column().equals(tenor)
                    && !isDate(key));
    return inversion
        .source()
        .select(
            day().as("day"),
            // An option symbol's key repeats the expiry, which would make a contract of each.
            when(length(expiry).geq(DATE_LENGTH), replace(contract, concat(lit(" "), expiry)))
                .otherwise(contract)
                .as("contract"),
            expiry.as("expiry"),
            tenorLabel(tenor).as("tenor"),
            quote.price().try_cast("double").as("price"),
            quote.fwd().try_cast("double").as("fwd"),
            quote.strike().try_cast("double").as("strike"),
            quote.t().try_cast("double").as("t"),
            quote.optionType().cast("string").as("type"),
            quote.discount().try_cast("double").as("discount"),
            quote.exercise().cast("string").as("exercise"),
            (sides.isEmpty() ? lit(null).cast("double") : sides.get(1).minus(sides.get(0)))
                .as("spread"),
            inversion.result("normal_vol").as("vol"),
            inversion.isThin().as("thin"),
            inversion.result("normal_vol_bid").as("bid_vol"),
            inversion.result("normal_vol_ask").as("ask_vol"),
            inversion.status(tally).as("status"));
  }

  /** With the time of day only where that tells snapshots apart. */
  private Column day() {
    Column asOf = inversion.quote().terms().get(Role.AS_OF);
    boolean hasSnapshots =
        plan().smileKeys().stream().anyMatch(key -> key.kind() == Kind.TIMESTAMP);
    if (asOf != null) {
      return hasSnapshots ? withoutMidnight(asOf) : withoutMidnight(asOf).substr(1, DATE_LENGTH);
    }
    return joined(key -> key.kind() == (hasSnapshots ? Kind.TIMESTAMP : Kind.DAY));
  }

  /** A user's key may be a date, which has its own place. */
  private boolean isDate(SmileKey key) {
    return plan().smileKeys().stream()
        .anyMatch(
            other ->
                other.column().equals(key.column())
                    && other.kind() != Kind.VALUE
                    && other.kind() != Kind.SYMBOL);
  }

  private Column tenorLabel(@Nullable String column) {
    if (plan().holds(Role.TENOR, Content.DATES)) {
      return concat_ws("", inversion.swapTenor());
    }
    return column == null
        ? lit(plan().text(Role.TENOR))
        : concat_ws("", upper(trim(Table.column(plan().lookup().indexOf(column)).cast("string"))));
  }

  private @Nullable String tenorColumn() {
    PlannedColumn bound = plan().column(Role.TENOR);
    return bound != null
        ? bound.name()
        : plan().lookup().names().stream()
            .filter(
                name ->
                    Role.TENOR.hasName(name)
                        && Role.TENOR.rank(name) < Role.END_DATES
                        && !name.equals(plan().text(Role.T))
                        && !name.equals(plan().text(Role.EXPIRY)))
            .findFirst()
            .orElse(null);
  }

  private Column joined(Predicate<SmileKey> isWanted) {
    return concat_ws(
        " ",
        plan().smileKeys().stream()
            .filter(isWanted)
            .map(key -> ParityWindow.text(plan(), key))
            .toArray(Column[]::new));
  }

  private Plan plan() {
    return inversion.plan();
  }

  private static Column withoutMidnight(Column date) {
    return concat_ws("", regexp_replace(date.cast("string"), "[ T]00:00(:00)?$", ""));
  }
}
