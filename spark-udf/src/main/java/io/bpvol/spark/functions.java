package io.bpvol.spark;

import static org.apache.spark.sql.functions.call_function;
import static org.apache.spark.sql.functions.lit;

import io.bpvol.spark.internal.session.Registration;
import io.bpvol.spark.internal.version.SparkVersion;
import org.apache.spark.sql.Column;

/**
 * The SQL functions for DataFrames, under their SQL names and with their arguments. Calling one
 * registers the functions on the active session if it lacks them.
 */
public final class functions {
  private functions() {}

  /** The implied normal vol of a decimal rate, in basis points. */
  public static Column bp_vol(Column price, Column fwd, Column strike, Column t) {
    return call("bp_vol", price, fwd, strike, t);
  }

  /** The same, with {@code optionType}. */
  public static Column bp_vol(
      Column price, Column fwd, Column strike, Column t, Column optionType) {
    return call("bp_vol", price, fwd, strike, t, optionType);
  }

  /** The same, with {@code discount}. */
  public static Column bp_vol(
      Column price, Column fwd, Column strike, Column t, Column optionType, Column discount) {
    return call("bp_vol", price, fwd, strike, t, optionType, discount);
  }

  /** The same, with {@code solver}. */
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

  /** The implied normal vol, in the forward's units. */
  public static Column normal_vol(Column price, Column fwd, Column strike, Column t) {
    return call("normal_vol", price, fwd, strike, t);
  }

  /** The same, with {@code optionType}. */
  public static Column normal_vol(
      Column price, Column fwd, Column strike, Column t, Column optionType) {
    return call("normal_vol", price, fwd, strike, t, optionType);
  }

  /** The same, with {@code discount}. */
  public static Column normal_vol(
      Column price, Column fwd, Column strike, Column t, Column optionType, Column discount) {
    return call("normal_vol", price, fwd, strike, t, optionType, discount);
  }

  /** The same, with {@code solver}. */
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

  /** Why a quote has a vol, or has none. */
  public static Column bp_vol_status(Column price, Column fwd, Column strike, Column t) {
    return call("bp_vol_status", price, fwd, strike, t);
  }

  /** The same, with {@code optionType}. */
  public static Column bp_vol_status(
      Column price, Column fwd, Column strike, Column t, Column optionType) {
    return call("bp_vol_status", price, fwd, strike, t, optionType);
  }

  /** The same, with {@code discount}. */
  public static Column bp_vol_status(
      Column price, Column fwd, Column strike, Column t, Column optionType, Column discount) {
    return call("bp_vol_status", price, fwd, strike, t, optionType, discount);
  }

  /** The price at a normal vol. */
  public static Column bachelier_price(Column vol, Column fwd, Column strike, Column t) {
    return call("bachelier_price", vol, fwd, strike, t);
  }

  /** The same, with {@code optionType}. */
  public static Column bachelier_price(
      Column vol, Column fwd, Column strike, Column t, Column optionType) {
    return call("bachelier_price", vol, fwd, strike, t, optionType);
  }

  /** The same, with {@code discount}. */
  public static Column bachelier_price(
      Column vol, Column fwd, Column strike, Column t, Column optionType, Column discount) {
    return call("bachelier_price", vol, fwd, strike, t, optionType, discount);
  }

  /** A struct of the Greeks at a normal vol. */
  public static Column bachelier_greeks(Column vol, Column fwd, Column strike, Column t) {
    return call("bachelier_greeks", vol, fwd, strike, t);
  }

  /** The same, with {@code optionType}. */
  public static Column bachelier_greeks(
      Column vol, Column fwd, Column strike, Column t, Column optionType) {
    return call("bachelier_greeks", vol, fwd, strike, t, optionType);
  }

  /** The same, with {@code discount}. */
  public static Column bachelier_greeks(
      Column vol, Column fwd, Column strike, Column t, Column optionType, Column discount) {
    return call("bachelier_greeks", vol, fwd, strike, t, optionType, discount);
  }

  /** The normal vol with the price of a Black vol. */
  public static Column black_to_normal_vol(Column vol, Column fwd, Column strike, Column t) {
    return call("black_to_normal_vol", vol, fwd, strike, t);
  }

