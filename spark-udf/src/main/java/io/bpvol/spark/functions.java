// Written by scripts/write-wrappers from SqlFunction. Change that list, not this file.
package io.bpvol.spark;

import static org.apache.spark.sql.functions.call_function;
import static org.apache.spark.sql.functions.lit;

import io.bpvol.spark.internal.session.Registration;
import io.bpvol.spark.internal.version.SparkVersion;
import org.apache.spark.sql.Column;

/**
 * The SQL functions for DataFrames, under their SQL names and with their arguments. Calling one
 * registers the functions on the active session if it lacks them, and replaces none of the user's
 * own.
 *
 * @since 0.1.0
 */
public final class functions {
  private functions() {}

  /**
   * The implied normal vol of a decimal rate, annualised, in basis points. It equals 10,000 times
   * normal_vol.
   *
   * @param price the premium, in the forward's units
   * @param fwd the forward; a rate is a decimal, such as 0.031
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @return the column of the results
   * @since 0.1.0
   */
  public static Column bp_vol(Column price, Column fwd, Column strike, Column t) {
    return call("bp_vol", price, fwd, strike, t);
  }

  /**
   * The implied normal vol of a decimal rate, annualised, in basis points. It equals 10,000 times
   * normal_vol.
   *
   * @param price the premium, in the forward's units
   * @param fwd the forward; a rate is a decimal, such as 0.031
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @param optionType call, put or straddle; also c, p, payer, receiver, cap, floor, 1, -1
   * @return the column of the results
   * @since 0.1.0
   */
  public static Column bp_vol(
      Column price, Column fwd, Column strike, Column t, Column optionType) {
    return call("bp_vol", price, fwd, strike, t, optionType);
  }

  /**
   * The implied normal vol of a decimal rate, annualised, in basis points. It equals 10,000 times
   * normal_vol.
   *
   * @param price the premium, in the forward's units
   * @param fwd the forward; a rate is a decimal, such as 0.031
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @param optionType call, put or straddle; also c, p, payer, receiver, cap, floor, 1, -1
   * @param discount the discount factor or the annuity that the price includes
   * @return the column of the results
   * @since 0.1.0
   */
  public static Column bp_vol(
      Column price, Column fwd, Column strike, Column t, Column optionType, Column discount) {
    return call("bp_vol", price, fwd, strike, t, optionType, discount);
  }

  /**
   * The implied normal vol of a decimal rate, annualised, in basis points. It equals 10,000 times
   * normal_vol.
   *
   * @param price the premium, in the forward's units
   * @param fwd the forward; a rate is a decimal, such as 0.031
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @param optionType call, put or straddle; also c, p, payer, receiver, cap, floor, 1, -1
   * @param discount the discount factor or the annuity that the price includes
   * @param solver a constant: fast, precise, or a published method such as lfk2026c
   * @return the column of the results
   * @since 0.1.0
   */
  public static Column bp_vol(
      Column price,
      Column fwd,
      Column strike,
      Column t,
      Column optionType,
      Column discount,
      String solver) {
    return call("bp_vol", price, fwd, strike, t, optionType, discount, lit(solver));
  }

  /**
   * The implied normal vol of a decimal rate, annualised, in basis points. It equals 10,000 times
   * normal_vol.
   *
   * @param price the premium, in the forward's units
   * @param fwd the forward; a rate is a decimal, such as 0.031
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @param optionType call, put or straddle; also c, p, payer, receiver, cap, floor, 1, -1
   * @param discount the discount factor or the annuity that the price includes
   * @param solver a constant: fast, precise, or a published method such as lfk2026c
   * @param exercise european, or american for an option on a future
   * @return the column of the results
   * @since 0.2.0
   */
  public static Column bp_vol(
      Column price,
      Column fwd,
      Column strike,
      Column t,
      Column optionType,
      Column discount,
      String solver,
      Column exercise) {
    return call("bp_vol", price, fwd, strike, t, optionType, discount, lit(solver), exercise);
  }

  /**
   * The implied normal vol, annualised, in the forward's units. It is 0 at intrinsic value, and
   * NULL where bp_vol_status gives a reason.
   *
   * @param price the premium, in the forward's units
   * @param fwd the forward; a rate is a decimal, such as 0.031
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @return the column of the results
   * @since 0.1.0
   */
  public static Column normal_vol(Column price, Column fwd, Column strike, Column t) {
    return call("normal_vol", price, fwd, strike, t);
  }

  /**
   * The implied normal vol, annualised, in the forward's units. It is 0 at intrinsic value, and
   * NULL where bp_vol_status gives a reason.
   *
   * @param price the premium, in the forward's units
   * @param fwd the forward; a rate is a decimal, such as 0.031
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @param optionType call, put or straddle; also c, p, payer, receiver, cap, floor, 1, -1
   * @return the column of the results
   * @since 0.1.0
   */
  public static Column normal_vol(
      Column price, Column fwd, Column strike, Column t, Column optionType) {
    return call("normal_vol", price, fwd, strike, t, optionType);
  }

  /**
   * The implied normal vol, annualised, in the forward's units. It is 0 at intrinsic value, and
   * NULL where bp_vol_status gives a reason.
   *
   * @param price the premium, in the forward's units
   * @param fwd the forward; a rate is a decimal, such as 0.031
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @param optionType call, put or straddle; also c, p, payer, receiver, cap, floor, 1, -1
   * @param discount the discount factor or the annuity that the price includes
   * @return the column of the results
   * @since 0.1.0
   */
  public static Column normal_vol(
      Column price, Column fwd, Column strike, Column t, Column optionType, Column discount) {
    return call("normal_vol", price, fwd, strike, t, optionType, discount);
  }

  /**
   * The implied normal vol, annualised, in the forward's units. It is 0 at intrinsic value, and
   * NULL where bp_vol_status gives a reason.
   *
   * @param price the premium, in the forward's units
   * @param fwd the forward; a rate is a decimal, such as 0.031
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @param optionType call, put or straddle; also c, p, payer, receiver, cap, floor, 1, -1
   * @param discount the discount factor or the annuity that the price includes
   * @param solver a constant: fast, precise, or a published method such as lfk2026c
   * @return the column of the results
   * @since 0.1.0
   */
  public static Column normal_vol(
      Column price,
      Column fwd,
      Column strike,
      Column t,
      Column optionType,
      Column discount,
      String solver) {
    return call("normal_vol", price, fwd, strike, t, optionType, discount, lit(solver));
  }

  /**
   * The implied normal vol, annualised, in the forward's units. It is 0 at intrinsic value, and
   * NULL where bp_vol_status gives a reason.
   *
   * @param price the premium, in the forward's units
   * @param fwd the forward; a rate is a decimal, such as 0.031
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @param optionType call, put or straddle; also c, p, payer, receiver, cap, floor, 1, -1
   * @param discount the discount factor or the annuity that the price includes
   * @param solver a constant: fast, precise, or a published method such as lfk2026c
   * @param exercise european, or american for an option on a future
   * @return the column of the results
   * @since 0.2.0
   */
  public static Column normal_vol(
      Column price,
      Column fwd,
      Column strike,
      Column t,
      Column optionType,
      Column discount,
      String solver,
      Column exercise) {
    return call("normal_vol", price, fwd, strike, t, optionType, discount, lit(solver), exercise);
  }

