package io.bpvol.internal.listed;

import io.bpvol.internal.tables.Tables;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The table of listed products, by the names of their options, futures and families. */
final class Products {
  static final Products ALL = new Products(Tables.lines("products"));

  private static final int WEEKS = 5;

  private final Map<String, List<Product>> options = new HashMap<>();
  private final Map<String, Product> futures = new HashMap<>();
  private final Map<String, Product> families = new HashMap<>();

  private Products(List<String> lines) {
    String[] header = lines.get(0).split("\\|", -1);
    Map<String, String> cells = new HashMap<>();
    for (int row = 1; row < lines.size(); row++) {
      String[] values = lines.get(row).split("\\|", -1);
      for (int i = 0; i < header.length; i++) {
        if (!values[i].isBlank()) {
          cells.put(header[i].strip(), values[i].strip());
        }
      }
      int precedence = lines.size() - row;
      if (values[0].contains("#")) {
        addWeeklies(cells, precedence);
      } else {
        add(new Product(Map.copyOf(cells), precedence, null));
      }
    }
  }

  /** Returns an option's rows, of which a month fits at most one; none for an unknown name. */
  List<Product> option(String name, boolean mayBeBloomberg) {
    List<Product> rows = options.getOrDefault(name, List.of());
    return rows.isEmpty() && mayBeBloomberg ? options.getOrDefault("(" + name + ")", rows) : rows;
  }

  /** Returns the first option on a future. */
  @Nullable Product future(String name) {
    return futures.get(name);
  }

  /** Returns the first option of a family. */
  @Nullable Product family(String name) {
    return families.get(name);
  }

  private void addWeeklies(Map<String, String> cells, int precedence) {
    for (int week = 1; week <= WEEKS; week++) {
      Map<String, String> own = new HashMap<>(cells);
      String digit = Integer.toString(week);
      own.replaceAll((column, cell) -> cell.replace("#", digit));
      add(new Product(own, precedence, families.get(cells.get("family"))));
    }
  }

  private void add(Product product) {
    product
        .words("code")
        .forEach(name -> options.computeIfAbsent(name, any -> new ArrayList<>()).add(product));
    product.words("future").forEach(name -> futures.putIfAbsent(name, product));
    families.putIfAbsent(product.family(), product);
  }
}
