package io.bpvol.cli.internal;

import io.bpvol.Bachelier;
import io.bpvol.OptionType;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A seeded chain with noise and ticks, in one of the shapes that vendors use, with at most one
 * mistake.
 */
final class MadeChain {
  enum Market {
    SWAPTIONS,
    OIL,
    SPREAD,
    SOFR
  }

  enum Shape {
    LONG,
    CALLS,
    OUT_OF_THE_MONEY,
    CODES,
    PREFIXED,
    MIRRORED,
    SCATTERED
  }

  enum Mistake {
    NONE,
    DAYS,
    SWAPPED,
    CASH,
    NO_DISCOUNT
  }

  final Market market;
  final Shape shape;
  final Mistake mistake;

  /** For each row of the output: its true vol if noise moves it little, else NaN. */
  final List<Double> vols = new ArrayList<>();

  private final SplittableRandom random;
  private final List<String> lines = new ArrayList<>();
  private final boolean callIsOne;
  private final boolean isStale;
  private final double tick;

  MadeChain(long seed, boolean isRight) {
    random = new SplittableRandom(seed);
    market = pick(Market.values());
    shape = pick(Shape.values());
    mistake = isRight ? Mistake.NONE : pick(mistakes());
    callIsOne = random.nextBoolean();
    isStale = random.nextInt(3) == 0;
    tick = medianVol() * pick(new Double[] {1e-9, 1e-4, 1e-3, 2.5e-3});
    lines.add(header());
    int smiles = shape == Shape.SCATTERED ? 40 : random.nextInt(1, 5);
    for (int i = 0; i < smiles; i++) {
      addSmile(
          market == Market.SWAPTIONS && mistake != Mistake.DAYS
              ? List.of(0.25, 2.0, 10.0, 30.0).get((int) ((seed + i) % 4))
              : (91 + 63 * (i % 9)) / 365.0);
    }
  }

  String text() {
    return String.join("\n", lines);
  }

  String flags() {
    return switch (market) {
      case SWAPTIONS -> "";
      case SOFR -> "--unit percent";
      default -> "--unit price";
    };
  }

  @Override
  public String toString() {
    return "%s %s %s stale=%s tick=%s".formatted(market, shape, mistake, isStale, tick);
  }

  /** Those that prices can show: parity undoes a factor, and rows without a smile have no slope. */
  private Mistake[] mistakes() {
    return switch (shape) {
      case PREFIXED, MIRRORED, CODES -> new Mistake[] {Mistake.DAYS, Mistake.CASH};
      case SCATTERED -> new Mistake[] {Mistake.DAYS, Mistake.CASH, Mistake.SWAPPED};
      default ->
          new Mistake[] {
            Mistake.DAYS,
            Mistake.CASH,
            Mistake.SWAPPED,
            market == Market.SWAPTIONS ? Mistake.NO_DISCOUNT : Mistake.SWAPPED
          };
    };
  }

  private double medianVol() {
    return List.of(0.008, 20.0, 4.0, 0.8).get(List.of(Market.values()).indexOf(market));
  }

  private String header() {
    String discount = mistake == Mistake.NO_DISCOUNT ? "other" : "discount";
    return switch (shape) {
      case PREFIXED -> "t,call_bid,call_ask,strike,put_bid,put_ask";
      case MIRRORED -> "t,Bid,Ask,Strike,Ask,Bid";
      case CALLS -> "t,price,fwd,strike," + discount;
      default -> "t,price,fwd,strike," + discount + ",cp";
    };
  }

  private void addSmile(double t) {
    double deviation = medianVol() * random.nextDouble(0.6, 1.5) * Math.sqrt(t);
    double fwd =
        switch (market) {
          case SWAPTIONS -> random.nextDouble(-0.01, 0.05);
          case OIL -> random.nextDouble(40, 110);
          case SPREAD -> random.nextDouble(-3, 3);
          case SOFR -> random.nextDouble(95, 99);
        };
    double discount =
        market == Market.SWAPTIONS
            ? random.nextDouble(3, 20)
            : Math.exp(-t * random.nextDouble(0, 0.05));
    int count =
        shape == Shape.SCATTERED
            ? 1
            : random.nextInt(
                mistake == Mistake.NONE && random.nextBoolean() ? 3 : 7,
                random.nextBoolean() ? 9 : 40);
    double reach = random.nextDouble(1.2, 3.5);
    double centre = random.nextDouble(-0.3, 0.3);
    double skew = random.nextDouble(-0.05, 0.05);
    String time = String.valueOf(mistake == Mistake.DAYS ? Math.rint(365 * t) : t);
    for (int i = 0; i < count; i++) {
      double d =
          centre + reach * (count == 1 ? random.nextDouble(-1, 1) : 2.0 * i / (count - 1) - 1);
      double vol = deviation / Math.sqrt(t) * (1 + skew * d + 0.02 * d * d);
      double strike = fwd + d * deviation;
      double[] prices = new double[2];
      for (int side = 0; side < 2; side++) {
        double then =
            isStale && Math.abs(d) > 1 && random.nextBoolean()
                ? fwd + 0.15 * deviation * random.nextGaussian()
                : fwd;
        double noisy = vol * (1 + (tick < 1e-6 * vol ? 0 : 0.004 * random.nextGaussian()));
        double price =
            Bachelier.price(
                noisy, then, strike, t, side == 0 ? OptionType.CALL : OptionType.PUT, discount);
        prices[side] = tick * Math.max(1, Math.rint(price / tick)) * cash();
      }
      addRows(time, prices, fwd, strike, discount, Math.abs(d) < 0.8 ? vol : Double.NaN);
    }
  }

  private double cash() {
    return mistake != Mistake.CASH
        ? 1
        : market == Market.SWAPTIONS
            ? 5e7
            : market == Market.SOFR ? 2500 : shape == Shape.SCATTERED ? 42_000 : 1000;
  }

  private void addRows(
      String time, double[] prices, double fwd, double strike, double discount, double vol) {
    double half = tick * cash();
    if (shape == Shape.PREFIXED || shape == Shape.MIRRORED) {
      double putFirst = shape == Shape.MIRRORED ? half : -half;
      add(
          time,
          prices[0] - half,
          prices[0] + half,
          strike,
          prices[1] + putFirst,
          prices[1] - putFirst);
      vols.addAll(List.of(vol, vol));
      return;
    }
    int only =
        switch (shape) {
          case CALLS -> 0;
          case OUT_OF_THE_MONEY -> strike < fwd ? 1 : 0;
          case SCATTERED -> random.nextInt(2);
          default -> -1;
        };
    for (int side = 0; side < 2; side++) {
      if (only < 0 || side == only) {
        int label = mistake == Mistake.SWAPPED ? 1 - side : side;
        if (shape == Shape.CALLS) {
          add(time, prices[label], fwd, strike, discount);
        } else {
          add(
              time,
              prices[side],
              fwd,
              strike,
              discount,
              shape == Shape.CODES
                  ? ((label == 0) == callIsOne ? "1" : "0")
                  : label == 0 ? "C" : "P");
        }
        vols.add(vol);
      }
    }
  }

  private void add(Object... cells) {
    lines.add(Stream.of(cells).map(String::valueOf).collect(Collectors.joining(",")));
  }

  private <T> T pick(T[] choices) {
    return choices[random.nextInt(choices.length)];
  }
}
