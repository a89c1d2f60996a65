package io.bpvol.files.internal.curves;

import static org.apache.spark.sql.functions.broadcast;
import static org.apache.spark.sql.functions.call_function;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.translate;
import static org.apache.spark.sql.functions.trim;
import static org.apache.spark.sql.functions.upper;
import static org.apache.spark.sql.functions.when;

import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.session.Spelled;
import io.bpvol.files.internal.table.Table;
import io.bpvol.internal.conventions.Exercise;
import io.bpvol.internal.conventions.SwapConvention;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** Joins each trade to its day's curve, and gives its swap or the reason why it has none. */
public final class SwapColumns {
  /** Beyond those of {@code bp_vol_status}. */
  public static final List<String> STATUSES =
      List.of(
          "no_curve",
          "bad_curve",
          "not_a_swaption",
          "not_european",
          "unknown_convention",
          "outside_calendar");

  private static final String SWAP = "_swap";

  private final List<Curves.Keyed> sets;
  private final @Nullable Column asOf;
  private final Column expiry;
  private final Column tenor;
  private final Column convention;
  private final Column isCap;
  private final Column isOtherStyle;

  /** Without an as-of date, a trade must have one curve to choose from. */
  public SwapColumns(
      Curves curves,
      @Nullable Column asOf,
      Column expiry,
      Column tenor,
      Column convention,
      Column optionType,
      Column exercise,
      Table trades)
      throws IOException {
    this.sets = curves.forTrades(trades);
    this.asOf = asOf;
    this.expiry = expiry;
    this.tenor = tenor;
    this.convention = convention;
    this.isCap = coalesce(optionType.cast("string").rlike("(?i)cap|floor"), lit(false));
    this.isOtherStyle = coalesce(not(Spelled.as(Exercise.EUROPEAN, exercise)), lit(false));
    for (Curves.Keyed set : sets) {
      List<Row> names =
          asOf != null
              ? List.of()
              : set.curves()
                  .select(
                      set.keys().keySet().stream().map(name -> col(name)).toArray(Column[]::new))
                  .collectAsList();
      if (Set.copyOf(names).size() < names.size()) {
        throw new UserError(
            "The curve file holds several days, and the trades have no date. Give --as-of: a column, or a date such as 2025-01-15.");
      }
    }
  }

  public Dataset<Row> addedTo(Dataset<Row> trades) {
    Dataset<Row> rows = trades;
    for (Curves.Keyed set : sets) {
      // Under a new name, so that the second join is not ambiguous.
      String suffix = set.name();
      Dataset<Row> curves =
          set.curves()
              .toDF(
                  Stream.of(set.curves().columns())
                      .map(name -> name.equals(suffix) ? name : name + suffix)
                      .toArray(String[]::new));
      Column same =
          asOf == null ? lit(true) : asOf.cast("date").equalTo(col(CurveFile.DAY + suffix));
      for (Map.Entry<String, Column> key : set.keys().entrySet()) {
        same = same.and(key.getValue().eqNullSafe(col(key.getKey() + suffix)));
      }
      // A broadcast join streams the trades in their order, and copies no curve.
      rows = rows.join(broadcast(curves), same, "left");
    }
    return rows.withColumn(
        SWAP,
        when(
            not(isCap.or(isOtherStyle)),
            call_function(
                "swap_forward", col(Curves.CURVE), expiry, tenor, convention, projection())));
  }

  public Column fwd() {
    return col(SWAP + ".fwd");
  }

  public Column annuity() {
    return col(SWAP + ".annuity");
  }

  public Column t() {
    return col(SWAP + ".t");
  }

  /** NULL for a trade that has a swap. */
  public Column reason() {
    Column curve = col(Curves.CURVE);
    Column other = sets.size() > 1 ? projection() : curve;
    Column daysDiffer =
        sets.size() > 1
            ? curve
                .getField("date")
                .notEqual(other.getField("date"))
                .and(isOk(curve))
                .and(isOk(other))
            : lit(false);
    Object[] conventions = SwapConvention.SPELLINGS.split(", ");
    return when(col(SWAP).isNotNull(), lit(null))
        .when(isCap, "not_a_swaption")
        .when(isOtherStyle, "not_european")
        .when(
            expiry
                .isNull()
                .or(tenor.isNull())
                .or(convention.isNull())
                .or(asOf == null ? lit(false) : asOf.isNull()),
            "missing")
        .when(curve.isNull().or(other.isNull()).or(daysDiffer), "no_curve")
        .when(not(isOk(curve).and(isOk(other))), "bad_curve")
        .when(
            not(translate(upper(trim(convention)), " _", "--").isin(conventions)),
            "unknown_convention")
        // An expiry just after the curve's date may roll back to before it.
        .when(
            call_function("year_fraction", curve.getField("date"), expiry).lt(5.0 / 365), "expired")
        .otherwise("outside_calendar");
  }

  private Column projection() {
    return sets.size() > 1 ? col(Curves.PROJECTION) : lit(null);
  }

  private static Column isOk(Column curve) {
    return curve.getField("status").equalTo("ok");
  }
}
