package io.bpvol.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bpvol.OptionType;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A row of a reference table. */
public record Row(Map<String, String> cells) {
  /** The rows of tables in the {@code reference} folder. */
  public static List<Row> reference(String... tables) {
    return List.of(tables).stream().flatMap(table -> resource(table).stream()).toList();
  }

  public static List<Row> parse(List<String> lines) {
    String[] header = lines.get(0).split(",", -1);
    return lines.stream().skip(1).map(line -> of(header, line.split(",", -1))).toList();
  }

  private static List<Row> resource(String table) {
    try (InputStream in = Row.class.getResourceAsStream("/reference/" + table + ".csv")) {
      return parse(new String(in.readAllBytes(), UTF_8).lines().toList());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Row of(String[] header, String[] values) {
    Map<String, String> cells = new LinkedHashMap<>();
    for (int i = 0; i < header.length; i++) {
      cells.put(header[i], values[i]);
    }
    return new Row(cells);
  }

  public double get(String column) {
    return Double.parseDouble(cells.get(column));
  }

  public double discount() {
    return cells.containsKey("discount") ? get("discount") : 1;
  }

  public OptionType type() {
    return OptionType.valueOf(cells.get("option_type").toUpperCase(Locale.ROOT));
  }

  /** How far a value is from the column's exact one, in units in the last place. */
  public double ulps(double value, String column) {
    if (!Double.isFinite(value)) {
      return Double.POSITIVE_INFINITY;
    }
    BigDecimal error = new BigDecimal(value).subtract(new BigDecimal(cells.get(column)));
    return error.abs().divide(new BigDecimal(Math.ulp(get(column)))).doubleValue();
  }
}
