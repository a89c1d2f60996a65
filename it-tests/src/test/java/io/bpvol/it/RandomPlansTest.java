package io.bpvol.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Seeded random plans, each with the columnar operator and without it. */
@Tag("long")
class RandomPlansTest {
  private static final int PLANS = Integer.getInteger("plans", 60);
  private static final String COLUMNS = "id, g, p, f, k, t, o, d, a, e, w, m";
  private static final List<String> CALLS =
      List.of(
          "normal_vol(p, f, k, t)",
          "bp_vol(p, f, k, t, o, d)",
          "bp_vol((p + p) / 2, -f, -k, year_fraction(a, e), o)",
          "normal_vol(p, f, k, year_fraction(a, w, 'ACT/ACT'), 'straddle', d / g)",
          "normal_vol(p, f, k, year_fraction(m, '2031-01-01T10:00:00+05:30'), g - 1)",
          "normal_vol(p * d, f, k, datediff(e, a) / 365, o, solver => 'precise')",
          "length(bp_vol_status(p, f, k, year_fraction(a, w), o, d))",
          "length(bp_vol_status(p / g, f, k, t))",
          "bachelier_greeks(normal_vol(p, f, k, t), f, k, t, o).vega",
          "bachelier_price(p, f, k, t, o, d) + normal_to_black_vol(p, f, k, t)",
          "black_to_normal_vol(p / 100, f, k, t, 1)",
          "if(g = 1, bp_vol(p, f, k, t), year_fraction(m, e))");
  private static final List<String> NUMERIC_CALLS =
      List.of("normal_vol(p, f, k, t)", "bp_vol(p, f, k, t, g - 1, d)");

  @TempDir static Path folder;
  private static SparkSession spark;

  @BeforeAll
  static void writeTables() {
    spark =
        Sessions.extended()
            .config("spark.sql.warehouse.dir", folder + "/warehouse")
            .config("spark.sql.session.timeZone", "America/New_York")
            .config("spark.sql.ansi.enabled", false)
            .getOrCreate();
    Sessions.generated().forEach(spark.conf()::set);
    Dataset<Row> quotes =
        spark.sql(
            """
        SELECT id, int(id % 3) g, if(id % 17 = 0, NULL, id % 23 + 0D) p, 310 + id % 2 + 0D f, 300 + id % 29 + 0D k, id % 7 / 4 t,
          elt(int(id % 7), 'call', 'P', ' Payer', 'straddle', 'x', 'RECEIVER') o, id % 11 / 9 d,
          if(id % 31 = 0, NULL, date_add(DATE '2024-01-31', int(id % 40))) a, date_add(DATE '2024-02-20', int(id % 5) * 99) e,
          elt(int(id % 6), '3M', '10y', '2025-02-28', 'soon', '1Y 6M') w, timestamp_seconds(1.71e9 + id % 13 * 5e6) m
        FROM range(0, 600, 1, 2)""");
    quotes.write().saveAsTable("plain");
    quotes.write().format("orc").saveAsTable("orc");
    quotes.write().bucketBy(2, "p").sortBy("p").saveAsTable("bucketed");
    spark.sql("CACHE TABLE cached AS SELECT id, g, p, f, k, t, d FROM plain ORDER BY id LIMIT 500");
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  @Test
  void aDistinctOverOnePartitionKeepsItsArguments() {
    spark.sql(
        "CACHE TABLE c AS SELECT 20 + id % 3 p, 310 f, 350 + id % 3 k, 1 t FROM range(10) LIMIT 9");
    assertThat(
            spark
                .sql("SELECT normal_vol(p, f, k, t) FROM (SELECT DISTINCT * FROM c)")
                .collectAsList())
        .hasSize(3)
        .noneMatch(Row::anyNull);
  }

  @Test
  void theOperatorChangesNoResult() {
    int withOperator = 0;
    for (int seed = 0; seed < PLANS; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      spark.conf().set("spark.sql.adaptive.enabled", random.nextBoolean());
      spark.conf().set("spark.sql.codegen.wholeStage", random.nextInt(5) > 0);
      String query = query(random);
      spark.conf().set("spark.bpvol.columnar.enabled", false);
      List<String> expected = sorted(spark.sql(query));
      spark.conf().set("spark.bpvol.columnar.enabled", true);
      Dataset<Row> columnar = spark.sql(query);
      assertThat(sorted(columnar)).as("seed %d: %s", seed, query).isEqualTo(expected);
      withOperator += Sessions.plan(columnar).contains(Sessions.OPERATOR) ? 1 : 0;
    }
    assertThat(withOperator).isGreaterThan(PLANS / 3);
  }

  private static String query(SplittableRandom random) {
    String table = pick(random, List.of("plain", "orc", "bucketed", "cached"));
    String columns = table.equals("cached") ? "id, g, p, f, k, t, d" : COLUMNS;
    List<String> calls = table.equals("cached") ? NUMERIC_CALLS : CALLS;
    String source = table;
    for (int depth = random.nextInt(3); depth > 0; depth--) {
      source =
          "("
              + pick(
                      random,
                      List.of(
                          "SELECT * FROM %1$s WHERE g != 1 AND p IS NOT NULL",
                          "SELECT * FROM %1$s WHERE %3$s > 0",
                          "SELECT DISTINCT * FROM %1$s",
                          "SELECT %2$s FROM %1$s JOIN (SELECT id FROM range(400)) USING (id)",
                          "SELECT %2$s FROM (SELECT id FROM range(700)) LEFT JOIN %1$s USING (id)",
                          "SELECT %2$s FROM (SELECT id FROM range(300)) RIGHT JOIN %1$s USING (id)",
                          "SELECT * FROM %1$s WHERE id NOT IN (SELECT 3 * id FROM range(50))",
                          "SELECT "
                              + columns.replace(" f,", " rate AS f,")
                              + " FROM %1$s JOIN (SELECT id AS g, 309D + id AS rate FROM range(3)) USING (g)",
                          "SELECT " + columns.replace(" p,", " %3$s AS p,") + " FROM %1$s",
                          "SELECT * FROM %1$s UNION ALL SELECT * FROM " + table))
                  .formatted(source, columns, pick(random, calls))
              + ")";
    }
    return pick(
            random,
            List.of(
                "SELECT id, %1$s, %2$s FROM %3$s",
                "SELECT max(%1$s), count(%2$s), count(*) FROM %3$s",
                "SELECT g, min(%1$s) FILTER (WHERE id > 9), count(DISTINCT %2$s) FROM %3$s GROUP BY g",
                "SELECT %1$s, max(%2$s) FROM %3$s GROUP BY 1",
                "SELECT normal_vol(p, f, k, t), max(%1$s) FROM %3$s GROUP BY p, f, k, t",
                "SELECT normal_vol(p, f, k, t) FROM (SELECT DISTINCT p, f, k, t FROM %3$s)",
                "SELECT DISTINCT %1$s FROM %3$s",
                "SELECT g, max(%1$s) FROM %3$s GROUP BY ROLLUP (g)",
                "SELECT id, max(%1$s) OVER (PARTITION BY g ORDER BY %2$s) FROM %3$s"))
        .formatted(pick(random, calls), pick(random, calls), source);
  }

  private static String pick(SplittableRandom random, List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static List<String> sorted(Dataset<Row> query) {
    return query.collectAsList().stream().map(row -> row.mkString(",")).sorted().toList();
  }
}
