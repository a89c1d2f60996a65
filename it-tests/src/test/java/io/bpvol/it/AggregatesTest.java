package io.bpvol.it;

import static org.apache.spark.sql.functions.rand;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("long")
class AggregatesTest {
  private static final String SMILES =
      """
      SELECT smile, strike, type, vol, if(id % 97 = 0, NULL, bachelier_price(vol, 0.01, strike, 2, type, 0.9)) AS price
      FROM (
        SELECT *, sabr_normal_vol(0.01, strike, 2, 0.008, 0, smile / 400 - 0.3, 0.5) * (1 + 0.02 * sin(id * id)) AS vol
        FROM (SELECT id, id DIV 42 AS smile, (id % 21 - 10) / 500 AS strike, if(id % 42 < 21, 'c', 'p') AS type FROM range(8400)))
      """;

  @Test
  void giveTheSameBitsWhateverTheOrderAndPartitioning() throws IOException {
    try (SparkSession spark = Sessions.extended().getOrCreate()) {
      Dataset<Row> quotes = spark.sql(SMILES);
      List<Row> expected = analyse(quotes.coalesce(1));
      assertThat(expected).hasSize(200).noneMatch(Row::anyNull);
      assertThat(analyse(quotes.repartition(13, rand(1)))).isEqualTo(expected);
      spark.conf().set("spark.sql.execution.useObjectHashAggregateExec", false);
      assertThat(analyse(quotes.orderBy(rand(2)))).isEqualTo(expected);
    }
  }

  private static List<Row> analyse(Dataset<Row> quotes) {
    quotes.createOrReplaceTempView("quotes");
    return quotes
        .sparkSession()
        .sql(
            """
            SELECT smile, parity_forward(price, strike, type), sabr_fit(vol, 0.01, strike, 2),
                   sabr_fit(vol, 0.01, strike, 2, 0.5, 0.05), smile_arbitrage(price, 0.01, strike, type, 0.9),
                   vol_cube(vol, 0.01, strike, if(type = 'c', 1, 2))
            FROM quotes GROUP BY smile ORDER BY smile
            """)
        .collectAsList();
  }

  @Test
  void aGroupPastTheLimitIsRejectedAndTheSessionLives() throws IOException {
    try (SparkSession spark = Sessions.extended().getOrCreate()) {
      String query = "SELECT sabr_fit(0.01, 0, id / 1e9, 1) FROM range(%d)";
      assertThatThrownBy(() -> spark.sql(query.formatted(30_000_000)).head())
          .hasStackTraceContaining("GROUP BY");
      spark.conf().set("spark.bpvol.maxRowsPerGroup", 5);
      assertThatThrownBy(() -> spark.sql(query.formatted(6)).head())
          .hasStackTraceContaining("more than 5");
      assertThat(spark.sql(query.formatted(5)).collectAsList()).hasSize(1);
      assertThat(spark.sql("EXPLAIN " + query.formatted(5)).head().getString(0))
          .contains("1.0, 0.0, 0.0, 1.0)]")
          .doesNotContain("CallSettings");
    }
  }
}
