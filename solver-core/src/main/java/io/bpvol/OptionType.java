package io.bpvol;

/**
 * What an option pays. A payer swaption or a caplet is a call; a receiver or a floorlet, a put.
 *
 * @since 0.1.0
 */
public enum OptionType {
  /** Pays {@code max(fwd - strike, 0)}. */
  CALL,
  /** Pays {@code max(strike - fwd, 0)}. */
  PUT,
  /** A call and a put at one strike. */
  STRADDLE
}
