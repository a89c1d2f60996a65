package io.bpvol.internal.arithmetic;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.bpvol.testing.Quotes;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class FmaTest {
  @Test
  void theEmulationHasTheBitsOfTheRealThing() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 3_000_000; i++) {
      double a = sparse(random);
      double b = sparse(random);
      check(a, b, sparse(random));
      check(a, b, -(a * b));
      check(a, b, Math.scalb(sparse(random), Math.getExponent(a * b)));
    }
    for (double a : Quotes.AWKWARD) {
      for (double b : Quotes.AWKWARD) {
        for (double c : Quotes.AWKWARD) {
          check(a, b, c);
        }
      }
    }
  }

  /** Long runs of equal bits make the ties that a double rounding gets wrong. */
  private static double sparse(SplittableRandom random) {
    double x =
        random.nextBoolean()
            ? random.nextDouble()
            : 1 + random.nextInt(-4, 5) * Math.scalb(1.0, -random.nextInt(53));
    return Math.scalb(random.nextBoolean() ? x : -x, random.nextInt(-56, 57));
  }

  private static void check(double a, double b, double c) {
    assertEquals(Math.fma(a, b, c), Fma.emulated(a, b, c), () -> a + " * " + b + " + " + c);
  }
}