  /**
   * The status of a quote, which is never NULL. It is ok, at_intrinsic, or the reason why there is
   * no vol: below_intrinsic, expired, bad_discount, unknown_option_type, unknown_exercise,
   * not_finite, missing.
   *
   * @param price the premium, in the forward's units
   * @param fwd the forward; a rate is a decimal, such as 0.031
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @return the column of the results
   * @since 0.1.0
   */
  public static Column bp_vol_status(Column price, Column fwd, Column strike, Column t) {
    return call("bp_vol_status", price, fwd, strike, t);
  }

  /**
   * The status of a quote, which is never NULL. It is ok, at_intrinsic, or the reason why there is
   * no vol: below_intrinsic, expired, bad_discount, unknown_option_type, unknown_exercise,
   * not_finite, missing.
   *
   * @param price the premium, in the forward's units
   * @param fwd the forward; a rate is a decimal, such as 0.031
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @param optionType call, put or straddle; also c, p, payer, receiver, cap, floor, 1, -1
   * @return the column of the results
   * @since 0.1.0
   */
  public static Column bp_vol_status(
      Column price, Column fwd, Column strike, Column t, Column optionType) {
    return call("bp_vol_status", price, fwd, strike, t, optionType);
  }

  /**
   * The status of a quote, which is never NULL. It is ok, at_intrinsic, or the reason why there is
   * no vol: below_intrinsic, expired, bad_discount, unknown_option_type, unknown_exercise,
   * not_finite, missing.
   *
   * @param price the premium, in the forward's units
   * @param fwd the forward; a rate is a decimal, such as 0.031
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @param optionType call, put or straddle; also c, p, payer, receiver, cap, floor, 1, -1
   * @param discount the discount factor or the annuity that the price includes
   * @return the column of the results
   * @since 0.1.0
   */
  public static Column bp_vol_status(
      Column price, Column fwd, Column strike, Column t, Column optionType, Column discount) {
    return call("bp_vol_status", price, fwd, strike, t, optionType, discount);
  }

  /**
   * The status of a quote, which is never NULL. It is ok, at_intrinsic, or the reason why there is
   * no vol: below_intrinsic, expired, bad_discount, unknown_option_type, unknown_exercise,
   * not_finite, missing.
   *
   * @param price the premium, in the forward's units
   * @param fwd the forward; a rate is a decimal, such as 0.031
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @param optionType call, put or straddle; also c, p, payer, receiver, cap, floor, 1, -1
   * @param discount the discount factor or the annuity that the price includes
   * @param exercise european, or american for an option on a future
   * @return the column of the results
   * @since 0.2.0
   */
  public static Column bp_vol_status(
      Column price,
      Column fwd,
      Column strike,
      Column t,
      Column optionType,
      Column discount,
      Column exercise) {
    return call("bp_vol_status", price, fwd, strike, t, optionType, discount, exercise);
  }

  /**
   * The price at a normal vol, in the forward's units.
   *
   * @param vol the annualised vol; a normal vol is in the forward's units
   * @param fwd the forward; a rate is a decimal, such as 0.031
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @return the column of the results
   * @since 0.1.0
   */
  public static Column bachelier_price(Column vol, Column fwd, Column strike, Column t) {
    return call("bachelier_price", vol, fwd, strike, t);
  }

  /**
   * The price at a normal vol, in the forward's units.
   *
   * @param vol the annualised vol; a normal vol is in the forward's units
   * @param fwd the forward; a rate is a decimal, such as 0.031
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @param optionType call, put or straddle; also c, p, payer, receiver, cap, floor, 1, -1
   * @return the column of the results
   * @since 0.1.0
   */
  public static Column bachelier_price(
      Column vol, Column fwd, Column strike, Column t, Column optionType) {
    return call("bachelier_price", vol, fwd, strike, t, optionType);
  }

  /**
   * The price at a normal vol, in the forward's units.
   *
   * @param vol the annualised vol; a normal vol is in the forward's units
   * @param fwd the forward; a rate is a decimal, such as 0.031
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @param optionType call, put or straddle; also c, p, payer, receiver, cap, floor, 1, -1
   * @param discount the discount factor or the annuity that the price includes
   * @return the column of the results
   * @since 0.1.0
   */
  public static Column bachelier_price(
      Column vol, Column fwd, Column strike, Column t, Column optionType, Column discount) {
    return call("bachelier_price", vol, fwd, strike, t, optionType, discount);
  }

  /**
   * The price at a normal vol, in the forward's units.
   *
   * @param vol the annualised vol; a normal vol is in the forward's units
   * @param fwd the forward; a rate is a decimal, such as 0.031
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @param optionType call, put or straddle; also c, p, payer, receiver, cap, floor, 1, -1
   * @param discount the discount factor or the annuity that the price includes
   * @param exercise european, or american for an option on a future
   * @return the column of the results
   * @since 0.2.0
   */
  public static Column bachelier_price(
      Column vol,
      Column fwd,
      Column strike,
      Column t,
      Column optionType,
      Column discount,
      Column exercise) {
    return call("bachelier_price", vol, fwd, strike, t, optionType, discount, exercise);
  }

  /**
   * A struct of delta, gamma, vega, theta, vanna and volga at a normal vol. Vega is per unit of
   * vol, and theta is per year.
   *
   * @param vol the annualised vol; a normal vol is in the forward's units
   * @param fwd the forward; a rate is a decimal, such as 0.031
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @return the column of the results
   * @since 0.1.0
   */
  public static Column bachelier_greeks(Column vol, Column fwd, Column strike, Column t) {
    return call("bachelier_greeks", vol, fwd, strike, t);
  }

  /**
   * A struct of delta, gamma, vega, theta, vanna and volga at a normal vol. Vega is per unit of
   * vol, and theta is per year.
   *
   * @param vol the annualised vol; a normal vol is in the forward's units
   * @param fwd the forward; a rate is a decimal, such as 0.031
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @param optionType call, put or straddle; also c, p, payer, receiver, cap, floor, 1, -1
   * @return the column of the results
   * @since 0.1.0
   */
  public static Column bachelier_greeks(
      Column vol, Column fwd, Column strike, Column t, Column optionType) {
    return call("bachelier_greeks", vol, fwd, strike, t, optionType);
  }

  /**
   * A struct of delta, gamma, vega, theta, vanna and volga at a normal vol. Vega is per unit of
   * vol, and theta is per year.
   *
   * @param vol the annualised vol; a normal vol is in the forward's units
   * @param fwd the forward; a rate is a decimal, such as 0.031
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @param optionType call, put or straddle; also c, p, payer, receiver, cap, floor, 1, -1
   * @param discount the discount factor or the annuity that the price includes
   * @return the column of the results
   * @since 0.1.0
   */
  public static Column bachelier_greeks(
      Column vol, Column fwd, Column strike, Column t, Column optionType, Column discount) {
    return call("bachelier_greeks", vol, fwd, strike, t, optionType, discount);
  }

