// Written by tools/make_rationals.py from coefficients.properties. Do not edit.
package io.bpvol.internal.published.rationals;

/** The rational functions of LFK-2026 and its variants. */
public interface Lfk2026Rationals {
  double lfk2026Near(double x);

  double lfk2026Tail1(double x);

  double lfk2026Tail2(double x);

  double lfk2026Tail3(double x);

  double lfk2026cNearLow(double x);

  double lfk2026cNearHigh(double x);

  double lfk2026dTail1(double x);

  double lfk2026dTail2(double x);

  double lfk2026dTail3(double x);
}
