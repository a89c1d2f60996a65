package io.bpvol.internal.inversion;

import io.bpvol.OptionType;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Moves a price onto its intrinsic value, where only the rounding of 32-bit floats keeps it off.
 *
 * @param floats one bit for each argument that was a float: {@link #PRICE} and the three after it
 */
public record FloatBand(int floats) implements Serializable {
  public static final int PRICE = 1;
  public static final int FWD = 2;
  public static final int STRIKE = 4;
  public static final int DISCOUNT = 8;

  /** As {@link FrontEnd#BAND} is for doubles. */
  private static final double BAND = 0x1p-23;

  /** Returns whether {@link #snapped} may change a European price, whatever its type. */
  public boolean isNear(double price, double fwd, double strike, double discount) {
    double premium = price / discount;
    double size = sizeOf(PRICE | DISCOUNT, premium) + sizeOf(FWD, fwd) + sizeOf(STRIKE, strike);
    double distance = Math.abs(fwd - strike);
    return Math.abs(premium - distance) <= BAND * size && distance > BAND * size;
  }

  /** Returns the intrinsic value if the price is within the band around it, and else the price. */
  public double snapped(
      double price, double fwd, double strike, @Nullable OptionType type, double discount) {
    return isNear(price, fwd, strike, discount) && FrontEnd.hasIntrinsicValue(fwd, strike, type)
        ? Math.abs(fwd - strike) * discount
        : price;
  }

  private double sizeOf(int arguments, double value) {
    return (floats & arguments) == 0 ? 0 : Math.abs(value);
  }
}
