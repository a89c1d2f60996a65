package io.bpvol.files.internal.chains;

import static org.apache.spark.sql.functions.broadcast;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.isnan;
import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.min;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.when;
import static org.apache.spark.sql.types.DataTypes.BooleanType;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.IntegerType;

import io.bpvol.OptionType;
import io.bpvol.files.internal.formats.Limits;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.roles.QuoteColumns;
import io.bpvol.files.internal.session.Calls;
import io.bpvol.files.internal.session.Columns;
import io.bpvol.files.internal.session.Spelled;
import io.bpvol.internal.conventions.Exercise;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Each smile's {@link ParityFit}, from one pass over the input, and joined back to its rows. */
public final class ParityTable {
  public static final String FWD = "_implied_fwd";
  public static final String DISCOUNT = "_implied_discount";

  private static final StructType FIT =
      new StructType()
          .add("fwd", DoubleType)
          .add("discount", DoubleType)
          .add("settled", BooleanType)
          .add("strangers", IntegerType);

  private final List<Column> keys;
  private final Dataset<Row> smiles;
  private final List<Row> fits;

  /** The quote's forward and discount are NULL where the mapping takes them from parity. */
  public ParityTable(
      Dataset<Row> rows, QuoteColumns quote, List<Column> keys, boolean mustFitDiscount) {
    this.keys = keys;
    Column[] named =
        IntStream.range(0, keys.size())
            .mapToObj(i -> keys.get(i).as(key(i)))
            .toArray(Column[]::new);
    Column[] names =
        IntStream.range(0, keys.size()).mapToObj(i -> col(key(i))).toArray(Column[]::new);
    Column price = quote.price().cast("double");
    Column call = when(Spelled.as(OptionType.CALL, quote.optionType()), price);
    Column put = when(Spelled.as(OptionType.PUT, quote.optionType()), price);
    // A price of 0 stands for no trade.
    Dataset<Row> strikes =
        rows.where(price.gt(0).and(not(isnan(price))))
            .groupBy(Columns.of(named, quote.strike().cast("double").as("strike")))
            .agg(
                min(call).as("call"),
                min(put).as("put"),
                max(call).as("call2"),
                max(put).as("put2"),
                min(quote.t().cast("double")).as("t"),
                min(quote.discount().cast("double")).as("discount"),
                max(Spelled.as(Exercise.AMERICAN, quote.exercise())).as("american"))
            .where("call IS NOT NULL AND put IS NOT NULL AND strike IS NOT NULL");
    Dataset<Row> fitted =
        strikes
            .groupBy(names)
            .agg(
                Calls.pure(
                        new Fitter(mustFitDiscount),
                        "fit",
                        FIT,
                        expr(
                            "struct(collect_list(array(strike, (call + call2) / 2, (put + put2) / 2)), coalesce(min(t), 0D), coalesce(median(discount), double('NaN')), coalesce(max(american), false))"))
                    .as("fit"),
                expr("count(*)").as("pairs"),
                expr("count_if(call != call2 OR put != put2)").as("repeats"))
            .where("fit IS NOT NULL")
            .select(
                Columns.of(
                    names,
                    col("fit.fwd").as(FWD),
                    col("fit.discount").as(DISCOUNT),
                    col("fit.settled"),
                    col("fit.strangers"),
                    col("pairs"),
                    col("repeats")));
    fits = fitted.limit(Limits.SMILES + 1).collectAsList();
    if (fits.size() > Limits.SMILES) {
      throw new UserError(
          "The input has over %d smiles, the limit for parity. Invert it in parts, or use parity_forward in SQL.",
          Limits.SMILES);
    }
    smiles =
        rows.sparkSession()
            .createDataFrame(fits, fitted.schema())
            .select(Columns.of(names, col(FWD), col(DISCOUNT)));
  }

  /** The rows, in their order, with {@link #FWD} and {@link #DISCOUNT}. */
  public Dataset<Row> joinedTo(Dataset<Row> rows) {
    Column same =
        IntStream.range(0, keys.size())
            .mapToObj(i -> keys.get(i).eqNullSafe(col(key(i))))
            .reduce(Column::and)
            .orElseThrow();
    return rows.join(broadcast(smiles), same, "left");
  }

  public int count() {
    return fits.size();
  }

  public long unsettled() {
    return fits.stream().filter(fit -> !fit.<Boolean>getAs("settled")).count();
  }

  /**
   * Smiles in which a strike has two prices of one type, or is at the money far from the forward.
   */
  public long doubtful() {
    return fits.stream()
        .filter(fit -> fit.<Long>getAs("repeats") + fit.<Integer>getAs("strangers") > 0)
        .count();
  }

  /** Whether that is more than a stray quote. */
  public boolean mixesUnderlyings() {
    return fits.stream()
        .anyMatch(
            fit ->
                4 * fit.<Long>getAs("repeats") > fit.<Long>getAs("pairs")
                    || fit.<Integer>getAs("strangers") > 1);
  }

  private static String key(int index) {
    return "_key" + index;
  }

  /** Generated code calls this. */
  public record Fitter(boolean mustFitDiscount) implements Serializable {
    /** From the pairs, t, the discount and whether the options are American. */
    public @Nullable InternalRow fit(InternalRow smile) {
      ArrayData strikes = smile.getArray(0);
      List<CallAndPut> pairs =
          IntStream.range(0, strikes.numElements())
              .mapToObj(strikes::getArray)
              .map(pair -> new CallAndPut(pair.getDouble(0), pair.getDouble(1), pair.getDouble(2)))
              .sorted(Comparator.comparingDouble(CallAndPut::strike))
              .toList();
      ParityFit fit =
          ParityFit.of(
              pairs,
              smile.getDouble(1),
              smile.getDouble(2),
              smile.getBoolean(3) ? Exercise.AMERICAN : Exercise.EUROPEAN,
              mustFitDiscount);
      return fit == null
          ? null
          : new GenericInternalRow(
              new Object[] {fit.fwd(), fit.discount(), fit.isSettled(), fit.strangers()});
    }
  }
}