  /**
   * A struct of delta, gamma, vega, theta, vanna and volga at a normal vol. Vega is per unit of
   * vol, and theta is per year.
   *
   * @param vol the annualised vol; a normal vol is in the forward's units
   * @param fwd the forward; a rate is a decimal, such as 0.031
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @param optionType call, put or straddle; also c, p, payer, receiver, cap, floor, 1, -1
   * @param discount the discount factor or the annuity that the price includes
   * @param exercise european, or american for an option on a future
   * @return the column of the results
   * @since 0.2.0
   */
  public static Column bachelier_greeks(
      Column vol,
      Column fwd,
      Column strike,
      Column t,
      Column optionType,
      Column discount,
      Column exercise) {
    return call("bachelier_greeks", vol, fwd, strike, t, optionType, discount, exercise);
  }

  /**
   * The normal vol with the same price as a (shifted) Black vol, where 0.2 is 20%.
   *
   * @param vol the annualised vol; a normal vol is in the forward's units
   * @param fwd the forward; a rate is a decimal, such as 0.031
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @return the column of the results
   * @since 0.1.0
   */
  public static Column black_to_normal_vol(Column vol, Column fwd, Column strike, Column t) {
    return call("black_to_normal_vol", vol, fwd, strike, t);
  }

  /**
   * The normal vol with the same price as a (shifted) Black vol, where 0.2 is 20%.
   *
   * @param vol the annualised vol; a normal vol is in the forward's units
   * @param fwd the forward; a rate is a decimal, such as 0.031
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @param shift what is added to the forward and the strike
   * @return the column of the results
   * @since 0.1.0
   */
  public static Column black_to_normal_vol(
      Column vol, Column fwd, Column strike, Column t, Column shift) {
    return call("black_to_normal_vol", vol, fwd, strike, t, shift);
  }

  /**
   * The (shifted) Black vol with the same price as a normal vol, where 0.2 is 20%. It is NULL if
   * there is none.
   *
   * @param vol the annualised vol; a normal vol is in the forward's units
   * @param fwd the forward; a rate is a decimal, such as 0.031
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @return the column of the results
   * @since 0.1.0
   */
  public static Column normal_to_black_vol(Column vol, Column fwd, Column strike, Column t) {
    return call("normal_to_black_vol", vol, fwd, strike, t);
  }

  /**
   * The (shifted) Black vol with the same price as a normal vol, where 0.2 is 20%. It is NULL if
   * there is none.
   *
   * @param vol the annualised vol; a normal vol is in the forward's units
   * @param fwd the forward; a rate is a decimal, such as 0.031
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @param shift what is added to the forward and the strike
   * @return the column of the results
   * @since 0.1.0
   */
  public static Column normal_to_black_vol(
      Column vol, Column fwd, Column strike, Column t, Column shift) {
    return call("normal_to_black_vol", vol, fwd, strike, t, shift);
  }

  /**
   * The years from as_of to expiry. A tenor is added by the calendar.
   *
   * @param asOf the valuation date, as a date or a timestamp
   * @param expiry a date, a timestamp, or a tenor such as 1W, 3M or 1Y6M
   * @return the column of the results
   * @since 0.1.0
   */
  public static Column year_fraction(Column asOf, Column expiry) {
    return call("year_fraction", asOf, expiry);
  }

  /**
   * The years from as_of to expiry. A tenor is added by the calendar.
   *
   * @param asOf the valuation date, as a date or a timestamp
   * @param expiry a date, a timestamp, or a tenor such as 1W, 3M or 1Y6M
   * @param dayCount one of ACT/365F, ACT/360, ACT/ACT, 30/360, 30E/360
   * @return the column of the results
   * @since 0.1.0
   */
  public static Column year_fraction(Column asOf, Column expiry, Column dayCount) {
    return call("year_fraction", asOf, expiry, dayCount);
  }

  /**
   * An exchange's price in points and ticks, as a number; NULL for text that is no price.
   *
   * @param text a price such as 29'2 or 1-23, with or without a trailing A, B or S
   * @param denominator the number of ticks in a point: 8, 32, 64, ...
   * @return the column of the results
   * @since 0.1.0
   */
  public static Column parse_ticks(Column text, Column denominator) {
    return call("parse_ticks", text, denominator);
  }

  /**
   * The implied (shifted) Black vol of a price, where 0.2 is 20%. It is NULL if there is none.
   *
   * @param price the premium, in the forward's units
   * @param fwd the forward; a rate is a decimal, such as 0.031
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @return the column of the results
   * @since 0.2.0
   */
  public static Column black_vol(Column price, Column fwd, Column strike, Column t) {
    return call("black_vol", price, fwd, strike, t);
  }

  /**
   * The implied (shifted) Black vol of a price, where 0.2 is 20%. It is NULL if there is none.
   *
   * @param price the premium, in the forward's units
   * @param fwd the forward; a rate is a decimal, such as 0.031
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @param optionType call, put or straddle; also c, p, payer, receiver, cap, floor, 1, -1
   * @return the column of the results
   * @since 0.2.0
   */
  public static Column black_vol(
      Column price, Column fwd, Column strike, Column t, Column optionType) {
    return call("black_vol", price, fwd, strike, t, optionType);
  }

  /**
   * The implied (shifted) Black vol of a price, where 0.2 is 20%. It is NULL if there is none.
   *
   * @param price the premium, in the forward's units
   * @param fwd the forward; a rate is a decimal, such as 0.031
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @param optionType call, put or straddle; also c, p, payer, receiver, cap, floor, 1, -1
   * @param discount the discount factor or the annuity that the price includes
   * @return the column of the results
   * @since 0.2.0
   */
  public static Column black_vol(
      Column price, Column fwd, Column strike, Column t, Column optionType, Column discount) {
    return call("black_vol", price, fwd, strike, t, optionType, discount);
  }

  /**
   * The implied (shifted) Black vol of a price, where 0.2 is 20%. It is NULL if there is none.
   *
   * @param price the premium, in the forward's units
   * @param fwd the forward; a rate is a decimal, such as 0.031
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @param optionType call, put or straddle; also c, p, payer, receiver, cap, floor, 1, -1
   * @param discount the discount factor or the annuity that the price includes
   * @param shift what is added to the forward and the strike
   * @return the column of the results
   * @since 0.2.0
   */
  public static Column black_vol(
      Column price,
      Column fwd,
      Column strike,
      Column t,
      Column optionType,
      Column discount,
      Column shift) {
    return call("black_vol", price, fwd, strike, t, optionType, discount, shift);
  }

  /**
   * Aggregate: a curve from its dates and discount factors. Its status is ok, or says why it cannot
   * be used.
   *
   * @param date a date, from the curve's valuation date on
   * @param discount the discount factor or the annuity that the price includes
   * @return the column of the results
   * @since 0.2.0
   */
  public static Column discount_curve(Column date, Column discount) {
    return call("discount_curve", date, discount);
  }

  /**
   * Aggregate: the curve that reprices par swap quotes. If a curve is given, it discounts the
   * swaps, and the result is their projection curve.
   *
   * @param rate the swap's par rate, as a decimal
   * @param asOf the valuation date, as a date or a timestamp
   * @param tenor the length of the swap or cap, such as 10Y, or its years
   * @param convention one of USD-SOFR, EUR-ESTR, GBP-SONIA, EUR-EURIBOR-3M, EUR-EURIBOR-6M,
   *     JPY-TONA, CHF-SARON, CAD-CORRA, AUD-BBSW-3M, AUD-BBSW-6M, SEK-STIBOR-3M, USD-LIBOR-3M;
   *     changes may follow, as in 'GBP-SONIA; payment_lag=2'
   * @return the column of the results
   * @since 0.3.0
   */
  public static Column par_curve(Column rate, Column asOf, Column tenor, Column convention) {
    return call("par_curve", rate, asOf, tenor, convention);
  }

