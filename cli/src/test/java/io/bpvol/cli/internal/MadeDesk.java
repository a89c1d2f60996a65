package io.bpvol.cli.internal;

import io.bpvol.Bachelier;
import io.bpvol.OptionType;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A seeded desk that gets a file each day, always in one layout, unless its vendor changes one
 * thing.
 */
final class MadeDesk {
  enum Market {
    SWAPTIONS(0.035, 0.009, 1e-7, "decimal"),
    OIL(70, 25, 0.01, "price"),
    SPREAD(-1.5, 4, 0.001, "price"),
    SOFR(96, 0.9, 0.0025, "percent");

    final double fwd;
    final double vol;
    final double tick;
    final String unit;

    Market(double fwd, double vol, double tick, String unit) {
      this.fwd = fwd;
      this.vol = vol;
      this.tick = tick;
      this.unit = unit;
    }
  }

  enum Shape {
    PAIRS,
    PAIRS_WITHOUT_A_FORWARD,
    SIDE_BY_SIDE,
    OUT_OF_THE_MONEY,
    BLOTTER
  }

  enum Change {
    NONE,
    CRASH,
    LARGER_UNIT,
    SMALLER_UNIT,
    SIDES,
    DATE_ORDER,
    SEPARATOR,
    DECIMAL_SEPARATOR,
    PRICES_TIMES_TEN,
    PRICES_OVER_TEN,
    PRICES_IN_CENTS,
    STRIKES_IN_CENTS
  }

  /**
   * @param vols for each row of the result, its true vol if it is near the money; else NaN
   */
  record Day(String text, List<Double> vols) {}

  final Market market;
  final Shape shape;
  private final long seed;
  private final boolean isDayFirst;
  private final boolean hasDecimalCommas;
  private final boolean namesItsColumns;
  private final int expiries;
  private final int expiryDay;
  private final int strikes;
  private final LocalDate start;

  MadeDesk(long seed) {
    this.seed = seed;
    SplittableRandom random = new SplittableRandom(seed);
    market = Market.values()[Math.floorMod(seed, Market.values().length)];
    shape = Shape.values()[Math.floorMod(seed, Shape.values().length)];
    isDayFirst = random.nextBoolean();
    hasDecimalCommas = random.nextBoolean();
    namesItsColumns = random.nextBoolean();
    expiries = random.nextInt(1, 5);
    expiryDay = random.nextInt(1, 20);
    strikes = random.nextInt(4, 13);
    start = LocalDate.of(2025, random.nextInt(1, 13), random.nextInt(1, 16));
  }

  /** A flag that the user gave must not switch a later check off. */
  String flags() {
    return "--unit %s --date-format %s --decimal %s"
            .formatted(
                market.unit, isDayFirst ? "day-first" : "month-first", hasDecimalCommas ? "," : ".")
        + (namesItsColumns && shape != Shape.SIDE_BY_SIDE
            ? " --option-type side --price price --strike strike"
            : "")
        + (namesItsColumns && hasForward() ? " --fwd fwd --discount discount" : "");
  }

  /** Returns the file of so many days after the first. */
  Day day(int number, Change change) {
    SplittableRandom random = new SplittableRandom(1000 * seed + number);
    LocalDate date = start.plusDays(number);
    // The market wanders from where the plan saw it.
    double drift = Math.min(0.35, 0.08 * Math.sqrt(number));
    double level =
        market.vol * Math.exp(drift * random.nextDouble(-1, 1)) * (change == Change.CRASH ? 3 : 1);
    double slope = random.nextDouble(-0.08, 0.08);
    double spot = market.fwd + market.vol * drift * random.nextDouble(-1, 1);
    Writer file = new Writer(change, date);
    for (int i = 0; i < (shape == Shape.BLOTTER ? 5 * strikes : expiries); i++) {
      int months = shape == Shape.BLOTTER ? random.nextInt(2, 60) : 2 + 3 * i;
      LocalDate expiry =
          date.plusMonths(months)
              .withDayOfMonth(shape == Shape.BLOTTER ? random.nextInt(1, 29) : expiryDay);
      double t = ChronoUnit.DAYS.between(date, expiry) / 365.0;
      double fwd = rounded(spot + 0.1 * market.vol * t);
      double discount =
          market == Market.SWAPTIONS
              ? random.nextInt(4, 17)
              : Math.rint(1e4 * Math.exp(-0.04 * t)) / 1e4;
      double atTheMoney = level * Math.pow(t, slope) * (1 + 0.03 * random.nextGaussian());
      // Strikes are listed for the usual vol, and stay where they are in a crash.
      double step = 4 * market.vol * Math.sqrt(t) / strikes;
      double centre = fwd + step * random.nextDouble(-0.5, 0.5);
      for (int k = 0; k < (shape == Shape.BLOTTER ? 1 : strikes); k++) {
        double strike =
            rounded(
                centre
                    + step
                        * (shape == Shape.BLOTTER
                            ? strikes * random.nextInt(-2, 3) / 10.0
                            : k - strikes / 2));
        double d = (strike - fwd) / (atTheMoney * Math.sqrt(t));
        double vol = atTheMoney * (1 + 0.04 * d + 0.03 * d * d);
        double[] prices = new double[2];
        for (int side = 0; side < 2; side++) {
          double stale =
              Math.abs(d) > 1.3 && random.nextInt(4) == 0 ? 0.2 * step * random.nextGaussian() : 0;
          OptionType type = side == 0 ? OptionType.CALL : OptionType.PUT;
          prices[side] =
              Math.max(
                  market.tick,
                  rounded(Bachelier.price(vol, fwd + stale, strike, t, type, discount)));
        }
        boolean isEitherSide = shape == Shape.BLOTTER && random.nextInt(5) == 0;
        boolean isPut = isEitherSide ? random.nextBoolean() : strike < fwd;
        file.add(
            expiry,
            fwd,
            discount,
            strike,
            prices,
            isPut ? 1 : 0,
            Math.abs(d) < 0.8 ? vol : Double.NaN);
      }
    }
    return new Day(String.join("\n", file.lines), file.vols);
  }

