package io.bpvol.spark.internal.catalog;

import io.bpvol.internal.conventions.ConventionText;
import io.bpvol.internal.conventions.DayCount;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The functions' parameters. A name means the same in every function. */
public enum Parameter {
  PRICE(Kind.NUMBER, "the premium, in the forward's units"),
  VOL(Kind.NUMBER, "the annualised vol; a normal vol is in the forward's units"),
  FWD(Kind.NUMBER, "the forward; a rate is a decimal, such as 0.031"),
  STRIKE(Kind.NUMBER, "the strike, in the forward's units"),
  T(Kind.NUMBER, "the time to expiry, in years"),
  OPTION_TYPE(
      Kind.OPTION_TYPE, "call, put or straddle; also c, p, payer, receiver, cap, floor, 1, -1"),
  DISCOUNT(Kind.NUMBER, "the discount factor or the annuity that the price includes"),
  SOLVER(Kind.SOLVER, "a constant: fast, precise, or a published method such as lfk2026c"),
  EXERCISE(Kind.EXERCISE, "european, or american for an option on a future"),
  SHIFT(Kind.NUMBER, "what is added to the forward and the strike"),
  AS_OF(Kind.TIMESTAMP, "the valuation date, as a date or a timestamp"),
  EXPIRY(Kind.EXPIRY, "a date, a timestamp, or a tenor such as 1W, 3M or 1Y6M"),
  DAY_COUNT(Kind.DAY_COUNT, "one of " + DayCount.SPELLINGS),
  TEXT(Kind.TEXT, "a price such as 29'2 or 1-23, with or without a trailing A, B or S"),
  DENOMINATOR(Kind.DENOMINATOR, "the number of ticks in a point: 8, 32, 64, ..."),
  TOLERANCE(
      Kind.NUMBER,
      "the largest arbitrage to ignore, in the prices' units, such as the tick of rounded prices"),
  DATE(Kind.TIMESTAMP, "a date, from the curve's valuation date on"),
  RATE(Kind.NUMBER, "the swap's par rate, as a decimal"),
  CURVE(Kind.CURVE, "the discount curve, from discount_curve or par_curve"),
  PROJECTION(Kind.CURVE, "the curve of the floating rate, if that is not the discount curve"),
  TENOR(Kind.TENOR, "the length of the swap or cap, such as 10Y, or its years"),
  SWAP_TENOR(
      Kind.SWAP_LENGTH, "the length of the swap, such as 10Y, or its years, or its end date"),
  START(
      Kind.SWAP_START,
      "for a midcurve, the swap's start: a date, or a tenor after the usual start"),
  CAP_START(
      Kind.SWAP_START,
      "the cap's start: a date, which may be past; a tenor after spot; or NULL for spot"),
  CAP_END(Kind.SWAP_LENGTH, "the cap's end: a date, or its length, such as 5Y"),
  CONVENTION(
      Kind.CONVENTION,
      "one of " + ConventionText.NAMES + "; changes may follow, as in 'GBP-SONIA; payment_lag=2'"),
  FREQUENCY(Kind.NUMBER, "the number of payments a year"),
  ALPHA(Kind.NUMBER, "SABR's initial vol"),
  BETA(Kind.NUMBER, "SABR's exponent, from 0 (normal) to 1 (lognormal)"),
  RHO(Kind.NUMBER, "SABR's correlation of forward and vol"),
  NU(Kind.NUMBER, "SABR's vol of vol"),
  WEIGHT(Kind.WEIGHT, "the weight of the row's squared residual, or 'vega' for its vega squared"),
  CUBE(Kind.CUBE, "the surface or cube, from vol_cube"),
  OFFSET(Kind.NUMBER, "the strike less the forward"),
  DELTA(Kind.NUMBER, "the undiscounted Bachelier delta: 0.25 for a call, -0.25 for a put"),
  SYMBOL(Kind.TEXT, "a product and a month, such as OZNF26; a year of one digit needs as_of"),
  CUBE_TENOR(Kind.YEARS, "the underlying's length in years, or as 10Y; none for a surface");

  public final Kind kind;
  public final String meaning;

  Parameter(Kind kind, String meaning) {
    this.kind = kind;
    this.meaning = meaning;
  }

  public String sqlName() {
    return switch (this) {
      case CUBE_TENOR, SWAP_TENOR -> "tenor";
      case CAP_START -> "start";
      case CAP_END -> "end";
      default -> name().toLowerCase(Locale.ROOT);
    };
  }

  Slot required() {
    return new Slot(this, true, null);
  }

  Slot or(@Nullable Object byDefault) {
    return new Slot(this, false, byDefault);
  }

  /** A parameter in one function's signature. */
  public record Slot(Parameter parameter, boolean isRequired, @Nullable Object byDefault) {
    /** Returns the default as SQL writes it. */
    public String defaultText() {
      return byDefault instanceof String
          ? "'" + byDefault + "'"
          : byDefault == null ? "NULL" : byDefault.toString();
    }

    String declaration() {
      return parameter.sqlName() + (isRequired ? "" : " = " + defaultText());
    }

    String describe() {
      return parameter.sqlName() + " - " + parameter.meaning;
    }
  }
}
