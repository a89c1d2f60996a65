package io.bpvol.internal.smile;

import io.bpvol.internal.arithmetic.Exponential;
import io.bpvol.internal.arithmetic.Logarithm;

/** Levenberg-Marquardt steps in log alpha, an angle whose sine is rho, and a signed nu. */
final class SabrSearch {
  private static final double MAX_RHO = 0.9999;
  private static final int MAX_STEPS = 300;
  private static final int N = 3;
  private static final double FIRST_DAMPING = 1e-3;

  /** Steps that are shorter than these end a search. */
  private static final double LAST_BITS = 1e-11;

  private static final double ROUGH = 1e-3;

  /**
   * A point of the search, with the normal equations there: a row of {@code J'J}, then {@code J'r}.
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Trial(double alpha, double angle, double nu, double rmse, double[][] equations) {
    double rho() {
      return MAX_RHO * StrictMath.sin(angle);
    }
  }

  private final SabrTerms[] models;
  private final double[] vols;
  private final double[] rootWeights;
  private final double[] chis;

  /** The weighted derivatives to the three parameters, and the weighted residuals. */
  private final double[][] columns;

  SabrSearch(SabrTerms[] models, double[] vols, double[] weights) {
    double total = 0;
    for (double weight : weights) {
      total += weight;
    }
    this.models = models;
    this.vols = vols;
    rootWeights = new double[weights.length];
    chis = new double[weights.length];
    columns = new double[N + 1][weights.length];
    for (int i = 0; i < weights.length; i++) {
      rootWeights[i] = Math.sqrt(weights[i] / total);
    }
  }

  Trial from(double alpha, double rho, double nu) {
    return from(alpha, rho, nu, FIRST_DAMPING, LAST_BITS);
  }

  /** Searches only until the parameters are good to about four digits. */
  Trial roughlyFrom(double alpha, double rho, double nu) {
    return from(alpha, rho, nu, FIRST_DAMPING, ROUGH);
  }

  /** Searches from a point that is near the answer, so its steps need next to no damping. */
  Trial polished(Trial near) {
    return from(near.alpha, near.rho(), near.nu, FIRST_DAMPING * FIRST_DAMPING, LAST_BITS);
  }

  private Trial from(double alpha, double rho, double nu, double damping, double tolerance) {
    Trial best = evaluate(alpha, StrictMath.asin(rho / MAX_RHO), nu);
    for (int i = 0; i < MAX_STEPS && damping < 1e9; i++) {
      double[] step = solve(best.equations, damping);
      if (damping < FIRST_DAMPING && isNegligible(step, best)) {
        break;
      }
      // Far from the answer the linear model can ask for a leap into another valley.
      double cut = 1 / Math.max(1, 2 * Math.max(Math.abs(step[0]), Math.abs(step[1])));
      Trial next =
          evaluate(
              best.alpha * Exponential.of(cut * step[0]),
              best.angle + cut * step[1],
              best.nu + cut * step[2]);
      boolean isBetter = next.rmse < best.rmse;
      boolean isDone =
          Math.abs(step[0]) + Math.abs(step[1]) + Math.abs(step[2]) < tolerance
              || (damping < 1 && Math.abs(next.rmse - best.rmse) < 1e-13 * best.rmse);
      best = isBetter ? next : best;
      damping = isBetter ? Math.max(0.2 * damping, 1e-14) : 8 * damping;
      if (isDone) {
        break;
      }
    }
    return best;
  }

  /** Returns whether the linear model expects a step to change the residual only by rounding. */
  private static boolean isNegligible(double[] step, Trial from) {
    double[][] e = from.equations;
    return step[0] * e[0][N] + step[1] * e[1][N] + step[2] * e[2][N]
        < 1e-13 * from.rmse * from.rmse;
  }

  /** The best alpha, roughly, at this rho and this ratio of nu to alpha. */
  Trial levelled(double alpha, double rho, double ratio) {
    double angle = StrictMath.asin(rho / MAX_RHO);
    // From below, since the term in t can turn the vol back down.
    double level = Math.min(alpha, 1 / (ratio * Math.sqrt(models[0].t())));
    Trial best = evaluate(level, angle, ratio * level);
    for (int i = 0; i < 4; i++) {
      double[][] e = best.equations;
      double nu = best.nu;
      double step = (e[0][N] + nu * e[2][N]) / (e[0][0] + nu * (2 * e[0][2] + nu * e[2][2]));
      level = best.alpha * (1 + Math.max(-0.5, Math.min(step, 1)));
      Trial next = evaluate(level, angle, ratio * level);
      if (!(next.rmse < 0.99 * best.rmse)) {
        break;
      }
      best = next;
    }
    return best;
  }

  private Trial evaluate(double alpha, double angle, double nu) {
    double rho = MAX_RHO * StrictMath.sin(angle);
    double rhoByAngle = MAX_RHO * StrictMath.cos(angle);
    // In short loops the processor overlaps the strikes.
    for (int i = 0; i < models.length; i++) {
      chis[i] = models[i].chiArgument(nu / alpha, rho);
    }
    for (int i = 0; i < models.length; i++) {
      chis[i] = Logarithm.ofOnePlus(chis[i]);
    }
    double[] row = new double[N];
    for (int i = 0; i < models.length; i++) {
      columns[N][i] = rootWeights[i] * (vols[i] - models[i].vol(alpha, rho, nu, chis[i], row));
      columns[0][i] = rootWeights[i] * row[0];
      columns[1][i] = rootWeights[i] * row[1] * rhoByAngle;
      columns[2][i] = rootWeights[i] * row[2];
    }
    double[][] equations = {products(columns[0]), products(columns[1]), products(columns[2])};
    return new Trial(alpha, angle, nu, Math.sqrt(products(columns[N])[N]), equations);
  }

  /** Returns a column's inner product with each of the four. */
  private double[] products(double[] column) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    for (int i = 0; i < column.length; i++) {
      a += column[i] * columns[0][i];
      b += column[i] * columns[1][i];
      c += column[i] * columns[2][i];
      d += column[i] * columns[N][i];
    }
    return new double[] {a, b, c, d};
  }

  /** The damped matrix is positive definite, so elimination needs no pivoting. */
  private static double[] solve(double[][] equations, double damping) {
    double[][] a = new double[N][];
    for (int j = 0; j < N; j++) {
      a[j] = equations[j].clone();
      // The second term holds a parameter that has no effect here: rho at its bound, or at nu 0.
      a[j][j] += damping * (equations[j][j] + 1e-4 * equations[0][0]);
    }
    for (int pivot = 0; pivot < N; pivot++) {
      for (int j = 0; j < N; j++) {
        double factor = j == pivot ? 0 : a[j][pivot] / a[pivot][pivot];
        for (int k = 0; k <= N; k++) {
          a[j][k] -= factor * a[pivot][k];
        }
      }
    }
    return new double[] {a[0][N] / a[0][0], a[1][N] / a[1][1], a[2][N] / a[2][2]};
  }
}