  /**
   * Aggregate: the curve that reprices par swap quotes. If a curve is given, it discounts the
   * swaps, and the result is their projection curve.
   *
   * @param rate the swap's par rate, as a decimal
   * @param asOf the valuation date, as a date or a timestamp
   * @param tenor the length of the swap or cap, such as 10Y, or its years
   * @param convention one of USD-SOFR, EUR-ESTR, GBP-SONIA, EUR-EURIBOR-3M, EUR-EURIBOR-6M,
   *     JPY-TONA, CHF-SARON, CAD-CORRA, AUD-BBSW-3M, AUD-BBSW-6M, SEK-STIBOR-3M, USD-LIBOR-3M;
   *     changes may follow, as in 'GBP-SONIA; payment_lag=2'
   * @param curve the discount curve, from discount_curve or par_curve
   * @return the column of the results
   * @since 0.3.0
   */
  public static Column par_curve(
      Column rate, Column asOf, Column tenor, Column convention, Column curve) {
    return call("par_curve", rate, asOf, tenor, convention, curve);
  }

  /**
   * A curve's discount factor to a date; NULL before the curve's valuation date.
   *
   * @param curve the discount curve, from discount_curve or par_curve
   * @param date a date, from the curve's valuation date on
   * @return the column of the results
   * @since 0.3.0
   */
  public static Column discount_factor(Column curve, Column date) {
    return call("discount_factor", curve, date);
  }

  /**
   * A struct of a swaption's forward rate as a decimal, its annuity per unit notional, its years to
   * expiry, and its swap's dates.
   *
   * @param curve the discount curve, from discount_curve or par_curve
   * @param expiry a date, a timestamp, or a tenor such as 1W, 3M or 1Y6M
   * @param tenor the length of the swap, such as 10Y, or its years, or its end date
   * @param convention one of USD-SOFR, EUR-ESTR, GBP-SONIA, EUR-EURIBOR-3M, EUR-EURIBOR-6M,
   *     JPY-TONA, CHF-SARON, CAD-CORRA, AUD-BBSW-3M, AUD-BBSW-6M, SEK-STIBOR-3M, USD-LIBOR-3M;
   *     changes may follow, as in 'GBP-SONIA; payment_lag=2'
   * @return the column of the results
   * @since 0.2.0
   */
  public static Column swap_forward(Column curve, Column expiry, Column tenor, Column convention) {
    return call("swap_forward", curve, expiry, tenor, convention);
  }

  /**
   * A struct of a swaption's forward rate as a decimal, its annuity per unit notional, its years to
   * expiry, and its swap's dates.
   *
   * @param curve the discount curve, from discount_curve or par_curve
   * @param expiry a date, a timestamp, or a tenor such as 1W, 3M or 1Y6M
   * @param tenor the length of the swap, such as 10Y, or its years, or its end date
   * @param convention one of USD-SOFR, EUR-ESTR, GBP-SONIA, EUR-EURIBOR-3M, EUR-EURIBOR-6M,
   *     JPY-TONA, CHF-SARON, CAD-CORRA, AUD-BBSW-3M, AUD-BBSW-6M, SEK-STIBOR-3M, USD-LIBOR-3M;
   *     changes may follow, as in 'GBP-SONIA; payment_lag=2'
   * @param projection the curve of the floating rate, if that is not the discount curve
   * @return the column of the results
   * @since 0.2.0
   */
  public static Column swap_forward(
      Column curve, Column expiry, Column tenor, Column convention, Column projection) {
    return call("swap_forward", curve, expiry, tenor, convention, projection);
  }

  /**
   * A struct of a swaption's forward rate as a decimal, its annuity per unit notional, its years to
   * expiry, and its swap's dates.
   *
   * @param curve the discount curve, from discount_curve or par_curve
   * @param expiry a date, a timestamp, or a tenor such as 1W, 3M or 1Y6M
   * @param tenor the length of the swap, such as 10Y, or its years, or its end date
   * @param convention one of USD-SOFR, EUR-ESTR, GBP-SONIA, EUR-EURIBOR-3M, EUR-EURIBOR-6M,
   *     JPY-TONA, CHF-SARON, CAD-CORRA, AUD-BBSW-3M, AUD-BBSW-6M, SEK-STIBOR-3M, USD-LIBOR-3M;
   *     changes may follow, as in 'GBP-SONIA; payment_lag=2'
   * @param projection the curve of the floating rate, if that is not the discount curve
   * @param start for a midcurve, the swap's start: a date, or a tenor after the usual start
   * @return the column of the results
   * @since 0.3.0
   */
  public static Column swap_forward(
      Column curve,
      Column expiry,
      Column tenor,
      Column convention,
      Column projection,
      Column start) {
    return call("swap_forward", curve, expiry, tenor, convention, projection, start);
  }

  /**
   * The flat normal vol of a cap or floor, from its price per unit notional. It is a decimal, and 0
   * at intrinsic value.
   *
   * @param price the premium, in the forward's units
   * @param curve the discount curve, from discount_curve or par_curve
   * @param tenor the length of the swap or cap, such as 10Y, or its years
   * @param strike the strike, in the forward's units
   * @param convention one of USD-SOFR, EUR-ESTR, GBP-SONIA, EUR-EURIBOR-3M, EUR-EURIBOR-6M,
   *     JPY-TONA, CHF-SARON, CAD-CORRA, AUD-BBSW-3M, AUD-BBSW-6M, SEK-STIBOR-3M, USD-LIBOR-3M;
   *     changes may follow, as in 'GBP-SONIA; payment_lag=2'
   * @return the column of the results
   * @since 0.2.0
   */
  public static Column cap_vol(
      Column price, Column curve, Column tenor, Column strike, Column convention) {
    return call("cap_vol", price, curve, tenor, strike, convention);
  }

  /**
   * The flat normal vol of a cap or floor, from its price per unit notional. It is a decimal, and 0
   * at intrinsic value.
   *
   * @param price the premium, in the forward's units
   * @param curve the discount curve, from discount_curve or par_curve
   * @param tenor the length of the swap or cap, such as 10Y, or its years
   * @param strike the strike, in the forward's units
   * @param convention one of USD-SOFR, EUR-ESTR, GBP-SONIA, EUR-EURIBOR-3M, EUR-EURIBOR-6M,
   *     JPY-TONA, CHF-SARON, CAD-CORRA, AUD-BBSW-3M, AUD-BBSW-6M, SEK-STIBOR-3M, USD-LIBOR-3M;
   *     changes may follow, as in 'GBP-SONIA; payment_lag=2'
   * @param optionType call, put or straddle; also c, p, payer, receiver, cap, floor, 1, -1
   * @return the column of the results
   * @since 0.2.0
   */
  public static Column cap_vol(
      Column price,
      Column curve,
      Column tenor,
      Column strike,
      Column convention,
      Column optionType) {
    return call("cap_vol", price, curve, tenor, strike, convention, optionType);
  }

