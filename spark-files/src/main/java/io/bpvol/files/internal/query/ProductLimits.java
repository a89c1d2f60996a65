package io.bpvol.files.internal.query;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.concat_ws;
import static org.apache.spark.sql.functions.lit;

import io.bpvol.files.internal.cells.TextCells;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.plan.Product;
import io.bpvol.files.internal.plan.ProductKeys;
import io.bpvol.files.internal.query.ContractLookup.Term;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.spark.internal.columns.Calls;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.unsafe.types.UTF8String;

/**
 * Gives each row the tick and the largest plausible vol of its own product. An option that the user
 * gave holds for all.
 */
public record ProductLimits(Plan plan) {
  static final String TICK = "_tick";
  static final String MAX_VOL = "_max_vol";

  /** Returns each row's product, as {@link ProductKeys} names it. */
  Column name() {
    if (plan.isListed()) {
      return concat_ws("", ListedColumns.of(Term.FAMILY));
    }
    return concat_ws(
        ProductKeys.SEPARATOR,
        ProductKeys.of(plan).stream()
            .map(key -> TextCells.PRODUCT.of(SmileGrouping.text(plan, key)))
            .toArray(Column[]::new));
  }

  /** Returns the columns {@link #TICK} and {@link #MAX_VOL}. */
  Stream<Column> columns() {
    return Stream.of(
        (hasListedTicks()
                ? coalesce(ListedColumns.of(Term.TICK), lit(0.0))
                : column(Setting.TICK, Product::tick, plan.options().tick()))
            .as(TICK),
        column(Setting.MAX_VOL, Product::maxVol, plan.options().maxVol()).as(MAX_VOL));
  }

  boolean hasTicks() {
    return hasListedTicks()
        || plan.options().tick() > 0
        || !byProduct(Setting.TICK, Product::tick).isEmpty();
  }

  private boolean hasListedTicks() {
    return plan.isListed() && !plan.isGiven(Setting.TICK);
  }

  boolean hasMaxVols() {
    return Double.isFinite(plan.options().maxVol())
        || !byProduct(Setting.MAX_VOL, Product::maxVol).isEmpty();
  }

  private Column column(Setting setting, ToDoubleFunction<Product> limit, double forOthers) {
    Map<UTF8String, Double> limits = byProduct(setting, limit);
    return limits.isEmpty()
        ? lit(forOthers)
        : Calls.pure(new Lookup(limits, forOthers), "get", DataTypes.DoubleType, name());
  }

  private Map<UTF8String, Double> byProduct(Setting setting, ToDoubleFunction<Product> limit) {
    Map<UTF8String, Double> limits = new HashMap<>();
    plan.baseline()
        .products()
        .forEach(
            (name, product) ->
                limits.put(UTF8String.fromString(name), limit.applyAsDouble(product)));
    limits
        .values()
        .removeIf(value -> plan.isGiven(setting) || value == limit.applyAsDouble(Product.UNKNOWN));
    return limits;
  }

  /** Generated code calls this. */
  public record Lookup(Map<UTF8String, Double> limits, double forOthers) implements Serializable {
    public double get(UTF8String product) {
      Double limit = limits.get(product);
      return limit == null ? forOthers : limit;
    }

    @Override
    public String toString() {
      return "products";
    }
  }
}
