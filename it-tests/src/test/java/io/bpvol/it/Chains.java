package io.bpvol.it;

import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** A made-up history of American chains in cents, with stale quotes and no forwards. */
final class Chains {
  static final int ROWS_A_SMILE = 60;
  static final int ROWS = 4 * 2 * 3 * ROWS_A_SMILE;

  private Chains() {}

  /**
   * Returns four days of two products with three expiries each. The session needs the functions.
   */
  static Dataset<Row> history(SparkSession spark) {
    return spark
        .range(0, ROWS, 1, 2)
        .selectExpr(
            "id",
            "date_add(DATE '2025-03-03', int(id div 360)) date",
            "if(id div 180 % 2 = 0, 'CL', 'HO') symbol",
            "date_add(DATE '2025-03-28', int(id div 60 % 3 * 40)) expiry",
            "if(id % 2 = 0, 'C', 'P') type",
            "double(55 + id div 2 % 30) strike",
            "69.37D + id div 60 % 5 / 4 fwd")
        .selectExpr("*", "datediff(expiry, date) / 365D t")
        .selectExpr(
            "id",
            "date",
            "symbol",
            "expiry",
            "type",
            "strike",
            "round(if(id % 47 = 0, 1.3, 1) * bachelier_price(22, fwd, strike, t, type, exp(-0.045 * t), 'american'), 2) price");
  }

  /** Returns the rows with every bit, in an order of their own. */
  static List<String> bits(Dataset<Row> rows) {
    return rows.collectAsList().stream().map(Row::toString).sorted().toList();
  }
}
