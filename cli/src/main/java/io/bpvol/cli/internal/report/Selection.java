package io.bpvol.cli.internal.report;

import static java.util.stream.Collectors.groupingBy;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.row_number;

import io.bpvol.files.internal.query.Inversion;
import io.bpvol.files.internal.query.Tally;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.expressions.Window;

/**
 * The smiles that a page has room for, latest day first. Spark counts them in one pass over the
 * input and picks their rows in another, so the driver's share is bounded.
 *
 * @param leftOut sentences for the reader; none if the page shows everything
 */
public record Selection(List<Smile> smiles, List<String> leftOut) {
  private static final int MAX_SMILES = 1500;
  private static final int MAX_QUOTES = 60_000;
  private static final int MAX_QUOTES_PER_SMILE = 1000;
  private static final int MAX_LABEL_LENGTH = 80;

  /**
   * @param rows how many the input has; the quotes may be a sample of them
   */
  record Smile(
      String day,
      String contract,
      String expiry,
      String tenor,
      long rows,
      List<ShownQuote> quotes) {}

  /** Fills the tally on the way. */
  public static Selection of(Inversion inversion, Tally tally) {
    Dataset<Row> counts = counts(withSmiles(new ReportRows(inversion).of(tally))).cache();
    try {
      Row totals =
          counts
              .selectExpr(
                  "count(*)", "count(DISTINCT day)", "count(DISTINCT contract)", "sum(rows)")
              .head();
      List<Row> chosen =
          fitting(
              counts
                  .orderBy(col("day").desc(), col("contract"), col("t"), col("smile"))
                  .takeAsList(MAX_SMILES + 1));
      Map<Long, List<Row>> quotes = quotes(withSmiles(new ReportRows(inversion).of(null)), chosen);
      List<Smile> smiles =
          chosen.stream()
              .filter(row -> quotes.containsKey(row.<Long>getAs("smile")))
              .map(row -> smile(row, quotes.getOrDefault(row.<Long>getAs("smile"), List.of())))
              .toList();
      return new Selection(smiles, leftOut(smiles, totals, tally.summary().rows()));
    } finally {
      counts.unpersist();
    }
  }

  /** A row has a smile if it has a place on a chart, with or without a vol. */
  private static Dataset<Row> withSmiles(Dataset<Row> quotes) {
    return quotes
        .withColumn(
            "smile",
            expr(
                "xxhash64(day, length(day), contract, length(contract), expiry, tenor, if(expiry = '', t, 0))"))
        .where(
            "t > 0 AND abs(t + fwd + strike) < double('inf') AND status NOT IN ('unreadable', 'unknown_option_type')");
  }

  private static Dataset<Row> counts(Dataset<Row> quotes) {
    String cut = "left(%1$s, " + MAX_LABEL_LENGTH + ") AS %1$s";
    return quotes
        .selectExpr(
            "smile",
            "xxhash64(day, length(day), contract) AS sheet",
            cut.formatted("day"),
            cut.formatted("contract"),
            cut.formatted("expiry"),
            cut.formatted("tenor"),
            "t")
        .groupBy("smile", "sheet", "day", "contract", "expiry", "tenor")
        .agg(expr("count(*) AS rows"), expr("min(t) AS t"));
  }

  /** The first ones, with no day and contract cut short unless it is the only one. */
  private static List<Row> fitting(List<Row> counts) {
    int size = 0;
    for (long quotes = 0; size < Math.min(counts.size(), MAX_SMILES); size++) {
      quotes += Math.min(counts.get(size).<Long>getAs("rows"), MAX_QUOTES_PER_SMILE);
      if (quotes > MAX_QUOTES) {
        break;
      }
    }
    if (size == counts.size()) {
      return counts;
    }
    Object cut = counts.get(size).getAs("sheet");
    List<Row> whole =
        counts.stream().limit(size).filter(row -> !cut.equals(row.getAs("sheet"))).toList();
    return whole.isEmpty() ? counts.subList(0, size) : whole;
  }

  private static Map<Long, List<Row>> quotes(Dataset<Row> quotes, List<Row> chosen) {
    Object[] smiles = chosen.stream().map(row -> row.getAs("smile")).toArray();
    return quotes
        .where(col("smile").isin(smiles))
        .drop("day", "contract", "expiry", "tenor")
        .withColumn(
            "rank",
            row_number()
                .over(Window.partitionBy("smile").orderBy(expr("xxhash64(strike, price, fwd, t)"))))
        .where(col("rank").leq(MAX_QUOTES_PER_SMILE))
        .collectAsList()
        .stream()
        .collect(groupingBy(row -> row.getAs("smile")));
  }

  private static Smile smile(Row count, List<Row> quotes) {
    return new Smile(
        count.getAs("day"),
        count.getAs("contract"),
        count.getAs("expiry"),
        count.getAs("tenor"),
        count.getAs("rows"),
        quotes.stream().map(ShownQuote::of).sorted(ShownQuote.ORDER).toList());
  }

  private static List<String> leftOut(List<Smile> smiles, Row totals, long rows) {
    List<String> lines = new ArrayList<>();
    if (smiles.size() < totals.getLong(0)) {
      lines.add(
          "The page shows %,d of %,d smiles: the latest %,d of %,d days, and %,d of %,d contracts. To see others, give it fewer rows, as bpvol sql can pick them."
              .formatted(
                  smiles.size(),
                  totals.getLong(0),
                  smiles.stream().map(Smile::day).distinct().count(),
                  totals.getLong(1),
                  smiles.stream().map(Smile::contract).distinct().count(),
                  totals.getLong(2)));
    }
    long thinned = smiles.stream().filter(smile -> smile.rows > smile.quotes.size()).count();
    if (thinned > 0) {
      lines.add(
          "A smile of over %,d rows is drawn, fitted and checked on a sample of that many. The page has %,d such smiles."
              .formatted(MAX_QUOTES_PER_SMILE, thinned));
    }
    long rowsInNoSmile = rows - (totals.isNullAt(3) ? 0 : totals.getLong(3));
    if (rowsInNoSmile > 0) {
      lines.add(
          "Rows in no smile: %,d. They are expired or unreadable, or lack a forward, a strike or a type."
              .formatted(rowsInNoSmile));
    }
    return lines;
  }
}
