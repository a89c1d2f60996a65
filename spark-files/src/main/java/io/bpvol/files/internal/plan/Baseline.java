package io.bpvol.files.internal.plan;

import static java.util.stream.Collectors.toSet;

import io.bpvol.files.internal.messages.Diagnostic;
import io.bpvol.files.internal.messages.Diagnostic.Code;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * What an inspection saw of the market. Later days are checked against it.
 *
 * @param products by the names that {@link ProductKeys} gives
 * @param expiries in ISO, those that the other order of day and month would make another date
 * @param warnings what the user was warned of, and so has accepted
 */
public record Baseline(Map<String, Product> products, Set<String> expiries, Set<Code> warnings) {
  /** That of a plan of version 1, and of a draft. */
  public static final Baseline NONE = new Baseline(Map.of(), Set.of(), Set.of());

  public Baseline {
    products = Collections.unmodifiableMap(new TreeMap<>(products));
    expiries = Collections.unmodifiableSet(new TreeSet<>(expiries));
    warnings = Collections.unmodifiableSet(new TreeSet<>(warnings));
  }

  public Product product(String name) {
    return products.getOrDefault(name, Product.UNKNOWN);
  }

  public boolean hasVols() {
    return products.values().stream().anyMatch(product -> product.vols() != null);
  }

  /**
   * Returns the baseline with the codes of the warnings among some diagnostics, in place of its
   * own.
   */
  public Baseline withWarningsOf(List<Diagnostic> diagnostics) {
    return new Baseline(
        products,
        expiries,
        diagnostics.stream()
            .filter(
                each -> each.severity() == Diagnostic.Severity.WARNING && each.code().bearsOnVols())
            .map(Diagnostic::code)
            .collect(toSet()));
  }

  /** Returns the baseline with its numbers in another unit. */
  Baseline times(double factor) {
    Map<String, Product> converted = new TreeMap<>(products);
    converted.replaceAll((name, product) -> product.times(factor));
    return new Baseline(converted, expiries, warnings);
  }
}
