package io.bpvol.files.internal.query;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.min;
import static org.apache.spark.sql.functions.shiftrightunsigned;
import static org.apache.spark.sql.functions.xxhash64;

import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.sample.Reservoir;
import io.bpvol.spark.internal.columns.Calls;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.unsafe.types.UTF8String;

/**
 * Chooses whole smiles of each product by the hashes of their keys, so that other products' rows
 * change nothing.
 */
final class ProductSample {
  /** They bound what reaches the driver. Of more products, the largest are taken. */
  static final int MAX_ROWS = 400_000;

  private static final int MAX_PRODUCTS = 4096;

  /** A double holds a hash of so many bits exactly. */
  private static final int HASH_BITS = 53;

  private ProductSample() {}

  /**
   * Counts each product's rows, and returns those of the chosen smiles; nothing if there is one
   * product.
   */
  static Optional<Dataset<Row>> of(Plan plan, Quotes quotes) {
    Column product = new ProductLimits(plan).name();
    Stream<Column> keys = plan.smileKeys().stream().map(key -> SmileGrouping.text(plan, key));
    Column hash =
        shiftrightunsigned(
            xxhash64(
                Stream.concat(keys, Stream.of(quotes.columns().expiry())).toArray(Column[]::new)),
            Long.SIZE - HASH_BITS);
    List<Row> products =
        quotes
            .rows()
            .groupBy(product.as("product"))
            .agg(count(lit(1)).as("rows"), min(hash))
            .orderBy(col("rows").desc(), col("product"))
            .takeAsList(MAX_PRODUCTS);
    if (products.size() < 2) {
      return Optional.empty();
    }
    double rowsOfEach = Math.min(Reservoir.MAX_ROWS, MAX_ROWS / 2 / products.size());
    Map<UTF8String, Double> largestHashes = new HashMap<>();
    for (Row each : products) {
      largestHashes.put(
          UTF8String.fromString(each.getString(0)),
          Math.max((double) each.getLong(2), Math.scalb(rowsOfEach / each.getLong(1), HASH_BITS)));
    }
    Column largest =
        Calls.pure(
            new ProductLimits.Lookup(largestHashes, -1), "get", DataTypes.DoubleType, product);
    return Optional.of(quotes.rows().where(hash.leq(largest)));
  }
}
