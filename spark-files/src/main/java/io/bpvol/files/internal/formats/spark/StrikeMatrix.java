package io.bpvol.files.internal.formats.spark;

import static org.apache.spark.sql.functions.array;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.struct;

import io.bpvol.files.internal.cells.Numbers;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.table.Table;
import io.bpvol.internal.conventions.Tenors;
import io.bpvol.spark.internal.columns.Columns;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.NumericType;

/** Unpivots a table that has a column of quotes under each strike, or under each swap tenor. */
public final class StrikeMatrix {
  private static final String PRICES = "_prices";

  private StrikeMatrix() {}

  /**
   * Returns a row for each quote, with the columns strike or tenor, and price or vol. A row without
   * any quote stays as one row, so that its day is not lost.
   */
  public static Table unpivot(Table matrix, boolean holdsVols) throws IOException {
    boolean hasStrikes = matrix.headers().stream().anyMatch(Numbers::isNumber);
    Predicate<String> isQuoted =
        hasStrikes ? Numbers::isNumber : header -> Tenors.isTenor(Tenors.parse(header));
    Map<Boolean, List<Integer>> byKind =
        IntStream.range(0, matrix.headers().size())
            .boxed()
            .collect(Collectors.partitioningBy(i -> isQuoted.test(matrix.headers().get(i))));
    List<Integer> strikes = Objects.requireNonNull(byKind.get(true));
    List<Integer> others = Objects.requireNonNull(byKind.get(false));
    if (strikes.isEmpty()) {
      throw new UserError(
          "--matrix needs strikes or swap tenors as headers, but no header of %s is a number or a tenor. Leave that option out.",
          matrix.name());
    }
    boolean hasTypes = strikes.stream().allMatch(i -> matrix.type(i) instanceof NumericType);
    Column[] pairs =
        strikes.stream()
            .map(
                i ->
                    struct(
                        lit(matrix.headers().get(i)).as("strike"),
                        Table.column(i).cast(hasTypes ? "double" : "string").as("price")))
            .toArray(Column[]::new);
    List<Column> columns = new ArrayList<>(others.stream().map(Table::column).toList());
    List<String> headers = new ArrayList<>(others.stream().map(matrix.names()::get).toList());
    int own = (int) others.stream().filter(i -> i < matrix.ownColumns()).count();
    columns.addAll(own, List.of(col(PRICES + ".strike"), col(PRICES + ".price")));
    headers.addAll(own, List.of(hasStrikes ? "strike" : "tenor", holdsVols ? "vol" : "price"));
    Dataset<Row> rows =
        matrix
            .inOrder(matrix.rows())
            .withColumn(PRICES, array(pairs))
            .withColumn(
                PRICES,
                expr(
                    "explode_outer(filter("
                        + PRICES
                        + ", pair -> trim(string(pair.price)) != ''))"));
    return new FrameTable(
        rows,
        Columns.of(columns, col(Table.ROW_ERROR)),
        headers,
        new FrameTable.Origin(
            matrix.name(), own + 2, hasTypes, matrix.keepsOrder(), Map.of(), null));
  }
}
