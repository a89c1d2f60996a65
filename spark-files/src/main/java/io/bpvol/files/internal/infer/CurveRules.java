package io.bpvol.files.internal.infer;

import io.bpvol.files.internal.cells.Cells;
import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.Numbers;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.options.Options;
import io.bpvol.files.internal.options.Setting;
import io.bpvol.files.internal.plan.CurvePlan;
import io.bpvol.files.internal.sample.SampledColumn;
import io.bpvol.files.internal.sample.TableSample;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Infers which columns of a file hold its curves. */
record CurveRules(String file, TableSample table, Options reading) {
  private static final String DATES =
      "date|(pillar|maturity|end|node|curve|payment|discount)date|dates|pillar|maturity";
  private static final String FACTORS =
      "discount|discounts|discountfactors?|df|dfs|dfactor|discfactor|factor";
  private static final String AS_OF =
      "asof(date)?|(valuation|reference|pricing|quote|business|trade)date|day";
  private static final String NAMES = "(curve|currency|ccy|convention|index)(name|id)?";

  boolean hasProjection() {
    return !named("projection").isEmpty();
  }

  CurvePlan infer(boolean prefersProjection, List<String> tradeColumns) {
    List<String> factors = named(prefersProjection && hasProjection() ? "projection" : FACTORS);
    List<String> dates =
        new ArrayList<>(table.where(this::holdsDates).stream().map(SampledColumn::name).toList());
    String asOf = dates.size() > 1 ? asOf(dates) : null;
    dates.remove(asOf);
    if (dates.size() > 1) {
      dates.retainAll(named(DATES));
    }
    if (dates.size() != 1 || factors.size() != 1) {
      throw new UserError(
          "%s needs one column of dates and one of discount factors, named such as date and discount, and as_of if it holds many days. %s",
          file, table.lookup().describe());
    }
    CellFormats formats = new CellFormats(table, reading);
    Map<Setting, String> how = formats.layout();
    how.putAll(reading.values());
    if (table.named(factors.get(0)).isText()) {
      how.put(Setting.DECIMAL, formats.decimal(table.named(factors.get(0))));
    }
    Stream.concat(Stream.ofNullable(asOf), dates.stream())
        .flatMap(name -> Stream.ofNullable(formats.dateFormat(table.named(name))))
        .forEach(format -> how.put(Setting.DATE_FORMAT, format));
    return new CurvePlan(dates.get(0), factors.get(0), asOf, keys(tradeColumns), how);
  }

  private Map<String, String> keys(List<String> tradeColumns) {
    Map<String, String> keys = new TreeMap<>();
    for (String key : named(NAMES)) {
      String match =
          tradeColumns.stream()
              .filter(name -> Names.letters(name).equals(Names.letters(key)))
              .findFirst()
              .orElse("");
      // pandas calls its row numbers "index".
      if (!match.isEmpty() || !Names.stem(key).equals("index")) {
        keys.put(key, match);
      }
    }
    return keys;
  }

  /** By its name; or the plain date, beside a column that is named as the pillars'. */
  private @Nullable String asOf(List<String> dates) {
    boolean twoMayBePillars = named(DATES).stream().filter(dates::contains).count() == 2;
    return Stream.concat(
            named(AS_OF).stream(),
            twoMayBePillars ? named("date|curvedate").stream() : Stream.empty())
        .filter(dates::contains)
        .findFirst()
        .orElse(null);
  }

  private boolean holdsDates(SampledColumn column) {
    List<String> cells = column.cells().stream().filter(cell -> !Cells.isMissing(cell)).toList();
    boolean isNamed = named(DATES + "|" + AS_OF).contains(column.name());
    long dates =
        cells.stream()
            .filter(cell -> Cells.isDate(cell) && (isNamed || !Numbers.isNumber(cell)))
            .count();
    return 2 * dates > cells.size() || (isNamed && reading.dateFormat() != null);
  }

  private List<String> named(String pattern) {
    return table.where(column -> Names.stem(column.header()).matches(pattern)).stream()
        .map(SampledColumn::name)
        .toList();
  }
}
