package io.bpvol.internal.surface;

import io.bpvol.internal.cube.FittedCube;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Why a surface's row or a day's cube lacks vols. */
public enum SurfaceStatus {
  OK,
  /** The maturity is before the first usable expiry, or after the last. */
  OUTSIDE_EXPIRIES,
  /** There is a vol at the money, but the good quotes do not reach some delta or offset. */
  OUTSIDE_STRIKES,
  NO_USABLE_QUOTES,
  MIXED_UNDERLYINGS,
  MIXED_UNITS,
  CONFLICTING_VOLS,
  NO_FIT;

  /** Returns the status of a fit, which is null if no quote was usable. */
  static SurfaceStatus of(@Nullable FittedCube cube) {
    if (cube == null) {
      return NO_USABLE_QUOTES;
    }
    return switch (cube.status()) {
      case OK -> OK;
      case MIXED_UNITS -> MIXED_UNITS;
      case CONFLICTING_VOLS -> CONFLICTING_VOLS;
      case NO_FIT -> NO_FIT;
    };
  }

  /** Returns the status as a result holds it. */
  public String text() {
    return name().toLowerCase(Locale.ROOT);
  }
}
