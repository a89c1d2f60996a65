package io.bpvol.files.internal.roles;

import static org.apache.spark.sql.functions.call_function;
import static org.apache.spark.sql.functions.lit;

import io.bpvol.Solver;
import java.util.List;
import org.apache.spark.sql.Column;

/**
 * The arguments of {@code normal_vol}.
 *
 * @param bidAndAsk empty unless the price is their mid
 * @param expiry what the quotes of one expiry share, whenever each was taken
 */
public record QuoteColumns(
    Column price,
    List<Column> bidAndAsk,
    Column fwd,
    Column strike,
    Column t,
    Column expiry,
    Column optionType,
    Column discount,
    Column exercise) {
  public Column volAt(Column somePrice, Solver solver) {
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

  public Column status() {
    return call_function("bp_vol_status", price, fwd, strike, t, optionType, discount, exercise);
  }

  public QuoteColumns withFwd(Column other) {
    return new QuoteColumns(
        price, bidAndAsk, other, strike, t, expiry, optionType, discount, exercise);
  }

  public QuoteColumns withOptionType(Column other) {
    return new QuoteColumns(price, bidAndAsk, fwd, strike, t, expiry, other, discount, exercise);
  }

  public QuoteColumns withDiscount(Column other) {
    return new QuoteColumns(price, bidAndAsk, fwd, strike, t, expiry, optionType, other, exercise);
  }
}
