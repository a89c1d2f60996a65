package io.bpvol.internal.published;

import io.bpvol.internal.arithmetic.Exact;
import io.bpvol.internal.arithmetic.Fma;

/** Ways to evaluate a polynomial whose coefficients are in ascending powers. */
enum Horner {
  PLAIN(""),
  FUSED("_fma"),
  /** Carries each step's rounding errors along (Graillat, Langlois and Louvet, 2005). */
  COMPENSATED("_compensated");

  final String suffix;

  Horner(String suffix) {
    this.suffix = suffix;
  }

  double evaluate(double[] coefficients, double x) {
    return this == PLAIN
        ? plain(coefficients, x)
        : this == FUSED ? fused(coefficients, x) : compensated(coefficients, x);
  }

  private static double plain(double[] coefficients, double x) {
    double sum = coefficients[coefficients.length - 1];
    for (int i = coefficients.length - 2; i >= 0; i--) {
      sum = sum * x + coefficients[i];
    }
    return sum;
  }

  private static double fused(double[] coefficients, double x) {
    double sum = coefficients[coefficients.length - 1];
    for (int i = coefficients.length - 2; i >= 0; i--) {
      sum = Fma.of(sum, x, coefficients[i]);
    }
    return sum;
  }

  private static double compensated(double[] coefficients, double x) {
    double sum = coefficients[coefficients.length - 1];
    double error = 0;
    for (int i = coefficients.length - 2; i >= 0; i--) {
      double product = sum * x;
      error =
          Fma.of(error, x, Exact.productError(sum, x) + Exact.sumError(product, coefficients[i]));
      sum = product + coefficients[i];
    }
    return sum + error;
  }
}
