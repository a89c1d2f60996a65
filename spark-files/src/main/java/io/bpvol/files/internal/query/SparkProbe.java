package io.bpvol.files.internal.query;

import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.when;

import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.Suffix;
import io.bpvol.files.internal.cells.TypeWords;
import io.bpvol.files.internal.cells.Unit;
import io.bpvol.files.internal.checks.Probe;
import io.bpvol.files.internal.checks.Quote;
import io.bpvol.files.internal.checks.Sample;
import io.bpvol.files.internal.checks.Summary;
import io.bpvol.files.internal.options.Setting;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.plan.PlannedColumn.Content;
import io.bpvol.files.internal.table.Table;
import io.bpvol.internal.conventions.Exercise;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * Reads quotes for the checks just as the inversion would.
 *
 * @param sampled the table's sample, as a table
 */
public record SparkProbe(
    Table table, Table sampled, boolean isSampleWhole, Map<Setting, Table> curves)
    implements Probe {
  /** They bound what a pass for whole smiles brings to the driver. */
  private static final int MAX_EXPIRIES = 20;

  private static final int MAX_ROWS = 20_000;

  private static final int FIRST_KEY = 10;

  @Override
  public Map<String, Content> columnsRead(Plan plan) {
    try {
      StructType cells = new PlannedRows(plan, sampled).of(sampled.rows()).schema();
      Readings readings =
          new Readings(plan, Stream.of(cells.fields()).map(StructField::dataType).toList());
      new QuoteReader(plan, readings).read();
      return readings.uses();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public Sample sampled(Plan plan, List<String> factors) {
    Quotes quotes = quotes(plan, sampled);
    return sample(select(plan, quotes, factors).collectAsList(), plan, isSampleWhole);
  }

  @Override
  public Sample wholeSmiles(Plan plan, List<String> factors, Sample first) {
    Quotes quotes = quotes(plan, table);
    Column chosen =
        isAmongFirst(quotes.columns().t(), first, Quote::t)
            .and(isAmongFirst(quotes.columns().fwd(), first, Quote::fwd));
    List<Row> rows =
        select(plan, quotes.with(quotes.rows().where(chosen)), factors).takeAsList(MAX_ROWS);
    Stream<Quote> both =
        Stream.concat(sample(rows, plan, false).quotes().stream(), first.quotes().stream());
    return new Sample(both.distinct().toList(), first.curveErrors(), rows.size() < MAX_ROWS);
  }

  private Quotes quotes(Plan plan, Table source) {
    try {
      return Quotes.of(plan, new PlannedRows(plan, source).of(source.rows()), curves);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Column isAmongFirst(Column column, Sample sample, Function<Quote, Double> value) {
    Object[] values =
        sample.quotes().stream()
            .map(value)
            .filter(Double::isFinite)
            .distinct()
            .limit(MAX_EXPIRIES)
            .toArray();
    return values.length == 0 ? lit(true) : column.cast("double").isin(values);
  }

  private static Dataset<Row> select(Plan plan, Quotes quotes, List<String> factors) {
    QuoteColumns quote = quotes.columns();
    Stream<Column> numbers =
        Stream.of(
                when(quote.spread().geq(0), quote.price()),
                quote.fwd(),
                quote.strike(),
                quote.t(),
                quote.discount(),
                quote.spread())
            .map(column -> column.cast("double"));
    Column curveError = when(quotes.reason().equalTo(Summary.BAD_CURVE), quotes.detail());
    Stream<Column> texts =
        Stream.of(
                quote.optionType(),
                quote.exercise(),
                quote.expiry(),
                plan.usesCurve() ? curveError : lit(null))
            .map(column -> column.cast("string"));
    Stream<Column> keys = plan.smileKeys().stream().map(key -> ParityWindow.text(plan, key));
    Stream<Column> peeks =
        factors.stream()
            .map(
                name ->
                    quotes.readings().peek(plan.lookup().indexOf(name), Unit.DECIMAL, Suffix.NONE));
    List<Column> all = Stream.of(numbers, texts, keys, peeks).flatMap(columns -> columns).toList();
    return quotes
        .rows()
        .select(
            IntStream.range(0, all.size())
                .mapToObj(i -> all.get(i).as(Names.positional(i)))
                .toArray(Column[]::new));
  }

  /** Rows without a price, a strike or a time are left out. */
  private static Sample sample(List<Row> rows, Plan plan, boolean isComplete) {
    int firstFactor = FIRST_KEY + plan.smileKeys().size();
    Stream<Quote> quotes =
        rows.stream()
            .map(
                row ->
                    new Quote(
                        number(row, 0),
                        number(row, 5),
                        number(row, 1),
                        number(row, 2),
                        number(row, 3),
                        TypeWords.word(text(row, 6)),
                        number(row, 4),
                        Exercise.parse(text(row, 7)) == Exercise.AMERICAN,
                        text(row, 8),
                        IntStream.range(FIRST_KEY, firstFactor)
                            .mapToObj(i -> text(row, i))
                            .toList(),
                        IntStream.range(firstFactor, row.size())
                            .mapToObj(i -> number(row, i))
                            .toList()))
            .filter(
                each ->
                    each.price() > 0
                        && each.t() > 0
                        && Double.isFinite(each.price() + each.strike() + each.t()));
    List<String> curveErrors =
        rows.stream().map(row -> text(row, 9)).filter(error -> !error.isEmpty()).toList();
    return new Sample(quotes.toList(), curveErrors, isComplete);
  }

  private static double number(Row row, int index) {
    return row.isNullAt(index) ? Double.NaN : row.getDouble(index);
  }

  private static String text(Row row, int index) {
    return row.isNullAt(index) ? "" : row.getString(index);
  }
}
