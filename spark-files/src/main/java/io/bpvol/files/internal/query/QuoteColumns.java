package io.bpvol.files.internal.query;

import static org.apache.spark.sql.functions.call_function;
import static org.apache.spark.sql.functions.lit;

import io.bpvol.Solver;
import io.bpvol.files.internal.cells.Role;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.sql.Column;

/**
 * The arguments of {@code normal_vol}, and the terms that they come from.
 *
 * @param bidAndAsk empty unless the price is their mid
 * @param terms the as-of date, the expiry, the years between them, a listed contract's symbol, and
 *     the terms of a swaption, where the plan has them
 */
public record QuoteColumns(
    Column price,
    List<Column> bidAndAsk,
    Column fwd,
    Column strike,
    Column t,
    Column optionType,
    Column discount,
    Column exercise,
    Map<Role, Column> terms) {

  Column volAt(Column somePrice, Solver solver) {
    return call_function(
        "normal_vol",
        somePrice,
        fwd,
        strike,
        t,
        optionType,
        discount,
        lit(solver.toString()),
        exercise);
  }

  Column status() {
    return call_function("bp_vol_status", price, fwd, strike, t, optionType, discount, exercise);
  }

  /** Returns a function of a vol that has the arguments of {@code bachelier_price}. */
  Column priced(String function, Column vol) {
    return call_function(function, vol, fwd, strike, t, optionType, discount, exercise);
  }

  /** Returns NaN unless the price is the mid of a bid and an ask. */
  Column bid() {
    return bidAndAsk.isEmpty() ? lit(Double.NaN) : bidAndAsk.get(0);
  }

  Column ask() {
    return bidAndAsk.isEmpty() ? lit(Double.NaN) : bidAndAsk.get(1);
  }

  /** Returns the ask less the bid; 0 if the price is not their mid. */
  public Column spread() {
    return bidAndAsk.isEmpty() ? lit(0.0) : bidAndAsk.get(1).minus(bidAndAsk.get(0));
  }

  /** Returns what the quotes of one expiry share, whenever each was taken. */
  Column expiry() {
    if (terms.containsKey(Role.PRODUCT)) {
      return term(Role.PRODUCT);
    }
    return terms.containsKey(Role.TENOR) ? t : terms.getOrDefault(Role.EXPIRY, t);
  }

  Column term(Role role) {
    return Objects.requireNonNull(terms.get(role));
  }

  /** Returns the same quotes as European ones. Other styles get no swap, and so no vol. */
  QuoteColumns forSwaptions() {
    return new QuoteColumns(
        price, bidAndAsk, fwd, strike, t, optionType, discount, lit("european"), terms);
  }

  QuoteColumns with(Column otherFwd, Column otherDiscount) {
    return new QuoteColumns(
        price, bidAndAsk, otherFwd, strike, t, optionType, otherDiscount, exercise, terms);
  }
}
