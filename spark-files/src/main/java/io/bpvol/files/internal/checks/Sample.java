package io.bpvol.files.internal.checks;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static org.apache.spark.sql.functions.lit;

import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.TypeCells;
import io.bpvol.files.internal.chains.SmileKey;
import io.bpvol.files.internal.roles.QuoteColumns;
import io.bpvol.internal.conventions.Exercise;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** A bounded number of the input's quotes, as the solver would get them. */
public record Sample(List<Quote> quotes) {
  private static final int MOST_EXPIRIES = 20;
  private static final int MOST_ROWS = 20_000;
  private static final int FIRST_KEY = 8;

  /** What is read of each row. */
  public record Query(QuoteColumns quote, List<SmileKey> keys, List<Column> factors) {
    /** Rows without a price, a strike or a time are left out. */
    public Sample read(Dataset<Row> rows) {
      return of(select(rows).collectAsList());
    }

    /** Whole smiles, by a pass over the input for the first few expiries of another sample. */
    public Sample readLike(Sample first, Dataset<Row> rows) {
      Object[] times =
          first.quotes.stream().map(Quote::t).distinct().limit(MOST_EXPIRIES).toArray();
      Object[] forwards =
          first.quotes.stream()
              .map(Quote::fwd)
              .filter(Double::isFinite)
              .distinct()
              .limit(MOST_EXPIRIES)
              .toArray();
      Column chosen =
          quote
              .t()
              .cast("double")
              .isin(times)
              .and(forwards.length == 0 ? lit(true) : quote.fwd().cast("double").isin(forwards));
      Sample whole = of(select(rows.where(chosen)).takeAsList(MOST_ROWS));
      return new Sample(
          Stream.concat(whole.quotes.stream(), first.quotes.stream()).distinct().toList());
    }

    private Dataset<Row> select(Dataset<Row> rows) {
      Stream<Column> numbers =
          Stream.of(quote.price(), quote.fwd(), quote.strike(), quote.t(), quote.discount())
              .map(column -> column.cast("double"));
      Stream<Column> texts =
          Stream.concat(
                  Stream.of(quote.optionType(), quote.exercise(), quote.expiry()),
                  keys.stream().map(SmileKey::value))
              .map(column -> column.cast("string"));
      List<Column> all =
          Stream.of(numbers, texts, factors.stream()).flatMap(columns -> columns).toList();
      return rows.select(
          IntStream.range(0, all.size())
              .mapToObj(i -> all.get(i).as(Names.positional(i)))
              .toArray(Column[]::new));
    }

    private Sample of(List<Row> rows) {
      int firstFactor = FIRST_KEY + keys.size();
      return new Sample(
          rows.stream()
              .map(
                  row ->
                      new Quote(
                          number(row, 0),
                          number(row, 1),
                          number(row, 2),
                          number(row, 3),
                          TypeCells.word(text(row, 5)),
                          number(row, 4),
                          Exercise.parse(text(row, 6)) == Exercise.AMERICAN,
                          text(row, 7),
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
                          && Double.isFinite(each.price() + each.strike() + each.t()))
              .toList());
    }

    private static double number(Row row, int index) {
      return row.isNullAt(index) ? Double.NaN : row.getDouble(index);
    }

    private static String text(Row row, int index) {
      return row.isNullAt(index) ? "" : row.getString(index);
    }
  }

  /**
   * The places of the keys to group by: the user's, and those that leave calls and puts together.
   */
  public List<Integer> usefulKeys(List<SmileKey> keys) {
    List<Integer> kept =
        new ArrayList<>(
            IntStream.range(0, keys.size())
                .filter(i -> keys.get(i).kind() == SmileKey.Kind.GIVEN)
                .boxed()
                .toList());
    for (int i = 0; i < keys.size(); i++) {
      int key = i;
      List<Integer> more = Stream.concat(kept.stream(), Stream.of(key)).toList();
      long paired = pairedRows(kept);
      long values = quotes.stream().map(quote -> quote.keys().get(key)).distinct().count();
      if (!kept.contains(key)
          && (paired > 0
              ? 2 * pairedRows(more) > paired
              : values <= Math.max(1, quotes.size() / 3))) {
        kept.add(key);
      }
    }
    return kept;
  }

  /** Whether the rows differ in a key. */
  public boolean varies(int key) {
    return quotes.stream().map(quote -> quote.keys().get(key)).distinct().count() > 1;
  }

  List<Smile> smiles(List<Integer> keys) {
    return grouped(
            quote ->
                List.of(
                    quote.t(), quote.fwd(), quote.discount(), quote.factors(), values(quote, keys)))
        .stream()
        .map(Smile::new)
        .toList();
  }

  Sample map(UnaryOperator<Quote> change) {
    return new Sample(quotes.stream().map(change).toList());
  }

  /** Of the values that are numbers; NaN if there is none. */
  double median(ToDoubleFunction<Quote> value) {
    return median(quotes.stream().mapToDouble(value));
  }

  static double median(DoubleStream values) {
    double[] sorted = values.filter(Double::isFinite).sorted().toArray();
    return sorted.length == 0 ? Double.NaN : sorted[sorted.length / 2];
  }

  Collection<List<Quote>> grouped(Function<Quote, Object> key) {
    return quotes.stream().collect(groupingBy(key, LinkedHashMap::new, toList())).values();
  }

  private long pairedRows(List<Integer> keys) {
    return grouped(quote -> List.of(quote.expiry(), quote.strike(), values(quote, keys))).stream()
        .filter(same -> same.stream().map(Quote::word).distinct().count() > 1)
        .mapToLong(List::size)
        .sum();
  }

  private static List<String> values(Quote quote, List<Integer> keys) {
    return keys.stream().map(quote.keys()::get).toList();
  }
}