  /** The same, with {@code shift}. */
  public static Column black_to_normal_vol(
      Column vol, Column fwd, Column strike, Column t, Column shift) {
    return call("black_to_normal_vol", vol, fwd, strike, t, shift);
  }

  /** The Black vol with the price of a normal vol. */
  public static Column normal_to_black_vol(Column vol, Column fwd, Column strike, Column t) {
    return call("normal_to_black_vol", vol, fwd, strike, t);
  }

  /** The same, with {@code shift}. */
  public static Column normal_to_black_vol(
      Column vol, Column fwd, Column strike, Column t, Column shift) {
    return call("normal_to_black_vol", vol, fwd, strike, t, shift);
  }

  /** The years to an expiry, which may be a tenor. */
  public static Column year_fraction(Column asOf, Column expiry) {
    return call("year_fraction", asOf, expiry);
  }

  /** The same, with {@code dayCount}. */
  public static Column year_fraction(Column asOf, Column expiry, Column dayCount) {
    return call("year_fraction", asOf, expiry, dayCount);
  }

  /** An exchange's price in ticks, as a number. */
  public static Column parse_ticks(Column text, Column denominator) {
    return call("parse_ticks", text, denominator);
  }

  /** Aggregate: the forward and discount from put-call parity. */
  public static Column parity_forward(Column price, Column strike, Column optionType) {
    return call("parity_forward", price, strike, optionType);
  }

  /** The same, with {@code discount}. */
  public static Column parity_forward(
      Column price, Column strike, Column optionType, Column discount) {
    return call("parity_forward", price, strike, optionType, discount);
  }

  /** Aggregate: the arbitrages in one expiry's prices. */
  public static Column smile_arbitrage(Column price, Column fwd, Column strike) {
    return call("smile_arbitrage", price, fwd, strike);
  }

  /** The same, with {@code optionType}. */
  public static Column smile_arbitrage(Column price, Column fwd, Column strike, Column optionType) {
    return call("smile_arbitrage", price, fwd, strike, optionType);
  }

  /** The same, with {@code discount}. */
  public static Column smile_arbitrage(
      Column price, Column fwd, Column strike, Column optionType, Column discount) {
    return call("smile_arbitrage", price, fwd, strike, optionType, discount);
  }

  /** The same, with {@code tolerance}. */
  public static Column smile_arbitrage(
      Column price,
      Column fwd,
      Column strike,
      Column optionType,
      Column discount,
      Column tolerance) {
    return call("smile_arbitrage", price, fwd, strike, optionType, discount, tolerance);
  }

  /** Aggregate: the SABR parameters that fit a smile. */
  public static Column sabr_fit(Column vol, Column fwd, Column strike, Column t) {
    return call("sabr_fit", vol, fwd, strike, t);
  }

  /** The same, with {@code beta}. */
  public static Column sabr_fit(Column vol, Column fwd, Column strike, Column t, Column beta) {
    return call("sabr_fit", vol, fwd, strike, t, beta);
  }

  /** The same, with {@code shift}. */
  public static Column sabr_fit(
      Column vol, Column fwd, Column strike, Column t, Column beta, Column shift) {
    return call("sabr_fit", vol, fwd, strike, t, beta, shift);
  }

  /** The same, with {@code weight}. */
  public static Column sabr_fit(
      Column vol, Column fwd, Column strike, Column t, Column beta, Column shift, Column weight) {
    return call("sabr_fit", vol, fwd, strike, t, beta, shift, weight);
  }

  /** Hagan's normal vol in the SABR model. */
  public static Column sabr_normal_vol(
      Column fwd, Column strike, Column t, Column alpha, Column beta, Column rho, Column nu) {
    return call("sabr_normal_vol", fwd, strike, t, alpha, beta, rho, nu);
  }

  /** The same, with {@code shift}. */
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

  private static Column call(String name, Column... arguments) {
    SparkVersion.requireMatch();
    Registration.registerOnActiveSession();
    return call_function(name, arguments);
  }
}