  /**
   * The flat normal vol of a cap or floor, from its price per unit notional. It is a decimal, and 0
   * at intrinsic value.
   *
   * @param price the premium, in the forward's units
   * @param curve the discount curve, from discount_curve or par_curve
   * @param tenor the length of the swap or cap, such as 10Y, or its years
   * @param strike the strike, in the forward's units
   * @param convention one of USD-SOFR, EUR-ESTR, GBP-SONIA, EUR-EURIBOR-3M, EUR-EURIBOR-6M,
   *     JPY-TONA, CHF-SARON, CAD-CORRA, AUD-BBSW-3M, AUD-BBSW-6M, SEK-STIBOR-3M, USD-LIBOR-3M;
   *     changes may follow, as in 'GBP-SONIA; payment_lag=2'
   * @param optionType call, put or straddle; also c, p, payer, receiver, cap, floor, 1, -1
   * @param projection the curve of the floating rate, if that is not the discount curve
   * @return the column of the results
   * @since 0.2.0
   */
  public static Column cap_vol(
      Column price,
      Column curve,
      Column tenor,
      Column strike,
      Column convention,
      Column optionType,
      Column projection) {
    return call("cap_vol", price, curve, tenor, strike, convention, optionType, projection);
  }

  /**
   * The price of a cap or floor per unit notional, at a flat normal vol.
   *
   * @param vol the annualised vol; a normal vol is in the forward's units
   * @param curve the discount curve, from discount_curve or par_curve
   * @param tenor the length of the swap or cap, such as 10Y, or its years
   * @param strike the strike, in the forward's units
   * @param convention one of USD-SOFR, EUR-ESTR, GBP-SONIA, EUR-EURIBOR-3M, EUR-EURIBOR-6M,
   *     JPY-TONA, CHF-SARON, CAD-CORRA, AUD-BBSW-3M, AUD-BBSW-6M, SEK-STIBOR-3M, USD-LIBOR-3M;
   *     changes may follow, as in 'GBP-SONIA; payment_lag=2'
   * @return the column of the results
   * @since 0.2.0
   */
  public static Column cap_price(
      Column vol, Column curve, Column tenor, Column strike, Column convention) {
    return call("cap_price", vol, curve, tenor, strike, convention);
  }

  /**
   * The price of a cap or floor per unit notional, at a flat normal vol.
   *
   * @param vol the annualised vol; a normal vol is in the forward's units
   * @param curve the discount curve, from discount_curve or par_curve
   * @param tenor the length of the swap or cap, such as 10Y, or its years
   * @param strike the strike, in the forward's units
   * @param convention one of USD-SOFR, EUR-ESTR, GBP-SONIA, EUR-EURIBOR-3M, EUR-EURIBOR-6M,
   *     JPY-TONA, CHF-SARON, CAD-CORRA, AUD-BBSW-3M, AUD-BBSW-6M, SEK-STIBOR-3M, USD-LIBOR-3M;
   *     changes may follow, as in 'GBP-SONIA; payment_lag=2'
   * @param optionType call, put or straddle; also c, p, payer, receiver, cap, floor, 1, -1
   * @return the column of the results
   * @since 0.2.0
   */
  public static Column cap_price(
      Column vol, Column curve, Column tenor, Column strike, Column convention, Column optionType) {
    return call("cap_price", vol, curve, tenor, strike, convention, optionType);
  }

  /**
   * The price of a cap or floor per unit notional, at a flat normal vol.
   *
   * @param vol the annualised vol; a normal vol is in the forward's units
   * @param curve the discount curve, from discount_curve or par_curve
   * @param tenor the length of the swap or cap, such as 10Y, or its years
   * @param strike the strike, in the forward's units
   * @param convention one of USD-SOFR, EUR-ESTR, GBP-SONIA, EUR-EURIBOR-3M, EUR-EURIBOR-6M,
   *     JPY-TONA, CHF-SARON, CAD-CORRA, AUD-BBSW-3M, AUD-BBSW-6M, SEK-STIBOR-3M, USD-LIBOR-3M;
   *     changes may follow, as in 'GBP-SONIA; payment_lag=2'
   * @param optionType call, put or straddle; also c, p, payer, receiver, cap, floor, 1, -1
   * @param projection the curve of the floating rate, if that is not the discount curve
   * @return the column of the results
   * @since 0.2.0
   */
  public static Column cap_price(
      Column vol,
      Column curve,
      Column tenor,
      Column strike,
      Column convention,
      Column optionType,
      Column projection) {
    return call("cap_price", vol, curve, tenor, strike, convention, optionType, projection);
  }

  /**
   * Aggregate: the vol of the caplets that each tenor adds, from one strike's flat cap vols.
   *
   * @param vol the annualised vol; a normal vol is in the forward's units
   * @param curve the discount curve, from discount_curve or par_curve
   * @param tenor the length of the swap or cap, such as 10Y, or its years
   * @param strike the strike, in the forward's units
   * @param convention one of USD-SOFR, EUR-ESTR, GBP-SONIA, EUR-EURIBOR-3M, EUR-EURIBOR-6M,
   *     JPY-TONA, CHF-SARON, CAD-CORRA, AUD-BBSW-3M, AUD-BBSW-6M, SEK-STIBOR-3M, USD-LIBOR-3M;
   *     changes may follow, as in 'GBP-SONIA; payment_lag=2'
   * @return the column of the results
   * @since 0.3.0
   */
  public static Column caplet_vols(
      Column vol, Column curve, Column tenor, Column strike, Column convention) {
    return call("caplet_vols", vol, curve, tenor, strike, convention);
  }

  /**
   * Aggregate: the vol of the caplets that each tenor adds, from one strike's flat cap vols.
   *
   * @param vol the annualised vol; a normal vol is in the forward's units
   * @param curve the discount curve, from discount_curve or par_curve
   * @param tenor the length of the swap or cap, such as 10Y, or its years
   * @param strike the strike, in the forward's units
   * @param convention one of USD-SOFR, EUR-ESTR, GBP-SONIA, EUR-EURIBOR-3M, EUR-EURIBOR-6M,
   *     JPY-TONA, CHF-SARON, CAD-CORRA, AUD-BBSW-3M, AUD-BBSW-6M, SEK-STIBOR-3M, USD-LIBOR-3M;
   *     changes may follow, as in 'GBP-SONIA; payment_lag=2'
   * @param projection the curve of the floating rate, if that is not the discount curve
   * @return the column of the results
   * @since 0.3.0
   */
  public static Column caplet_vols(
      Column vol, Column curve, Column tenor, Column strike, Column convention, Column projection) {
    return call("caplet_vols", vol, curve, tenor, strike, convention, projection);
  }

  /**
   * The par-yield annuity of a cash-settled swaption.
   *
   * @param fwd the forward; a rate is a decimal, such as 0.031
   * @param tenor the length of the swap or cap, such as 10Y, or its years
   * @return the column of the results
   * @since 0.2.0
   */
  public static Column cash_annuity(Column fwd, Column tenor) {
    return call("cash_annuity", fwd, tenor);
  }

