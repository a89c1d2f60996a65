package io.bpvol.it;

import static io.bpvol.spark.functions.bachelier_price;
import static io.bpvol.spark.functions.normal_vol;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import com.holdenkarau.spark.testing.JavaDataFrameSuiteBase;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** On a session that started without the extension. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class DataFrameApiTest extends JavaDataFrameSuiteBase {
  @Override
  public boolean enableHiveSupport() {
    return false;
  }

  @BeforeAll
  void start() {
    runBefore();
  }

  @AfterAll
  void stop() {
    spark().stop();
    runAfterClass();
  }

  @Test
  void aPriceInvertsToItsVolWithNoSetUp() {
    Dataset<Row> quotes =
        spark().sql("SELECT nullif(id, 0) / 1e3 AS vol, 0.03 + id / 1e4 AS strike FROM range(50)");
    Column price =
        bachelier_price(col("vol"), lit(0.03), col("strike"), lit(2), lit("receiver"), lit(8.5));
    Column vol =
        normal_vol(price, lit(0.03), col("strike"), lit(2), lit("receiver"), lit(8.5), "precise");
    assertDataFrameApproximateEquals(quotes.select("vol"), quotes.select(vol.as("vol")), 1e-16);
  }
}
