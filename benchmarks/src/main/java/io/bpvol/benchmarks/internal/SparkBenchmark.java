package io.bpvol.benchmarks.internal;

import io.bpvol.spark.BpVolExtensions;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF4;
import org.apache.spark.sql.types.DataTypes;

/** What a vol costs over reading its columns, with the variants interleaved in one JVM. */
public final class SparkBenchmark {
  private static final long ROWS = 20_000_000;
  private static final long STRATA_ROWS = 100_000;
  private static final int WARM_UPS = 2;
  private static final int ROUNDS = Integer.getInteger("rounds", 15);
  private static final String CALL = "(price, fwd, strike, t)";
  private static final String MIXED = "bp_vol(premium, fwd, strike, t, type, discount)";

  /** A variant whose floor is itself comes first. */
  private record Variant(String name, String expression, boolean columnar, int floor, long rows) {}

  private static final List<Variant> VARIANTS =
      List.of(
          new Variant(
              "floor: `price + fwd + strike + t`", "price + fwd + strike + t", false, 0, ROWS),
          new Variant("`bp_vol`, columnar", "bp_vol" + CALL, true, 0, ROWS),
          new Variant("`bp_vol`, generated code", "bp_vol" + CALL, false, 0, ROWS),
          new Variant("Java UDF around LFK-2026C", "paper" + CALL, false, 0, ROWS),
          new Variant("Java UDF around Strata", "strata" + CALL, false, 0, STRATA_ROWS),
          new Variant(
              "floor with type and discount",
              "premium + fwd + strike + t + discount + octet_length(type)",
              false,
              5,
              ROWS),
          new Variant("calls and puts with a discount, columnar", MIXED, true, 5, ROWS),
          new Variant("calls and puts with a discount, generated code", MIXED, false, 5, ROWS));

  private SparkBenchmark() {}

  /** Takes a folder to keep the tables in. */
  public static void main(String[] args) throws IOException {
    Path folder = Path.of(args[0]);
    try (SparkSession spark = session(1)) {
      write(spark, folder, ROWS);
      write(spark, folder, STRATA_ROWS);
      compare(spark, folder, true);
      compare(spark, folder, false);
    }
    System.out.println(
        "\n| generated rows | cores | seconds | ns a row | peak of the old heap, MiB |\n|---|---|---|---|---|");
    for (int cores = 1; cores <= 2; cores++) {
      try (SparkSession spark = session(cores)) {
        generate(spark, 20_000_000);
        for (long rows : new long[] {20_000_000, 100_000_000, 200_000_000}) {
          scale(spark, cores, rows);
        }
      }
    }
  }

  private static SparkSession session(int cores) {
    SparkSession spark =
        SparkSession.builder()
            .master("local[" + cores + "]")
            .config("spark.sql.extensions", BpVolExtensions.class.getName())
            .config("spark.ui.enabled", false)
            .getOrCreate();
    spark.sparkContext().setLogLevel("ERROR");
    spark
        .udf()
        .register(
            "paper",
            (UDF4<Double, Double, Double, Double, Double>)
                (p, f, k, t) -> 1e4 * PaperLfk2026C.normalVol(p, f, k, t),
            DataTypes.DoubleType);
    spark
        .udf()
        .register(
            "strata",
            (UDF4<Double, Double, Double, Double, Double>)
                (p, f, k, t) -> 1e4 * Peers.strata(p, f, k, t),
            DataTypes.DoubleType);
    return spark;
  }

  private static void write(SparkSession spark, Path folder, long rows) {
    Path table = folder.resolve(Long.toString(rows));
    if (!Files.exists(table.resolve("_SUCCESS"))) {
      spark
          .range(0, rows, 1, 1)
          .selectExpr(
              "0.07 * rand(1) - 0.01 fwd",
              "exp(9.8 * rand(2)) / 365 t",
              "0.001 + 0.019 * rand(3) vol",
              "8 * rand(4) - 4 d",
              "if(rand(5) < 0.5, 'call', 'put') type",
              "0.5 + 19.5 * rand(6) discount")
          .selectExpr("*", "fwd + d * vol * sqrt(t) strike")
          .selectExpr(
              "bachelier_price(vol, fwd, strike, t) price",
              "bachelier_price(vol, fwd, strike, t, type, discount) premium",
              "fwd",
              "strike",
              "t",
              "type",
              "discount")
          .write()
          .mode("overwrite")
          .parquet(table.toString());
    }
  }

  private static void compare(SparkSession spark, Path folder, boolean sum) {
    double[][] nanos = new double[VARIANTS.size()][ROUNDS];
    for (int round = -WARM_UPS; round < ROUNDS; round++) {
      for (int i = 0; i < VARIANTS.size(); i++) {
        nanos[i][Math.max(round, 0)] = time(spark, folder, VARIANTS.get(i), sum);
      }
    }
    System.out.printf(
        "%n| %s | ns a row | times the floor |%n|---|---|---|%n",
        sum ? "`sum(...)`" : "`noop` sink");
    for (int i = 0; i < VARIANTS.size(); i++) {
      double[] own = nanos[i];
      double[] floor = nanos[VARIANTS.get(i).floor];
      double[] ratios = new double[ROUNDS];
      Arrays.setAll(ratios, round -> own[round] / floor[round]);
      System.out.printf(
          "| %s | %.1f | %.2f |%n", VARIANTS.get(i).name, median(own), median(ratios));
    }
  }

  private static double time(SparkSession spark, Path folder, Variant variant, boolean sum) {
    spark.conf().set("spark.bpvol.columnar.enabled", variant.columnar);
    Dataset<Row> table =
        spark.read().parquet(folder.resolve(Long.toString(variant.rows)).toString());
    Dataset<Row> query =
        table.selectExpr(sum ? "sum(" + variant.expression + ")" : variant.expression);
    long start = System.nanoTime();
    if (sum) {
      query.collectAsList();
    } else {
      query.write().format("noop").mode("overwrite").save();
    }
    double nanos = (double) (System.nanoTime() - start) / variant.rows;
    if (query.queryExecution().executedPlan().toString().contains("BpVolColumnar")
        != variant.columnar) {
      throw new IllegalStateException(variant.name + " ran on another path");
    }
    return nanos;
  }

  private static void scale(SparkSession spark, int cores, long rows) {
    List<MemoryPoolMXBean> old = new ArrayList<>(ManagementFactory.getMemoryPoolMXBeans());
    old.removeIf(pool -> !pool.getName().matches(".*(Old|Tenured).*"));
    System.gc();
    old.forEach(MemoryPoolMXBean::resetPeakUsage);
    double seconds =
        median(new double[] {generate(spark, rows), generate(spark, rows), generate(spark, rows)});
    long peak = old.stream().mapToLong(pool -> pool.getPeakUsage().getUsed()).sum();
    System.out.printf(
        "| %,d | %d | %.2f | %.1f | %d |%n",
        rows, cores, seconds, 1e9 * seconds / rows, peak >> 20);
  }

  private static double generate(SparkSession spark, long rows) {
    long start = System.nanoTime();
    spark
        .range(0, rows, 1, 4)
        .selectExpr(
            "sum(bp_vol(1e-5 + (id * 7919 & 65535) * 1e-7, 0.03D, 0.03D + (id * 104729 & 4095) * 1e-5, 0.1D + (id & 127)))")
        .collectAsList();
    return 1e-9 * (System.nanoTime() - start);
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }
}
