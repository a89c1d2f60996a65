package io.bpvol.cli.internal.report;

import io.bpvol.OptionType;
import io.bpvol.Solver;
import io.bpvol.files.internal.cells.TypeWords;
import io.bpvol.internal.american.AnyExercise;
import io.bpvol.internal.conventions.Exercise;
import io.bpvol.internal.conventions.OptionTypes;
import io.bpvol.internal.inversion.Signs;
import io.bpvol.internal.surface.GoodQuotes;
import java.util.Comparator;
import java.util.Objects;
import org.apache.spark.sql.Row;

/**
 * A row of a smile. A number that it lacks is NaN.
 *
 * @param spread the ask less the bid
 * @param quality good, thin or outlier; empty without a vol
 */
record ShownQuote(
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
  static final Comparator<ShownQuote> ORDER =
      Comparator.comparingDouble(ShownQuote::strike)
          .thenComparing(ShownQuote::type)
          .thenComparingDouble(ShownQuote::price);

  static ShownQuote of(Row row) {
    String word = TypeWords.word(String.valueOf(row.<String>getAs("type")));
    return new ShownQuote(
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

  boolean isOutlier() {
    return quality.equals("outlier");
  }

  boolean isOutOfTheMoney() {
    return Signs.of(type) * (fwd - strike) <= 0;
  }

  /** Returns the distance from the money, in standard deviations. */
  double deviations() {
    return Math.abs(strike - fwd) / (vol * Math.sqrt(t));
  }

  /** Returns the quote for the fit of a smile, whose time it takes. */
  GoodQuotes.Point asPoint(double smileT, double tick) {
    double width = spread > 0 ? spread / 2 : tick;
    return new GoodQuotes.Point(
        vol, fwd, strike, smileT, uncertainty, volAt(price - width), volAt(price + width));
  }

  /** A price below the intrinsic value allows every vol down to 0. */
  private double volAt(double otherPrice) {
    Exercise exercise = isAmerican ? Exercise.AMERICAN : Exercise.EUROPEAN;
    double other =
        AnyExercise.normalVol(otherPrice, fwd, strike, t, type, discount, Solver.FAST, exercise);
    return Double.isNaN(other) ? 0 : other;
  }

  private static double number(Row row, String name) {
    return Objects.requireNonNullElse(row.getAs(name), Double.NaN);
  }
}
