package io.bpvol.internal.cube;

import java.util.Arrays;

/**
 * The values that u should have, which are around 1, with the weights of their squared residuals.
 *
 * @param ds never falling
 * @param guide the SABR smile nearest to them
 * @param misfit the root mean square of the guide's weighted residuals, in vol
 */
@SuppressWarnings("ArrayRecordComponent")
record Targets(double[] ds, double[] us, double[] weights, SabrGuide guide, double misfit) {
  /** Of the guide's vol. A wildly high quote must not outweigh its neighbours. */
  private static final double MAX_VOL_RATIO = 2;

  /**
   * The guide stands for the fitted vol, which is not yet known, within this factor of the quote.
   */
  private static final double MAX_EXPECTED_MOVE = 1.1;

  private static final double MIN_LEVERAGE = 0.2;

  /** Relative to d, for the guide's slope. */
  private static final double STEP = 1e-3;

  /**
   * @param keepsTheMoney whether a quote at the money must stay where it is
   */
  static Targets of(Strikes strikes, boolean keepsTheMoney) {
    double[] ds = strikes.risingDs();
    double[] vols = new double[ds.length];
    Arrays.setAll(vols, i -> ds[i] == 0 ? strikes.vols()[i] : strikes.offsets()[i] / ds[i]);
    SabrGuide guide = SabrGuide.of(ds, vols, strikes.weights());
    double[] ofVols = keepsTheMoney ? strikes.weightsKeepingTheMoney() : strikes.weights();
    double[] us = new double[ds.length];
    double[] weights = new double[ds.length];
    double squares = 0;
    for (int i = 0; i < ds.length; i++) {
      // At a fixed strike, d vol = -vol^2 du / leverage, where the leverage is 1 - d u' / u.
      double guided = guide.vol(ds[i]);
      double leverage = 1 + (guide.vol((1 + STEP) * ds[i]) / guided - 1) / STEP;
      double vol = Math.min(vols[i], MAX_VOL_RATIO * guided);
      double fitted = Math.max(vol / MAX_EXPECTED_MOVE, Math.min(guided, vol * MAX_EXPECTED_MOVE));
      double perU = fitted * fitted / Math.max(leverage, MIN_LEVERAGE);
      us[i] = 1 / vols[i];
      squares += strikes.weights()[i] * (vols[i] - guided) * (vols[i] - guided);
      weights[i] = ofVols[i] * perU * perU;
    }
    return new Targets(ds, us, weights, guide, Math.sqrt(squares / ds.length));
  }

  int size() {
    return ds.length;
  }

  /** Returns the largest weighted distance to a shape, in vol. */
  double largestResidual(Shape shape) {
    Cursor cursor = new Cursor(shape);
    double largest = 0;
    for (int i = 0; i < ds.length; i++) {
      double residual = cursor.at(ds[i]) - us[i];
      largest = Math.max(largest, weights[i] * residual * residual);
    }
    return Math.sqrt(largest);
  }
}