  /**
   * The par-yield annuity of a cash-settled swaption.
   *
   * @param fwd the forward; a rate is a decimal, such as 0.031
   * @param tenor the length of the swap or cap, such as 10Y, or its years
   * @param frequency the number of payments a year
   * @return the column of the results
   * @since 0.2.0
   */
  public static Column cash_annuity(Column fwd, Column tenor, Column frequency) {
    return call("cash_annuity", fwd, tenor, frequency);
  }

  /**
   * Aggregate: the forward, and the discount unless it is given, from calls and puts at the same
   * strikes.
   *
   * @param price the premium, in the forward's units
   * @param strike the strike, in the forward's units
   * @param optionType call, put or straddle; also c, p, payer, receiver, cap, floor, 1, -1
   * @return the column of the results
   * @since 0.1.0
   */
  public static Column parity_forward(Column price, Column strike, Column optionType) {
    return call("parity_forward", price, strike, optionType);
  }

  /**
   * Aggregate: the forward, and the discount unless it is given, from calls and puts at the same
   * strikes.
   *
   * @param price the premium, in the forward's units
   * @param strike the strike, in the forward's units
   * @param optionType call, put or straddle; also c, p, payer, receiver, cap, floor, 1, -1
   * @param discount the discount factor or the annuity that the price includes
   * @return the column of the results
   * @since 0.1.0
   */
  public static Column parity_forward(
      Column price, Column strike, Column optionType, Column discount) {
    return call("parity_forward", price, strike, optionType, discount);
  }

  /**
   * Aggregate: the forward, and the discount unless it is given, from calls and puts at the same
   * strikes.
   *
   * @param price the premium, in the forward's units
   * @param strike the strike, in the forward's units
   * @param optionType call, put or straddle; also c, p, payer, receiver, cap, floor, 1, -1
   * @param discount the discount factor or the annuity that the price includes
   * @param exercise european, or american for an option on a future
   * @return the column of the results
   * @since 0.2.0
   */
  public static Column parity_forward(
      Column price, Column strike, Column optionType, Column discount, Column exercise) {
    return call("parity_forward", price, strike, optionType, discount, exercise);
  }

  /**
   * Aggregate: the arbitrages in one expiry's prices: below_intrinsic, call_spread, put_spread,
   * butterfly, parity.
   *
   * @param price the premium, in the forward's units
   * @param fwd the forward; a rate is a decimal, such as 0.031
   * @param strike the strike, in the forward's units
   * @return the column of the results
   * @since 0.1.0
   */
  public static Column smile_arbitrage(Column price, Column fwd, Column strike) {
    return call("smile_arbitrage", price, fwd, strike);
  }

  /**
   * Aggregate: the arbitrages in one expiry's prices: below_intrinsic, call_spread, put_spread,
   * butterfly, parity.
   *
   * @param price the premium, in the forward's units
   * @param fwd the forward; a rate is a decimal, such as 0.031
   * @param strike the strike, in the forward's units
   * @param optionType call, put or straddle; also c, p, payer, receiver, cap, floor, 1, -1
   * @return the column of the results
   * @since 0.1.0
   */
  public static Column smile_arbitrage(Column price, Column fwd, Column strike, Column optionType) {
    return call("smile_arbitrage", price, fwd, strike, optionType);
  }

  /**
   * Aggregate: the arbitrages in one expiry's prices: below_intrinsic, call_spread, put_spread,
   * butterfly, parity.
   *
   * @param price the premium, in the forward's units
   * @param fwd the forward; a rate is a decimal, such as 0.031
   * @param strike the strike, in the forward's units
   * @param optionType call, put or straddle; also c, p, payer, receiver, cap, floor, 1, -1
   * @param discount the discount factor or the annuity that the price includes
   * @return the column of the results
   * @since 0.1.0
   */
  public static Column smile_arbitrage(
      Column price, Column fwd, Column strike, Column optionType, Column discount) {
    return call("smile_arbitrage", price, fwd, strike, optionType, discount);
  }

  /**
   * Aggregate: the arbitrages in one expiry's prices: below_intrinsic, call_spread, put_spread,
   * butterfly, parity.
   *
   * @param price the premium, in the forward's units
   * @param fwd the forward; a rate is a decimal, such as 0.031
   * @param strike the strike, in the forward's units
   * @param optionType call, put or straddle; also c, p, payer, receiver, cap, floor, 1, -1
   * @param discount the discount factor or the annuity that the price includes
   * @param tolerance the largest arbitrage to ignore, in the prices' units, such as the tick of
   *     rounded prices
   * @return the column of the results
   * @since 0.1.0
   */
  public static Column smile_arbitrage(
      Column price,
      Column fwd,
      Column strike,
      Column optionType,
      Column discount,
      Column tolerance) {
    return call("smile_arbitrage", price, fwd, strike, optionType, discount, tolerance);
  }

  /**
   * Aggregate: the arbitrages in one expiry's prices: below_intrinsic, call_spread, put_spread,
   * butterfly, parity.
   *
   * @param price the premium, in the forward's units
   * @param fwd the forward; a rate is a decimal, such as 0.031
   * @param strike the strike, in the forward's units
   * @param optionType call, put or straddle; also c, p, payer, receiver, cap, floor, 1, -1
   * @param discount the discount factor or the annuity that the price includes
   * @param tolerance the largest arbitrage to ignore, in the prices' units, such as the tick of
   *     rounded prices
   * @param exercise european, or american for an option on a future
   * @return the column of the results
   * @since 0.2.0
   */
  public static Column smile_arbitrage(
      Column price,
      Column fwd,
      Column strike,
      Column optionType,
      Column discount,
      Column tolerance,
      Column exercise) {
    return call("smile_arbitrage", price, fwd, strike, optionType, discount, tolerance, exercise);
  }

  /**
   * Aggregate: the SABR parameters that fit a smile's normal vols, at a fixed beta.
   *
   * @param vol the annualised vol; a normal vol is in the forward's units
   * @param fwd the forward; a rate is a decimal, such as 0.031
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @return the column of the results
   * @since 0.1.0
   */
  public static Column sabr_fit(Column vol, Column fwd, Column strike, Column t) {
    return call("sabr_fit", vol, fwd, strike, t);
  }

  /**
   * Aggregate: the SABR parameters that fit a smile's normal vols, at a fixed beta.
   *
   * @param vol the annualised vol; a normal vol is in the forward's units
   * @param fwd the forward; a rate is a decimal, such as 0.031
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @param beta SABR's exponent, from 0 (normal) to 1 (lognormal)
   * @return the column of the results
   * @since 0.1.0
   */
  public static Column sabr_fit(Column vol, Column fwd, Column strike, Column t, Column beta) {
    return call("sabr_fit", vol, fwd, strike, t, beta);
  }

  /**
   * Aggregate: the SABR parameters that fit a smile's normal vols, at a fixed beta.
   *
   * @param vol the annualised vol; a normal vol is in the forward's units
   * @param fwd the forward; a rate is a decimal, such as 0.031
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @param beta SABR's exponent, from 0 (normal) to 1 (lognormal)
   * @param shift what is added to the forward and the strike
   * @return the column of the results
   * @since 0.1.0
   */
  public static Column sabr_fit(
      Column vol, Column fwd, Column strike, Column t, Column beta, Column shift) {
    return call("sabr_fit", vol, fwd, strike, t, beta, shift);
  }

