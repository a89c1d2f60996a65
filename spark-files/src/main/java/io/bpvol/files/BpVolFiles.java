package io.bpvol.files;

import io.bpvol.files.internal.plan.PlanJson;
import io.bpvol.files.internal.source.Load;
import io.bpvol.files.internal.source.Request;
import io.bpvol.files.internal.surface.SurfaceGrid;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * Adds implied normal vols to a desk's files or to a Dataset.
 *
 * <p>The options are those of the data source, such as {@code Map.of("unit", "price")}. A Dataset
 * may stand in for a file of curves, futures or contracts. Notes go to the logger {@code
 * io.bpvol.files}. Input that cannot be inverted raises an {@link IllegalArgumentException} that
 * names the fix.
 *
 * @since 0.3.0
 */
public final class BpVolFiles {
  private BpVolFiles() {}

  /**
   * Infers how to read files, from a sample of them.
   *
   * @param spark the session to read with
   * @param path a file, a folder or a glob
   * @param options what is not to be inferred
   * @return the plan
   */
  public static Plan inspect(SparkSession spark, String path, Map<String, ?> options) {
    return inspect(spark, withPath(options, path), null);
  }

  /**
   * Infers how to read a Dataset, from a sample of it.
   *
   * @param quotes the option prices; not a stream
   * @param options what is not to be inferred
   * @return the plan
   */
  public static Plan inspect(Dataset<?> quotes, Map<String, ?> options) {
    return inspect(quotes.sparkSession(), options, quotes.toDF());
  }

  /**
   * Inspects files, and adds their vols.
   *
   * @param spark the session to read with
   * @param path a file, a folder or a glob
   * @param options what is not to be inferred
   * @return the rows in their order, with {@code normal_vol}, {@code bp_vol} and a status
   */
  public static Dataset<Row> invert(SparkSession spark, String path, Map<String, ?> options) {
    if (options.values().stream().anyMatch(Dataset.class::isInstance)) {
      return Load.run(spark, withPath(options, path), load -> load.rows(null));
    }
    // The data source works from a Spark Connect client too.
    DataFrameReader reader = spark.read().format("bpvol");
    options.forEach((name, value) -> reader.option(name, Objects.toString(value, null)));
    return reader.load(path);
  }

  /**
   * Adds vols to files by a plan. Nothing is inferred, and only {@code strict} checks the plan.
   *
   * @param spark the session to read with
   * @param path a file, a folder or a glob
   * @param plan how to read them
   * @param options each overrides one decision of the plan
   * @return the rows in their order, with {@code normal_vol}, {@code bp_vol} and a status
   */
  public static Dataset<Row> invert(
      SparkSession spark, String path, Plan plan, Map<String, ?> options) {
    return invert(spark, path, plan.addedTo(options));
  }

  /**
   * Inspects a Dataset, and adds its vols.
   *
   * @param quotes the option prices; not a stream
   * @param options what is not to be inferred
   * @return a query in the Dataset's session, with {@code normal_vol}, {@code bp_vol} and a status
   */
  public static Dataset<Row> invert(Dataset<?> quotes, Map<String, ?> options) {
    return Load.run(quotes.sparkSession(), options, load -> load.rows(quotes.toDF()));
  }

  /**
   * Adds vols to a Dataset by a plan. Nothing is inferred, and no job runs unless {@code strict} or
   * {@code contracts} is set.
   *
   * @param quotes the option prices; a stream only if the plan needs no whole smiles
   * @param plan how to read them
   * @param options each overrides one decision of the plan
   * @return a query in the Dataset's session, with {@code normal_vol}, {@code bp_vol} and a status
   */
  public static Dataset<Row> invert(Dataset<?> quotes, Plan plan, Map<String, ?> options) {
    return invert(quotes, plan.addedTo(options));
  }

  /**
   * Checks a plan against files, as the command does before it applies one. It reads every row.
   *
   * @param spark the session to read with
   * @param path a file, a folder or a glob
   * @param plan how to read them
   * @param options each overrides one decision of the plan
   * @return the warnings, in whole sentences
   * @throws IllegalArgumentException if the prices contradict the plan
   * @since 0.4.0
   */
  public static List<String> check(
      SparkSession spark, String path, Plan plan, Map<String, ?> options) {
    return Load.run(
        spark, withPath(plan.addedTo(options), path), load -> load.check(load.pipeline(null)));
  }

  /**
   * Checks a plan against a Dataset, as the command does before it applies one. It reads every row.
   *
   * @param quotes the option prices; not a stream
   * @param plan how to read them
   * @param options each overrides one decision of the plan
   * @return the warnings, in whole sentences
   * @throws IllegalArgumentException if the prices contradict the plan
   * @since 0.4.0
   */
  public static List<String> check(Dataset<?> quotes, Plan plan, Map<String, ?> options) {
    return Load.run(
        quotes.sparkSession(),
        plan.addedTo(options),
        load -> load.check(load.pipeline(quotes.toDF())));
  }

  /**
   * Returns the vol at the money, the risk reversals and the butterflies of files, at constant
   * maturities.
   *
   * @param spark the session to read with
   * @param path a file, a folder or a glob
   * @param options those of {@code invert}, and {@code maturities}, {@code deltas} and {@code
   *     offsets}
   * @return one row for each day, underlying, swap tenor and maturity
   */
  public static Dataset<Row> surface(SparkSession spark, String path, Map<String, ?> options) {
    return invert(spark, path, withMaturities(options));
  }

  /**
   * Returns the vol at the money, the risk reversals and the butterflies of a Dataset, at constant
   * maturities.
   *
   * @param quotes the option prices; not a stream
   * @param options those of {@code invert}, and {@code maturities}, {@code deltas} and {@code
   *     offsets}
   * @return one row for each day, underlying, swap tenor and maturity
   */
  public static Dataset<Row> surface(Dataset<?> quotes, Map<String, ?> options) {
    return invert(quotes, withMaturities(options));
  }

  private static Map<String, Object> withMaturities(Map<String, ?> options) {
    Map<String, Object> all = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    all.putAll(options);
    all.putIfAbsent(Request.MATURITIES, SurfaceGrid.DEFAULT_MATURITIES);
    return all;
  }

  private static Plan inspect(
      SparkSession spark, Map<String, ?> options, @Nullable Dataset<Row> frame) {
    return Load.run(
        spark,
        options,
        load -> new Plan(PlanJson.write(load.inspect(load.pipeline(frame))), "from inspect"));
  }

  private static Map<String, Object> withPath(Map<String, ?> options, String path) {
    Map<String, Object> all = new HashMap<>(options);
    all.put("path", path);
    return all;
  }
}
