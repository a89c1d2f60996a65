package io.bpvol.spark;

import static org.apache.spark.sql.functions.call_function;
import static org.apache.spark.sql.functions.lit;

import io.bpvol.spark.internal.Registration;
import io.bpvol.spark.internal.SparkVersion;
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

  private static Column call(String name, Column... arguments) {
    SparkVersion.requireMatch();
    Registration.registerOnActiveSession();
    return call_function(name, arguments);
  }
}