  /**
   * Aggregate: the SABR parameters that fit a smile's normal vols, at a fixed beta.
   *
   * @param vol the annualised vol; a normal vol is in the forward's units
   * @param fwd the forward; a rate is a decimal, such as 0.031
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @param beta SABR's exponent, from 0 (normal) to 1 (lognormal)
   * @param shift what is added to the forward and the strike
   * @param weight the weight of the row's squared residual, or 'vega' for its vega squared
   * @return the column of the results
   * @since 0.1.0
   */
  public static Column sabr_fit(
      Column vol, Column fwd, Column strike, Column t, Column beta, Column shift, Column weight) {
    return call("sabr_fit", vol, fwd, strike, t, beta, shift, weight);
  }

  /**
   * Hagan's normal vol in the (shifted) SABR model.
   *
   * @param fwd the forward; a rate is a decimal, such as 0.031
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @param alpha SABR's initial vol
   * @param beta SABR's exponent, from 0 (normal) to 1 (lognormal)
   * @param rho SABR's correlation of forward and vol
   * @param nu SABR's vol of vol
   * @return the column of the results
   * @since 0.1.0
   */
  public static Column sabr_normal_vol(
      Column fwd, Column strike, Column t, Column alpha, Column beta, Column rho, Column nu) {
    return call("sabr_normal_vol", fwd, strike, t, alpha, beta, rho, nu);
  }

  /**
   * Hagan's normal vol in the (shifted) SABR model.
   *
   * @param fwd the forward; a rate is a decimal, such as 0.031
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @param alpha SABR's initial vol
   * @param beta SABR's exponent, from 0 (normal) to 1 (lognormal)
   * @param rho SABR's correlation of forward and vol
   * @param nu SABR's vol of vol
   * @param shift what is added to the forward and the strike
   * @return the column of the results
   * @since 0.1.0
   */
  public static Column sabr_normal_vol(
      Column fwd,
      Column strike,
      Column t,
      Column alpha,
      Column beta,
      Column rho,
      Column nu,
      Column shift) {
    return call("sabr_normal_vol", fwd, strike, t, alpha, beta, rho, nu, shift);
  }

  /**
   * Aggregate: a surface of normal vols without butterfly arbitrage, or with tenor a cube.
   *
   * @param vol the annualised vol; a normal vol is in the forward's units
   * @param fwd the forward; a rate is a decimal, such as 0.031
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @return the column of the results
   * @since 0.2.0
   */
  public static Column vol_cube(Column vol, Column fwd, Column strike, Column t) {
    return call("vol_cube", vol, fwd, strike, t);
  }

  /**
   * Aggregate: a surface of normal vols without butterfly arbitrage, or with tenor a cube.
   *
   * @param vol the annualised vol; a normal vol is in the forward's units
   * @param fwd the forward; a rate is a decimal, such as 0.031
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @param tenor the underlying's length in years, or as 10Y; none for a surface
   * @return the column of the results
   * @since 0.2.0
   */
  public static Column vol_cube(Column vol, Column fwd, Column strike, Column t, Column tenor) {
    return call("vol_cube", vol, fwd, strike, t, tenor);
  }

  /**
   * Aggregate: a surface of normal vols without butterfly arbitrage, or with tenor a cube.
   *
   * @param vol the annualised vol; a normal vol is in the forward's units
   * @param fwd the forward; a rate is a decimal, such as 0.031
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @param tenor the underlying's length in years, or as 10Y; none for a surface
   * @param weight the weight of the row's squared residual, or 'vega' for its vega squared
   * @return the column of the results
   * @since 0.3.0
   */
  public static Column vol_cube(
      Column vol, Column fwd, Column strike, Column t, Column tenor, Column weight) {
    return call("vol_cube", vol, fwd, strike, t, tenor, weight);
  }

  /**
   * A cube's normal vol at strike = fwd + offset.
   *
   * @param cube the surface or cube, from vol_cube
   * @param offset the strike less the forward
   * @param t the time to expiry, in years
   * @return the column of the results
   * @since 0.2.0
   */
  public static Column cube_vol(Column cube, Column offset, Column t) {
    return call("cube_vol", cube, offset, t);
  }

  /**
   * A cube's normal vol at strike = fwd + offset.
   *
   * @param cube the surface or cube, from vol_cube
   * @param offset the strike less the forward
   * @param t the time to expiry, in years
   * @param tenor the underlying's length in years, or as 10Y; none for a surface
   * @return the column of the results
   * @since 0.2.0
   */
  public static Column cube_vol(Column cube, Column offset, Column t, Column tenor) {
    return call("cube_vol", cube, offset, t, tenor);
  }

  /**
   * The offset in a cube whose Bachelier delta, at its own vol, is delta.
   *
   * @param cube the surface or cube, from vol_cube
   * @param delta the undiscounted Bachelier delta: 0.25 for a call, -0.25 for a put
   * @param t the time to expiry, in years
   * @return the column of the results
   * @since 0.2.0
   */
  public static Column cube_offset(Column cube, Column delta, Column t) {
    return call("cube_offset", cube, delta, t);
  }

  /**
   * The offset in a cube whose Bachelier delta, at its own vol, is delta.
   *
   * @param cube the surface or cube, from vol_cube
   * @param delta the undiscounted Bachelier delta: 0.25 for a call, -0.25 for a put
   * @param t the time to expiry, in years
   * @param tenor the underlying's length in years, or as 10Y; none for a surface
   * @return the column of the results
   * @since 0.2.0
   */
  public static Column cube_offset(Column cube, Column delta, Column t, Column tenor) {
    return call("cube_offset", cube, delta, t, tenor);
  }

  /**
   * A struct of a European option's vol, price, delta, gamma and vega on a cube. The smile moves
   * with the forward. Vega is per unit of the option's own vol.
   *
   * @param cube the surface or cube, from vol_cube
   * @param fwd the forward; a rate is a decimal, such as 0.031
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @return the column of the results
   * @since 0.4.0
   */
  public static Column cube_greeks(Column cube, Column fwd, Column strike, Column t) {
    return call("cube_greeks", cube, fwd, strike, t);
  }

  /**
   * A struct of a European option's vol, price, delta, gamma and vega on a cube. The smile moves
   * with the forward. Vega is per unit of the option's own vol.
   *
   * @param cube the surface or cube, from vol_cube
   * @param fwd the forward; a rate is a decimal, such as 0.031
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @param optionType call, put or straddle; also c, p, payer, receiver, cap, floor, 1, -1
   * @return the column of the results
   * @since 0.4.0
   */
  public static Column cube_greeks(
      Column cube, Column fwd, Column strike, Column t, Column optionType) {
    return call("cube_greeks", cube, fwd, strike, t, optionType);
  }