  @Override
  public String toString() {
    return "desk %d: %s %s %s".formatted(seed, market, shape, flags());
  }

  private boolean hasForward() {
    return shape != Shape.SIDE_BY_SIDE && shape != Shape.PAIRS_WITHOUT_A_FORWARD;
  }

  private double rounded(double price) {
    return market.tick * Math.rint(price / market.tick);
  }

  private final class Writer {
    final List<String> lines = new ArrayList<>();
    final List<Double> vols = new ArrayList<>();
    private final Change change;
    private final LocalDate date;

    Writer(Change change, LocalDate date) {
      this.change = change;
      this.date = date;
      line(
          "date",
          "expiry",
          "strike",
          shape == Shape.SIDE_BY_SIDE ? "call_price" : "side",
          shape == Shape.SIDE_BY_SIDE ? "put_price" : "price",
          hasForward() ? "fwd" : "note",
          hasForward() ? "discount" : "remark");
    }

    void add(
        LocalDate expiry,
        double fwd,
        double discount,
        double strike,
        double[] prices,
        int onlySide,
        double vol) {
      int swap = change == Change.SIDES ? 1 : 0;
      String strikeText = number(strike * unit() * (change == Change.STRIKES_IN_CENTS ? 100 : 1));
      if (shape == Shape.SIDE_BY_SIDE) {
        line(
            text(date),
            text(expiry),
            strikeText,
            price(prices[swap]),
            price(prices[1 - swap]),
            "",
            "");
        vols.addAll(List.of(vol, vol));
        return;
      }
      for (int side = 0; side < 2; side++) {
        if (side == onlySide || (shape != Shape.BLOTTER && shape != Shape.OUT_OF_THE_MONEY)) {
          line(
              text(date),
              text(expiry),
              strikeText,
              side == swap ? "C" : "P",
              price(prices[side]),
              hasForward() ? number(fwd * unit()) : "",
              hasForward() ? number(discount) : "");
          vols.add(vol);
        }
      }
    }

    private double unit() {
      return change == Change.SMALLER_UNIT ? 100 : change == Change.LARGER_UNIT ? 0.01 : 1;
    }

    private String price(double price) {
      return number(
          price
              * unit()
              * switch (change) {
                case PRICES_TIMES_TEN -> 10;
                case PRICES_OVER_TEN -> 0.1;
                case PRICES_IN_CENTS -> 100;
                default -> 1;
              });
    }

    private String number(double value) {
      String text =
          new BigDecimal(value).round(new MathContext(9)).stripTrailingZeros().toPlainString();
      return hasDecimalCommas != (change == Change.DECIMAL_SEPARATOR)
          ? text.replace('.', ',')
          : text;
    }

    private String text(LocalDate day) {
      return day.format(
          DateTimeFormatter.ofPattern(
              isDayFirst != (change == Change.DATE_ORDER) ? "dd/MM/yyyy" : "MM/dd/yyyy"));
    }

    private void line(String... cells) {
      lines.add(String.join(change == Change.SEPARATOR ? "|" : ";", cells));
    }
  }
}
