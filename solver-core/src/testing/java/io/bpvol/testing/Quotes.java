package io.bpvol.testing;

import io.bpvol.Bachelier;
import io.bpvol.OptionType;
import java.util.List;
import java.util.SplittableRandom;

/** Seeded quotes of every kind: ordinary, far out, at and around intrinsic, extreme and bad. */
public final class Quotes {
  public static final List<Double> AWKWARD =
      List.of(
          0.0,
          -0.0,
          1.0,
          -1.0,
          Double.NaN,
          Double.POSITIVE_INFINITY,
          Double.NEGATIVE_INFINITY,
          Double.MIN_VALUE,
          -Double.MIN_VALUE,
          Double.MIN_NORMAL,
          Double.MAX_VALUE,
          -Double.MAX_VALUE,
          1e-300,
          1e300);

  public final double[] price;
  public final double[] fwd;
  public final double[] strike;
  public final double[] t;
  public final double[] discount;
  public final OptionType[] type;

  public Quotes(int rows, long seed) {
    price = new double[rows];
    fwd = new double[rows];
    strike = new double[rows];
    t = new double[rows];
    discount = new double[rows];
    type = new OptionType[rows];
    SplittableRandom random = new SplittableRandom(seed);
    for (int i = 0; i < rows; i++) {
      // Runs of clean calls, clean mixed rows and dirty rows, so that every path takes whole
      // blocks.
      int run = i / 1000 % 4;
      type[i] = List.of(OptionType.values()).get(random.nextInt(Math.min(run + 1, 3)));
      double vol = random.nextDouble(0.001, 0.02);
      double d = run == 3 ? random.nextDouble(-40, 40) : random.nextDouble(-4, 4);
      t[i] = random.nextDouble(0.01, 30);
      fwd[i] = random.nextDouble(-0.01, 0.06);
      strike[i] = fwd[i] + d * vol * Math.sqrt(t[i]);
      discount[i] = run == 0 || random.nextBoolean() ? 1 : random.nextDouble(0.5, 20);
      price[i] = Bachelier.price(vol, fwd[i], strike[i], t[i], type[i], discount[i]);
      if (run >= 2 && random.nextInt(3) == 0) {
        spoil(i, random);
      }
    }
  }

  private void spoil(int i, SplittableRandom random) {
    double[][] columns = {price, fwd, strike, t, discount};
    switch (random.nextInt(6)) {
      case 0 -> price[i] *= random.nextDouble(-0.2, 1);
      case 1 -> strike[i] = fwd[i];
      case 2 -> columns[random.nextInt(5)][i] = Double.longBitsToDouble(random.nextLong());
      case 3 -> {
        for (double[] column : columns) {
          column[i] =
              random.nextInt(3) == 0 ? AWKWARD.get(random.nextInt(AWKWARD.size())) : column[i];
        }
      }
      default -> {
        price[i] = Bachelier.price(0, fwd[i], strike[i], t[i], type[i], discount[i]);
        price[i] += random.nextInt(-12, 13) * Math.ulp(price[i]);
      }
    }
  }
}
