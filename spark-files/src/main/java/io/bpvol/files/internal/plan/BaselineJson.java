package io.bpvol.files.internal.plan;

import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bpvol.files.internal.messages.Diagnostic.Code;
import io.bpvol.internal.evidence.VolSize;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The stored form of a {@link Baseline}: the fields that version 2 adds to a plan. */
final class BaselineJson {
  static final List<String> FIELDS = List.of("products", "expiries", "warnings");

  private BaselineJson() {}

  static void write(Baseline baseline, ObjectNode plan) {
    ArrayNode products = plan.putArray("products");
    baseline
        .products()
        .forEach((name, product) -> write(product, products.addObject().put("name", name)));
    baseline.expiries().forEach(plan.putArray("expiries")::add);
    baseline.warnings().stream().map(PlanJson::word).forEachOrdered(plan.putArray("warnings")::add);
  }

  private static void write(Product product, ObjectNode node) {
    if (product.tick() > 0) {
      node.put("tick", product.tick());
    }
    if (Double.isFinite(product.maxVol())) {
      node.put("max_vol", product.maxVol());
    }
    if (product.discount() > 0) {
      node.put("discount", product.discount());
    }
    VolSize vols = product.vols();
    if (vols != null) {
      node.put("vol", vols.median()).put("low_vol", vols.low()).put("high_vol", vols.high());
    }
  }

  static Baseline read(Field plan) {
    Map<String, Product> products = new TreeMap<>();
    for (Field field : plan.get("products").items()) {
      if (products.put(field.get("name").text(), product(field)) != null) {
        throw field.get("name").error("appears twice. List each product once.");
      }
    }
    return new Baseline(
        products,
        plan.get("expiries").items().stream().map(Field::text).collect(toSet()),
        plan.get("warnings").items().stream()
            .map(code -> code.oneOf(Code.values(), PlanJson::word))
            .collect(toSet()));
  }

  private static Product product(Field field) {
    field.allowOnly(List.of("name", "tick", "max_vol", "discount", "vol", "low_vol", "high_vol"));
    double vol = field.get("vol").size(0);
    return new Product(
        field.get("tick").size(0),
        field.get("max_vol").size(Double.POSITIVE_INFINITY),
        field.get("discount").size(0),
        vol == 0
            ? null
            : new VolSize(vol, field.get("low_vol").size(vol), field.get("high_vol").size(vol)));
  }
}
