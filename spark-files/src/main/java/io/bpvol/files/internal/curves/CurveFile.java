package io.bpvol.files.internal.curves;

import static org.apache.spark.sql.functions.call_function;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.nanvl;
import static org.apache.spark.sql.functions.when;

import io.bpvol.files.internal.cells.Cells;
import io.bpvol.files.internal.cells.DateCells;
import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.NumberCells;
import io.bpvol.files.internal.cells.Numbers;
import io.bpvol.files.internal.cells.Suffix;
import io.bpvol.files.internal.cells.Unit;
import io.bpvol.files.internal.formats.Limits;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.options.Options;
import io.bpvol.files.internal.table.Conventions;
import io.bpvol.files.internal.table.Table;
import io.bpvol.internal.rates.Curve;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The curves in one file, by their day and by any column that names them. */
final class CurveFile {
  static final String DAY = "_day";

  private static final String DATES =
      "date|(pillar|maturity|end|node|curve|payment|discount)date|dates|pillar|maturity";
  private static final String FACTORS =
      "discount|discounts|discountfactors?|df|dfs|dfactor|discfactor|factor";
  private static final String AS_OF =
      "asof(date)?|(valuation|reference|pricing|quote|business|trade)date|day";
  private static final String NAMES = "(curve|currency|ccy|convention|index)(name|id)?";
  private static final int MOST_NOTES = 5;

  private final String name;
  private final Table table;
  private final Conventions conventions;

  CurveFile(String name, Table table, Options options) {
    this.name = name;
    this.table = table;
    conventions = new Conventions(table, options);
  }

  /** The headers of the columns that name a curve. */
  List<String> keys() {
    return where(i -> Names.stem(table.names().get(i)).matches(NAMES)).stream()
        .map(table.names()::get)
        .toList();
  }

  boolean hasProjection() {
    return !named("projection").isEmpty();
  }

  /** Columns {@link #DAY}, the curve under the given name, and the keys. */
  Dataset<Row> curves(String as, boolean prefersProjection, List<String> keys, Notes notes)
      throws IOException {
    List<Integer> factors =
        prefersProjection && hasProjection() ? named("projection") : named(FACTORS);
    List<Integer> dates = new ArrayList<>(where(this::holdsDates));
    List<Integer> asOf = dates.size() > 1 ? asOf(dates) : List.of();
    dates.removeAll(asOf);
    if (dates.size() > 1) {
      dates.retainAll(named(DATES));
    }
    if (dates.size() != 1 || factors.size() != 1) {
      throw new UserError(
          "%s needs one column of dates and one of discount factors, named such as date and discount, and as_of if it holds many days. Its columns are: %s.",
          name, String.join(", ", table.names()));
    }
    List<Column> groups =
        new ArrayList<>(
            List.of((asOf.isEmpty() ? lit(null) : moment(asOf.get(0))).cast("date").as(DAY)));
    // pandas calls its row numbers "index".
    keys().stream()
        .filter(key -> keys.contains(key) || !Names.stem(key).equals("index"))
        .forEach(
            key ->
                groups.add(
                    Curves.key(Table.column(table.names().indexOf(key))).as(Curves.keyName(key))));
    Dataset<Row> built =
        table
            .rows()
            .groupBy(groups.toArray(Column[]::new))
            .agg(
                call_function("discount_curve", moment(dates.get(0)), factor(factors.get(0)))
                    .as(as))
            .where(col(as).isNotNull())
            .withColumn(DAY, asOf.isEmpty() ? col(as + ".date") : col(DAY))
            .withColumn(
                as,
                when(
                        col(DAY).equalTo(col(as + ".date")).or(col(as + ".status").notEqual("ok")),
                        col(as))
                    .otherwise(col(as).withField("status", lit(Curves.OTHER_DAY))));
    List<Row> rows = built.limit(Limits.CURVES + 1).collectAsList();
    if (rows.isEmpty() || rows.size() > Limits.CURVES) {
      throw new UserError(
          "%s holds %s curves. Give from 1 to %d; swap_forward in SQL takes any number.",
          name, rows.isEmpty() ? "no" : "too many", Limits.CURVES);
    }
    requireDistinct(rows, keys);
    report(rows, as, notes);
    return built.sparkSession().createDataFrame(rows, built.schema());
  }

