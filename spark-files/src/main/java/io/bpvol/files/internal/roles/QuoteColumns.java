package io.bpvol.files.internal.roles;

import static org.apache.spark.sql.functions.call_function;
import static org.apache.spark.sql.functions.lit;

import io.bpvol.Solver;
import org.apache.spark.sql.Column;

/** The arguments of {@code normal_vol}. */
public record QuoteColumns(
    Column price,
    Column fwd,
    Column strike,
    Column t,
    Column optionType,
    Column discount,
    Column exercise) {
  public Column vol(Solver solver) {
    return call_function(
        "normal_vol",
        price,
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
}
