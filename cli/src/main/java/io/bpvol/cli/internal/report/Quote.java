package io.bpvol.cli.internal.report;

import io.bpvol.OptionType;
import io.bpvol.files.internal.cells.TypeWords;
import io.bpvol.internal.conventions.Exercise;
import io.bpvol.internal.conventions.OptionTypes;
import java.util.Comparator;
import java.util.Objects;
import org.apache.spark.sql.Row;

/**
 * A row of a smile. A number that it lacks is NaN.
 *
 * @param spread the ask less the bid
 * @param quality good, thin or outlier; empty without a vol
 */
record Quote(
    double price,
    double fwd,
    double strike,
    double t,
    OptionType type,
    double discount,
    boolean isAmerican,
    double spread,
    double vol,
    double bidVol,
    double askVol,
    double uncertainty,
    String quality,
    String status) {
  static final Comparator<Quote> ORDER =
      Comparator.comparingDouble(Quote::strike)
          .thenComparing(Quote::type)
          .thenComparingDouble(Quote::price);

  static Quote of(Row row) {
    String word = TypeWords.word(String.valueOf(row.<String>getAs("type")));
    return new Quote(
        number(row, "price"),
        number(row, "fwd"),
        number(row, "strike"),
        number(row, "t"),
        Objects.requireNonNullElse(OptionTypes.parse(word), OptionType.CALL),
        number(row, "discount"),
        Exercise.parse(String.valueOf(row.<String>getAs("exercise"))) == Exercise.AMERICAN,
        number(row, "spread"),
        number(row, "vol"),
        number(row, "bid_vol"),
        number(row, "ask_vol"),
        number(row, "uncertainty"),
        Objects.requireNonNullElse(row.getAs("quality"), ""),
        row.getAs("status"));
  }

  boolean isGood() {
    return quality.equals("good");
  }

  private static double number(Row row, String name) {
    return Objects.requireNonNullElse(row.getAs(name), Double.NaN);
  }
}