  private void requireDistinct(List<Row> rows, List<String> keys) {
    if (rows.stream().anyMatch(row -> row.getAs(DAY) == null)) {
      throw new UserError(
          "%s has rows whose as-of date is empty or unreadable, so any curve may lack them. Mend the file.",
          name);
    }
    List<String> columns =
        Stream.concat(Stream.of(DAY), keys.stream().map(Curves::keyName)).toList();
    if (rows.stream()
            .map(row -> columns.stream().map(row::<Object>getAs).toList())
            .distinct()
            .count()
        < rows.size()) {
      throw new UserError(
          "%s has several curves for one day, told apart by %s. Give the trades such a column, or keep one curve in the file.",
          name, String.join(", ", keys()));
    }
  }

  private void report(List<Row> rows, String as, Notes notes) {
    List<String> faults =
        rows.stream()
            .filter(row -> !status(row, as).equals("ok"))
            .map(
                row ->
                    "%s: the curve of %s cannot be used: %s."
                        .formatted(name, row.<Object>getAs(DAY), meaning(status(row, as))))
            .sorted()
            .toList();
    if (faults.size() == rows.size()) {
      throw new UserError("%s Mend the file.", faults.get(0));
    }
    faults.stream()
        .limit(MOST_NOTES)
        .forEach(fault -> notes.add("Warning: " + fault + " Its trades are bad_curve."));
    if (faults.size() > MOST_NOTES) {
      notes.add("... and " + (faults.size() - MOST_NOTES) + " more such curves.");
    }
  }

  private static String status(Row row, String as) {
    return row.<Row>getAs(as).getAs("status");
  }

  private static String meaning(String status) {
    return status.equals(Curves.OTHER_DAY)
        ? "its first date is not its as-of date"
        : Curve.Fault.valueOf(status.toUpperCase(Locale.ROOT)).meaning;
  }

  /** By its name; or the plain date, beside a column that is named as the pillars'. */
  private List<Integer> asOf(List<Integer> dates) {
    List<Integer> byName = named(AS_OF).stream().filter(dates::contains).toList();
    return byName.isEmpty() && named(DATES).stream().filter(dates::contains).count() == 2
        ? named("date|curvedate")
        : byName;
  }

  private boolean holdsDates(int column) {
    List<String> cells =
        table.sampleOf(column).stream().filter(cell -> !Cells.isMissing(cell)).toList();
    boolean isNamed = named(DATES + "|" + AS_OF).contains(column);
    return 2
                * cells.stream()
                    .filter(cell -> Cells.isDate(cell) && (isNamed || !Numbers.isNumber(cell)))
                    .count()
            > cells.size()
        || (isNamed && conventions.hasDateFormat());
  }

  private Column moment(int column) throws IOException {
    return new DateCells(conventions.dates(column), false).of(Table.column(column).cast("string"));
  }

  /** What cannot be read must spoil its curve, not drop out of it. */
  private Column factor(int column) throws IOException {
    Column value =
        table.isText(column)
            ? NumberCells.doubles(
                Table.column(column), conventions.numbers(column, Unit.DECIMAL), Suffix.NONE)
            : Table.column(column).cast("double");
    return when(col(Table.FAULT).isNull(), nanvl(value, lit(-1.0))).otherwise(-1.0);
  }

  private List<Integer> named(String pattern) {
    return where(i -> Names.stem(table.headers().get(i)).matches(pattern));
  }

  private List<Integer> where(IntPredicate test) {
    return IntStream.range(0, table.names().size()).filter(test).boxed().toList();
  }
}
