package io.bpvol.benchmarks.internal;

import io.bpvol.American;
import io.bpvol.Bachelier;
import io.bpvol.OptionType;
import io.bpvol.Status;
import java.util.SplittableRandom;

/** Seeded columns of quotes, no two rows alike unless they are the paper's. */
final class QuoteSet {
  static final double[] PAPER_STRIKES = {
    1.001, 1.01, 1.1, 1.5, 2, 3, 5, 7, 8, 0.999, 0.99, 0.9, 0.5, 0, -0.5, -1
  };

  final double[] price;
  final double[] fwd;
  final double[] strike;
  final double[] t;
  final double[] discount;
  final OptionType[] type;
  final double[] vols;
  final double[] out;

  /**
   * @param kind {@code shuffled}: rate calls within four standard deviations, in random order;
   *     {@code paper}: the paper's 16 strikes in rotation; {@code intrinsic}: shuffled, with 15% of
   *     rows at intrinsic and 15% below; {@code mixed}: shuffled calls and puts with discounts;
   *     {@code straddles}: the same, a third of them straddles; {@code american}: American calls
   *     and puts at rates of 1% to 6% and up to four years, from the exercise boundary to four
   *     standard deviations out of the money; {@code tail}: 12 to 36 standard deviations out of the
   *     money
   */
  QuoteSet(String kind, int rows) {
    price = new double[rows];
    fwd = new double[rows];
    strike = new double[rows];
    t = new double[rows];
    discount = new double[rows];
    type = new OptionType[rows];
    vols = new double[rows];
    out = new double[rows];
    SplittableRandom random = new SplittableRandom(1);
    boolean paper = kind.equals("paper");
    boolean straddles = kind.equals("straddles");
    boolean american = kind.equals("american");
    boolean mixed = american || straddles || kind.equals("mixed");
    for (int i = 0; i < rows; i++) {
      double vol = paper ? 1 : random.nextDouble(0.001, 0.02);
      vols[i] = vol;
      double d = kind.equals("tail") ? random.nextDouble(12, 36) : random.nextDouble(-4, 4);
      fwd[i] = paper ? 1 : random.nextDouble(-0.01, 0.06);
      t[i] = paper ? 1 : Math.exp(random.nextDouble(Math.log(1.0 / 365), Math.log(50)));
      strike[i] =
          paper ? PAPER_STRIKES[i % PAPER_STRIKES.length] : fwd[i] + d * vol * Math.sqrt(t[i]);
      type[i] = mixed && random.nextBoolean() ? OptionType.PUT : OptionType.CALL;
      type[i] = straddles && random.nextInt(3) == 0 ? OptionType.STRADDLE : type[i];
      discount[i] = mixed ? random.nextDouble(0.5, 20) : 1;
      price[i] = Bachelier.price(vol, fwd[i], strike[i], t[i], type[i], discount[i]);
      if (american) {
        makeAmerican(i, random);
      }
      if (kind.equals("intrinsic") && random.nextDouble() < 0.3) {
        price[i] = Math.max(fwd[i] - strike[i], 0) - (random.nextBoolean() ? 0 : 1e-4);
      }
    }
  }

  private void makeAmerican(int i, SplittableRandom random) {
    t[i] = Math.exp(random.nextDouble(Math.log(1.0 / 365), Math.log(4)));
    discount[i] = Math.exp(-t[i] * random.nextDouble(0.01, 0.06));
    do {
      strike[i] = fwd[i] + random.nextDouble(-4, 4) * vols[i] * Math.sqrt(t[i]);
      price[i] = American.price(vols[i], fwd[i], strike[i], t[i], type[i], discount[i]);
    } while (American.status(price[i], fwd[i], strike[i], t[i], type[i], discount[i]) != Status.OK);
  }
}
