package io.bpvol.files.internal.infer;

import io.bpvol.files.internal.cells.Cells;
import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.Numbers;
import io.bpvol.files.internal.cells.Unit;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.options.Options;
import io.bpvol.files.internal.plan.CurvePlan;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.sample.SampledColumn;
import io.bpvol.files.internal.sample.TableSample;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.internal.conventions.SwapConvention;
import io.bpvol.internal.rates.Bootstrap;
import java.util.ArrayList;
import java.util.Arrays;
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
  private static final String TENORS = "(swap)?(tenor|term)|maturity";
  private static final String PAR_RATES = "(par|swap|parswap)rates?";
  private static final String AS_OF =
      "asof(date)?|(valuation|reference|pricing|quote|business|trade)date|day";
  private static final String NAMES = "(curve|currency|ccy|convention|index)(name|id)?";

  boolean hasProjection() {
    return !named("projection").isEmpty();
  }

  /**
   * Returns the layout of the file.
   *
   * @param convention of par rates that name none; null if the trades do not show it
   */
  CurvePlan infer(boolean prefersProjection, Plan trades, @Nullable String convention) {
    List<String> factors = named(prefersProjection && hasProjection() ? "projection" : FACTORS);
    List<String> dates =
        new ArrayList<>(table.where(this::holdsDates).stream().map(SampledColumn::name).toList());
    Map<String, String> keys = keys(trades.lookup().names());
    if (factors.isEmpty() && named(TENORS).size() == 1 && named(PAR_RATES).size() == 1) {
      return ofParRates(dates, keys, trades.unit(), convention);
    }
    String asOf = dates.size() > 1 ? asOf(dates) : null;
    dates.remove(asOf);
    if (dates.size() > 1) {
      dates.retainAll(named(DATES));
    }
    if (dates.size() != 1 || factors.size() != 1) {
      throw new UserError(
          "%s needs one column of dates and one of discount factors, named such as date and discount; or par swap rates, in columns named tenor and par_rate. Add as_of if it holds many days. %s",
          file, table.lookup().describe());
    }
    Map<Setting, String> options =
        readingOptions(factors.get(0), Stream.concat(Stream.ofNullable(asOf), dates.stream()));
    return new CurvePlan(dates.get(0), factors.get(0), asOf, keys, options, null);
  }

  private CurvePlan ofParRates(
      List<String> dates, Map<String, String> keys, Unit ofTrades, @Nullable String byDefault) {
    String rate = named(PAR_RATES).get(0);
    String asOf =
        Stream.of(AS_OF, "date|curvedate")
            .flatMap(names -> named(names).stream())
            .filter(dates::contains)
            .findFirst()
            .orElse(null);
    String convention =
        Stream.concat(
                named("convention").stream(), named(NAMES).stream().filter(this::holdsConventions))
            .findFirst()
            .orElse(byDefault);
    if (convention == null) {
      throw new UserError(
          "%s holds par rates, and the trades do not show the convention of its swaps. Give --convention, or add a column convention to it, with names such as USD-SOFR.",
          file);
    }
    keys.remove(convention);
    return new CurvePlan(
        named(TENORS).get(0),
        rate,
        asOf,
        keys,
        readingOptions(rate, Stream.ofNullable(asOf)),
        new CurvePlan.ParSwaps(convention, unit(table.named(rate), ofTrades)));
  }

  /**
   * Returns the header's unit; else percent, if the trades allow it and the rates are too large for
   * decimals.
   */
  private static Unit unit(SampledColumn rates, Unit ofTrades) {
    Unit labelled = Unit.inHeader(rates.name());
    if (labelled != null) {
      return labelled;
    }
    double[] numbers = Arrays.stream(rates.numbers()).filter(Double::isFinite).toArray();
    long decimals = Arrays.stream(numbers).filter(Bootstrap::isDecimalRate).count();
    return (ofTrades == Unit.PERCENT || ofTrades == Unit.PRICE) && 2 * decimals < numbers.length
        ? Unit.PERCENT
        : Unit.DECIMAL;
  }

  private boolean holdsConventions(String name) {
    return table.named(name).cells().stream()
        .distinct()
        .anyMatch(cell -> SwapConvention.parse(cell) != null);
  }

  private Map<Setting, String> readingOptions(String numbers, Stream<String> dates) {
    return new CellFormats(table, reading)
        .readingOptions(table.named(numbers), dates.map(table::named));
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