  /**
   * A struct of a European option's vol, price, delta, gamma and vega on a cube. The smile moves
   * with the forward. Vega is per unit of the option's own vol.
   *
   * @param cube the surface or cube, from vol_cube
   * @param fwd the forward; a rate is a decimal, such as 0.031
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @param optionType call, put or straddle; also c, p, payer, receiver, cap, floor, 1, -1
   * @param discount the discount factor or the annuity that the price includes
   * @return the column of the results
   * @since 0.4.0
   */
  public static Column cube_greeks(
      Column cube, Column fwd, Column strike, Column t, Column optionType, Column discount) {
    return call("cube_greeks", cube, fwd, strike, t, optionType, discount);
  }

  /**
   * A struct of a European option's vol, price, delta, gamma and vega on a cube. The smile moves
   * with the forward. Vega is per unit of the option's own vol.
   *
   * @param cube the surface or cube, from vol_cube
   * @param fwd the forward; a rate is a decimal, such as 0.031
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @param optionType call, put or straddle; also c, p, payer, receiver, cap, floor, 1, -1
   * @param discount the discount factor or the annuity that the price includes
   * @param tenor the underlying's length in years, or as 10Y; none for a surface
   * @return the column of the results
   * @since 0.4.0
   */
  public static Column cube_greeks(
      Column cube,
      Column fwd,
      Column strike,
      Column t,
      Column optionType,
      Column discount,
      Column tenor) {
    return call("cube_greeks", cube, fwd, strike, t, optionType, discount, tenor);
  }

  /**
   * The derivatives of a cube's vol at the money by those of the quoted smiles around it. Times a
   * vega, they are the bucketed vega.
   *
   * @param cube the surface or cube, from vol_cube
   * @param t the time to expiry, in years
   * @return the column of the results
   * @since 0.4.0
   */
  public static Column cube_weights(Column cube, Column t) {
    return call("cube_weights", cube, t);
  }

  /**
   * The derivatives of a cube's vol at the money by those of the quoted smiles around it. Times a
   * vega, they are the bucketed vega.
   *
   * @param cube the surface or cube, from vol_cube
   * @param t the time to expiry, in years
   * @param tenor the underlying's length in years, or as 10Y; none for a surface
   * @return the column of the results
   * @since 0.4.0
   */
  public static Column cube_weights(Column cube, Column t, Column tenor) {
    return call("cube_weights", cube, t, tenor);
  }

  /**
   * The probability, as a cube implies it, that the underlying ends below fwd + offset.
   *
   * @param cube the surface or cube, from vol_cube
   * @param offset the strike less the forward
   * @param t the time to expiry, in years
   * @return the column of the results
   * @since 0.4.0
   */
  public static Column cube_probability(Column cube, Column offset, Column t) {
    return call("cube_probability", cube, offset, t);
  }

  /**
   * The probability, as a cube implies it, that the underlying ends below fwd + offset.
   *
   * @param cube the surface or cube, from vol_cube
   * @param offset the strike less the forward
   * @param t the time to expiry, in years
   * @param tenor the underlying's length in years, or as 10Y; none for a surface
   * @return the column of the results
   * @since 0.4.0
   */
  public static Column cube_probability(Column cube, Column offset, Column t, Column tenor) {
    return call("cube_probability", cube, offset, t, tenor);
  }

  /**
   * A struct of the annualised standard deviation that a cube's whole smile implies, and of those
   * that count only its puts or its calls, twice.
   *
   * @param cube the surface or cube, from vol_cube
   * @param t the time to expiry, in years
   * @return the column of the results
   * @since 0.4.0
   */
  public static Column model_free_vol(Column cube, Column t) {
    return call("model_free_vol", cube, t);
  }

  /**
   * A struct of the annualised standard deviation that a cube's whole smile implies, and of those
   * that count only its puts or its calls, twice.
   *
   * @param cube the surface or cube, from vol_cube
   * @param t the time to expiry, in years
   * @param tenor the underlying's length in years, or as 10Y; none for a surface
   * @return the column of the results
   * @since 0.4.0
   */
  public static Column model_free_vol(Column cube, Column t, Column tenor) {
    return call("model_free_vol", cube, t, tenor);
  }

  /**
   * For options on one underlying: the neighbouring expiries whose later option is the cheaper,
   * with the offset and the size of the largest gap in price.
   *
   * @param cube the surface or cube, from vol_cube
   * @return the column of the results
   * @since 0.4.0
   */
  public static Column calendar_arbitrage(Column cube) {
    return call("calendar_arbitrage", cube);
  }

  /**
   * The periods of a forward or a seasoned cap that have not begun to fix, each with its forward
   * rate, its years of variance and its annuity per unit notional.
   *
   * @param curve the discount curve, from discount_curve or par_curve
   * @param start the cap's start: a date, which may be past; a tenor after spot; or NULL for spot
   * @param end the cap's end: a date, or its length, such as 5Y
   * @param convention one of USD-SOFR, EUR-ESTR, GBP-SONIA, EUR-EURIBOR-3M, EUR-EURIBOR-6M,
   *     JPY-TONA, CHF-SARON, CAD-CORRA, AUD-BBSW-3M, AUD-BBSW-6M, SEK-STIBOR-3M, USD-LIBOR-3M;
   *     changes may follow, as in 'GBP-SONIA; payment_lag=2'
   * @return the column of the results
   * @since 0.4.0
   */
  public static Column caplets(Column curve, Column start, Column end, Column convention) {
    return call("caplets", curve, start, end, convention);
  }

  /**
   * The periods of a forward or a seasoned cap that have not begun to fix, each with its forward
   * rate, its years of variance and its annuity per unit notional.
   *
   * @param curve the discount curve, from discount_curve or par_curve
   * @param start the cap's start: a date, which may be past; a tenor after spot; or NULL for spot
   * @param end the cap's end: a date, or its length, such as 5Y
   * @param convention one of USD-SOFR, EUR-ESTR, GBP-SONIA, EUR-EURIBOR-3M, EUR-EURIBOR-6M,
   *     JPY-TONA, CHF-SARON, CAD-CORRA, AUD-BBSW-3M, AUD-BBSW-6M, SEK-STIBOR-3M, USD-LIBOR-3M;
   *     changes may follow, as in 'GBP-SONIA; payment_lag=2'
   * @param projection the curve of the floating rate, if that is not the discount curve
   * @return the column of the results
   * @since 0.4.0
   */
  public static Column caplets(
      Column curve, Column start, Column end, Column convention, Column projection) {
    return call("caplets", curve, start, end, convention, projection);
  }

  /**
   * A struct of a listed option's product, family, expiry, future, exercise style, tick and
   * multiplier; NULL for an unknown symbol.
   *
   * @param symbol a product and a month, such as OZNF26; a year of one digit needs as_of
   * @return the column of the results
   * @since 0.4.0
   */
  public static Column option_contract(Column symbol) {
    return call("option_contract", symbol);
  }

  /**
   * A struct of a listed option's product, family, expiry, future, exercise style, tick and
   * multiplier; NULL for an unknown symbol.
   *
   * @param symbol a product and a month, such as OZNF26; a year of one digit needs as_of
   * @param asOf the valuation date, as a date or a timestamp
   * @return the column of the results
   * @since 0.4.0
   */
  public static Column option_contract(Column symbol, Column asOf) {
    return call("option_contract", symbol, asOf);
  }

  private static Column call(String name, Column... arguments) {
    SparkVersion.requireMatch();
    return call_function(Registration.onActiveSession(name), arguments);
  }
}
