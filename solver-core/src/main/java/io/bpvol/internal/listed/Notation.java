package io.bpvol.internal.listed;

import java.io.Serializable;

/**
 * How an exchange's reports write a product's prices and strikes.
 *
 * @param optionTicks in a point of a price such as 2'07; 0 for decimals
 * @param level a usual price of the future; NaN for a spread, or where there is none
 * @param strikeScale what the reports multiply strikes by
 * @param strikeStep that of strikes whose last digits the reports cut off; else 0
 */
public record Notation(
    int optionTicks, int futureTicks, double level, double strikeScale, double strikeStep)
    implements Serializable {
  static final Notation DECIMAL = new Notation(0, 0, Double.NaN, 1, 0);

  /** Returns a written strike in the future's unit. With a step of 1/16, 9606 is 96.0625. */
  public static double strike(double written, double scale, double step) {
    double plain = written / scale;
    if (step == 0 || scale <= 1 || written != Math.rint(written)) {
      return plain;
    }
    double listed = Math.ceil(written / (scale * step)) * step;
    return listed * scale < written + 1 ? listed : plain;
  }
}
