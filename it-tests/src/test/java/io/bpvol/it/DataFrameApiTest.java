package io.bpvol.it;

import static io.bpvol.spark.functions.bachelier_price;
import static io.bpvol.spark.functions.bp_vol;
import static io.bpvol.spark.functions.bp_vol_status;
import static io.bpvol.spark.functions.normal_vol;
import static io.bpvol.spark.functions.parity_forward;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import com.holdenkarau.spark.testing.JavaDataFrameSuiteBase;
import io.bpvol.files.BpVolFiles;
import java.util.Map;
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
    spark().conf().set("spark.sql.shuffle.partitions", 2);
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

  @Test
  void aRowWithoutAVolHasNullAndItsReason() {
    Dataset<Row> quotes =
        spark().sql("SELECT * FROM VALUES (10D, 1D), (9D, 1D), (12D, 0D), (NULL, 1D) q(price, t)");
    Column[] quote = {col("price"), lit(110), lit(100), col("t")};
    assertDataFrameApproximateEquals(
        spark()
            .sql(
                "SELECT * FROM VALUES (0D, 'at_intrinsic'), (NULL, 'below_intrinsic'), (NULL, 'expired'), (NULL, 'missing') q(vol, status)"),
        quotes.select(
            bp_vol(quote[0], quote[1], quote[2], quote[3]).as("vol"),
            bp_vol_status(quote[0], quote[1], quote[2], quote[3]).as("status")),
        0);
  }

  @Test
  void anAggregateTakesEachGroup() {
    Dataset<Row> pairs =
        spark()
            .sql(
                "SELECT id, id + c AS price, 10 AS strike, type FROM range(1, 4), VALUES (2, 'call'), (0, 'put') q(c, type)");
    Column parity = parity_forward(col("price"), col("strike"), col("type"), lit(0.5));
    assertDataFrameApproximateEquals(
        spark().range(1, 4).selectExpr("id", "nullif(14D, id) AS fwd"),
        pairs.groupBy("id").agg(parity.getField("fwd").as("fwd")).orderBy("id"),
        1e-12);
  }

  @Test
  void aSurfaceOfQuotesAtTheMoneyHasTheirVols() {
    Dataset<Row> quotes =
        spark()
            .sql(
                "SELECT 70D AS fwd, 70D AS strike, t, 20 * sqrt(t / (2 * pi())) AS price FROM VALUES (0.25D), (1D) q(t)");
    assertDataFrameApproximateEquals(
        spark().sql("SELECT * FROM VALUES (NULL), (20D), (20D), (20D) q(atm)"),
        BpVolFiles.surface(quotes, Map.of("unit", "price")).select("atm"),
        1e-12);
  }
}
