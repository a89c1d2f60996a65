package io.bpvol.spark.internal.kernels;

import io.bpvol.OptionType;
import io.bpvol.internal.conventions.Exercise;
import io.bpvol.internal.smile.SabrStarts;
import io.bpvol.smile.Arbitrage;
import io.bpvol.smile.Parity;
import io.bpvol.smile.SabrFit;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.util.GenericArrayData;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** The aggregates of one smile's quotes. */
@SuppressWarnings("EnumOrdinal")
public final class SmileKernels {
  /** Stands for the word {@code vega} as a weight. Any other negative weight skips its row. */
  public static final double VEGA = -Double.MIN_VALUE;

  private static final List<OptionType> TYPES = List.of(OptionType.values());

  private SmileKernels() {}

  public static @Nullable Object parityForward(GroupRows rows) {
    Parity parity =
        Parity.of(
                rows.map(
                    r ->
                        isKnown(r, 2, 4)
                            ? new Parity.Quote(
                                r[0], r[1], TYPES.get((int) r[2]), r[3], isAmerican(r, 4))
                            : null))
            .orElse(null);
    return parity == null ? null : struct(parity.fwd(), parity.discount(), parity.pairs());
  }

  public static @Nullable Object smileArbitrage(GroupRows rows) {
    List<Arbitrage> found =
        Arbitrage.find(
                rows.map(
                    r ->
                        isKnown(r, 3, 6)
                            ? new Arbitrage.Quote(
                                r[0],
                                r[1],
                                r[2],
                                TYPES.get((int) r[3]),
                                r[4],
                                r[5],
                                isAmerican(r, 6))
                            : null))
            .orElse(null);
    return found == null
        ? null
        : new GenericArrayData(
            found.stream()
                .map(each -> struct(UTF8String.fromString(each.kind()), each.strike(), each.size()))
                .toArray());
  }

  private static boolean isUsable(SabrFit.Quote quote, double beta, double shift) {
    return SabrStarts.isUsable(
        new SabrStarts.Quote(quote.vol(), quote.fwd(), quote.strike(), quote.t(), quote.weight()),
        beta,
        shift);
  }

  public static @Nullable Object sabrFit(GroupRows rows) {
    record Row(SabrFit.Quote quote, double beta, double shift) {}
    List<Row> usable = rows.map(r -> new Row(sabrQuote(r), r[4] + 0.0, r[5] + 0.0));
    usable.removeIf(row -> !isUsable(row.quote, row.beta, row.shift));
    if (usable.isEmpty()) {
      return null;
    }
    Row any = usable.get(0);
    List<SabrFit.Quote> quotes = new ArrayList<>(usable.size());
    for (Row row : usable) {
      if (row.beta != any.beta || row.shift != any.shift) {
        return null;
      }
      quotes.add(row.quote);
    }
    SabrFit fit = SabrFit.of(quotes, any.beta, any.shift).orElse(null);
    return fit == null
        ? null
        : struct(
            fit.alpha(), fit.beta(), fit.rho(), fit.nu(), fit.shift(), fit.rmse(), fit.points());
  }

  /** Returns whether a row's option type and exercise mean something. */
  private static boolean isKnown(double[] row, int type, int exercise) {
    return !Double.isNaN(row[type] + (exercise < row.length ? row[exercise] : 0));
  }

  private static boolean isAmerican(double[] row, int position) {
    return position < row.length && row[position] == Exercise.AMERICAN.ordinal();
  }

  private static SabrFit.Quote sabrQuote(double[] row) {
    SabrFit.Quote quote = new SabrFit.Quote(row[0], row[1], row[2], row[3], row[6]);
    return row[6] == VEGA ? quote.weightedByVega() : quote;
  }

  private static GenericInternalRow struct(Object... fields) {
    return new GenericInternalRow(fields);
  }
}
