package io.bpvol.files.internal.query;

import static org.apache.spark.sql.functions.array;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.concat;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.when;

import io.bpvol.files.internal.cells.Numbers;
import io.bpvol.files.internal.cells.Suffix;
import io.bpvol.files.internal.cells.TypeWords;
import io.bpvol.files.internal.cells.Unit;
import io.bpvol.files.internal.checks.Probe;
import io.bpvol.files.internal.checks.Summary;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.plan.PlannedColumn.Content;
import io.bpvol.files.internal.plan.ProductKeys;
import io.bpvol.files.internal.query.ContractLookup.Term;
import io.bpvol.files.internal.table.Table;
import io.bpvol.internal.conventions.Exercise;
import io.bpvol.internal.evidence.QuoteSample;
import io.bpvol.internal.evidence.SampledQuote;
import io.bpvol.spark.internal.version.Shim;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.CatalystTypeConverters;
import org.apache.spark.sql.catalyst.plans.logical.LocalRelation;

/**
 * Reads quotes for the checks just as the inversion would.
 *
 * @param sampled gives the columns of the table's sample that a plan reads, as a table
 * @param needsACurve whether to reject a sample in which no trade has a usable curve
 */
public record SparkProbe(
    Table table,
    Function<Plan, Table> sampled,
    boolean isSampleWhole,
    OtherTables others,
    boolean needsACurve)
    implements Probe {
  /** They bound what a pass for whole smiles brings to the driver. */
  private static final int MAX_EXPIRIES = 20;

  private static final int MAX_ROWS = 20_000;

  @Override
  public Map<String, Content> columnsRead(Plan plan) {
    return Readings.of(plan, cells(plan, table), others.contracts()).uses();
  }

  @Override
  public QuoteSample eachFamily(Plan whole) {
    if (isSampleWhole) {
      return sampled(whole, List.of());
    }
    Plan plan = whole.withoutCarriedColumns(List.of());
    Quotes quotes = quotes(plan, table);
    Dataset<Row> first = quotes.rows().where(FamilySample.keeping(quotes.columns()));
    return new QuoteSample(
        usable(select(plan, quotes.with(first), List.of()).takeAsList(ProductSample.MAX_ROWS)),
        false);
  }

  @Override
  public QuoteSample sampled(Plan whole, List<String> factors) {
    Plan plan = whole.withoutCarriedColumns(factors);
    Quotes quotes = quotes(plan, sampled.apply(plan));
    List<Row> rows = collected(select(plan, quotes, factors));
    List<SampledQuote> usable = usable(rows);
    for (Row row : usable.isEmpty() && needsACurve ? rows : List.<Row>of()) {
      if (!row.<String>getAs("curve_error").isEmpty()) {
        throw new UserError("No trade has a usable curve. %s.", row.<String>getAs("curve_error"));
      }
    }
    return new QuoteSample(usable, isSampleWhole);
  }

  @Override
  public QuoteSample wholeSmiles(Plan whole, List<String> factors, QuoteSample first) {
    Plan plan = whole.withoutCarriedColumns(factors);
    Quotes quotes = quotes(plan, table);
    Column chosen =
        isAmongFirst(quotes.columns().t(), first, SampledQuote::t)
            .and(isAmongFirst(quotes.columns().fwd(), first, SampledQuote::fwd));
    List<Row> rows =
        select(plan, quotes.with(quotes.rows().where(chosen)), factors).takeAsList(MAX_ROWS);
    Stream<SampledQuote> both = Stream.concat(usable(rows).stream(), first.quotes().stream());
    return new QuoteSample(both.distinct().toList(), rows.size() < MAX_ROWS);
  }

  @Override
  public Optional<QuoteSample> eachProduct(Plan whole, Map<String, QuoteSample> known) {
    Plan plan = whole.withoutCarriedColumns(List.of());
    Quotes quotes = quotes(plan, table);
    return ProductSample.of(plan, quotes, known)
        .map(
            chosen ->
                new QuoteSample(
                    usable(
                        select(plan, quotes.with(chosen), List.of())
                            .takeAsList(ProductSample.MAX_ROWS)),
                    false));
  }

  /**
   * The optimiser evaluates most queries of a sample. Running them as well would take longer than
   * that did.
   */
  private static List<Row> collected(Dataset<Row> query) {
    if (!(query.queryExecution().optimizedPlan() instanceof LocalRelation evaluated)) {
      return query.collectAsList();
    }
    var toRow = CatalystTypeConverters.createToScalaConverter(query.schema());
    return Shim.list(evaluated.data()).stream().map(row -> (Row) toRow.apply(row)).toList();
  }

  @Override
  public Summary summary(Plan whole) {
    Plan plan = whole.withoutCarriedColumns(List.of());
    return Uncheck.get(() -> Inversion.of(plan, sampled.apply(plan), others, "UTC")).summarize();
  }

  private static Dataset<Row> cells(Plan plan, Table source) {
    return Uncheck.get(() -> new PlannedRows(plan, source).of(source.rows()));
  }

  private Quotes quotes(Plan plan, Table source) {
    return Uncheck.get(() -> Quotes.of(plan, cells(plan, source), others, false));
  }

  private static Column isAmongFirst(
      Column column, QuoteSample sample, Function<SampledQuote, Double> value) {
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
    Column curveError = when(quotes.reason().equalTo(Summary.BAD_CURVE), quotes.detail());
    Column expiry =
        plan.isListed()
            ? concat(
                text(ListedColumns.of(Term.FAMILY)), lit(ProductKeys.OF_FAMILY), quote.expiry())
            : quote.expiry();
    Stream<Column> keys = plan.smileKeys().stream().map(key -> text(SmileGrouping.text(plan, key)));
    Stream<Column> peeks =
        factors.stream()
            .map(plan.lookup()::indexOf)
            .map(
                i ->
                    number(
                        CellReader.doubles(
                            i,
                            quotes.readings().stored().get(i),
                            new Numbers(plan.decimal(plan.columns().get(i)), Unit.DECIMAL),
                            Suffix.NONE)));
    return quotes
        .rows()
        .select(
            number(when(quote.spread().geq(0), quote.price())).as("price"),
            number(quote.spread()).as("spread"),
            number(quote.fwd()).as("fwd"),
            number(quote.strike()).as("strike"),
            number(quote.t()).as("t"),
            number(quote.discount()).as("discount"),
            text(quote.optionType()).as("type"),
            text(quote.exercise()).as("exercise"),
            text(expiry).as("expiry"),
            text(plan.usesCurve() || plan.usesDiscountCurve() ? curveError : lit(null))
                .as("curve_error"),
            array(keys.toArray(Column[]::new)).as("keys"),
            array(peeks.toArray(Column[]::new)).as("factors"));
  }

  private static Column number(Column column) {
    return coalesce(column.cast("double"), lit(Double.NaN));
  }

  private static Column text(Column column) {
    return coalesce(column.cast("string"), lit(""));
  }

  /** Rows without a price, a strike or a time are left out. */
  private static List<SampledQuote> usable(List<Row> rows) {
    return rows.stream()
        .map(SparkProbe::quote)
        .filter(
            each ->
                each.price() > 0
                    && each.t() > 0
                    && Double.isFinite(each.price() + each.strike() + each.t()))
        .toList();
  }

  private static SampledQuote quote(Row row) {
    return new SampledQuote(
        row.getAs("price"),
        row.getAs("spread"),
        row.getAs("fwd"),
        row.getAs("strike"),
        row.getAs("t"),
        TypeWords.word(row.getAs("type")),
        row.getAs("discount"),
        Exercise.parse(row.getAs("exercise")) == Exercise.AMERICAN,
        row.getAs("expiry"),
        List.copyOf(row.getList(row.fieldIndex("keys"))),
        List.copyOf(row.getList(row.fieldIndex("factors"))));
  }
}
