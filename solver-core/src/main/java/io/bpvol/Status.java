package io.bpvol;

/**
 * Why a quote has a vol, or has none. SQL shows the same names in lower case.
 *
 * @since 0.1.0
 */
public enum Status {
  /** The quote has a time value, and so a vol. */
  OK,
  /** The price is the intrinsic value, to within the rounding of the inputs. The vol is 0. */
  AT_INTRINSIC,
  /** The price is less than the intrinsic value. */
  BELOW_INTRINSIC,
  /** {@code t <= 0}. */
  EXPIRED,
  /** {@code discount <= 0}. */
  BAD_DISCOUNT,
  /** The text given for the option type names none. Arises in SQL only. */
  UNKNOWN_OPTION_TYPE,
  /** An argument is NaN or infinite, or the vol is too large for a double. */
  NOT_FINITE,
  /** An argument is null. */
  MISSING
}
