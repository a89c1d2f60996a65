package io.bpvol.files.internal.query;

import static org.apache.spark.sql.functions.abs;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.sum;
import static org.apache.spark.sql.functions.xxhash64;

import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.plan.ProductKeys;
import io.bpvol.files.internal.sample.Reservoir;
import io.bpvol.files.internal.table.Table;
import io.bpvol.internal.evidence.QuoteSample;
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

  /**
   * In a large input, a product with so many sampled quotes is not worth a second pass. They show
   * its tick.
   */
  private static final int MIN_SAMPLED_QUOTES = 200;

  private ProductSample() {}

  /**
   * Counts each product's rows, and returns those of the chosen smiles; nothing if the sample will
   * do.
   *
   * @param sampled the quotes of each product that the sample has
   */
  static Optional<Dataset<Row>> of(Plan plan, Quotes quotes, Map<String, QuoteSample> sampled) {
    Column product = new ProductLimits(plan).name();
    // Grouping by the cells first reads each distinct key once.
    Column[] cells =
        ProductKeys.of(plan).stream()
            .map(key -> Table.column(plan.lookup().indexOf(key.column())))
            .distinct()
            .toArray(Column[]::new);
    List<Row> products =
        quotes
            .rows()
            .groupBy(cells)
            .count()
            .coalesce(1)
            .groupBy(product.as("product"))
            .agg(sum("count").as("rows"))
            .orderBy(col("rows").desc(), col("product"))
            .takeAsList(MAX_PRODUCTS);
    boolean isSmall = products.stream().mapToLong(each -> each.getLong(1)).sum() < MAX_ROWS / 2;
    Map<UTF8String, Double> shares = new HashMap<>();
    for (Row each : products) {
      QuoteSample own = sampled.get(each.getString(0));
      if (isSmall || own == null || own.quotes().size() < MIN_SAMPLED_QUOTES) {
        double rows = Math.min(Reservoir.MAX_ROWS, MAX_ROWS / 2 / products.size());
        shares.put(UTF8String.fromString(each.getString(0)), rows / each.getLong(1));
      }
    }
    if (products.size() < 2 || shares.isEmpty()) {
      return Optional.empty();
    }
    Stream<Column> keys = plan.smileKeys().stream().map(key -> SmileGrouping.text(plan, key));
    Column hash =
        xxhash64(Stream.concat(keys, Stream.of(quotes.columns().expiry())).toArray(Column[]::new));
    Column share =
        Calls.pure(new ProductLimits.Lookup(shares, 0), "get", DataTypes.DoubleType, product);
    return Optional.of(quotes.rows().where(share.gt(0).and(abs(hash.divide(0x1p63)).leq(share))));
  }
}
