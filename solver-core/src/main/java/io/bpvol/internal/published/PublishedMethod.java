package io.bpvol.internal.published;

import io.bpvol.internal.inversion.Inversion;

/** A formula in plain doubles, kept from the underflow and overflow that its paper leaves aside. */
interface PublishedMethod extends Inversion {
  /** {@code vol * sqrt(t)} for the time value {@code c > 0} at the moneyness {@code m >= 0}. */
  double totalVol(double c, double m);

  @Override
  default double normalVol(double c, double cLow, int cExponent, double m, double mLow, double t) {
    double size = Math.max(c, m);
    double unit = size > 0x1p1000 ? 0x1p-8 : size < 0x1p-900 ? 0x1p200 : 1;
    double timeValue = Math.max(Math.scalb(c * unit, cExponent), Double.MIN_VALUE);
    double vol = totalVol(timeValue, m * unit) / Math.sqrt(t);
    return unit == 1 ? vol : vol / unit;
  }

  /** {@code ln(c / m)}, also where the ratio underflows. */
  static double logRatio(double c, double m) {
    double ratio = c / m;
    return ratio >= Double.MIN_NORMAL ? Math.log(ratio) : Math.log(c) - Math.log(m);
  }
}
