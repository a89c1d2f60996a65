package io.bpvol.files.internal.infer;

import io.bpvol.files.internal.cells.Cells;
import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.sample.SampledColumn;
import io.bpvol.internal.listed.ContractMonth;
import io.bpvol.internal.listed.Contracts;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The columns that name each row's listed contract.
 *
 * @param product of products, or of whole symbols; null if there is none
 * @param month null if there is none, or if the symbols hold the month
 */
record ContractColumns(@Nullable SampledColumn product, @Nullable SampledColumn month) {
  private static final String PRODUCT_NAMES =
      "(option|raw|globex|exchange|clearing|commodity)?(product|symbol|sym|ticker|root|contract|instrument|commodity|code|id)(name|code|id)?";
  private static final String MONTH_NAMES = ".*(month|contract|deliver|expir|mmy).*";

  /** In a table of options, such a column describes their futures. */
  private static final String OF_THE_FUTURE = "(und|fut).*";

  /** Finds them among some columns of options. */
  static ContractColumns ofOptions(List<SampledColumn> columns, Contracts contracts) {
    return of(
        columns.stream().filter(column -> !isNamed(column, OF_THE_FUTURE)).toList(),
        contracts::isProduct,
        contracts::isSymbol);
  }

  static ContractColumns ofFutures(List<SampledColumn> columns) {
    return of(columns, product -> Contracts.isFuture(product + " F26"), Contracts::isFuture);
  }

  static boolean isProductName(SampledColumn column) {
    return isNamed(column, PRODUCT_NAMES);
  }

  static boolean holdsMonths(SampledColumn column) {
    return 2 * count(column, ContractMonth::isMonth) > column.cells().size();
  }

  /** A file may hold mostly unknown products, so under a usual name one known product will do. */
  private static ContractColumns of(
      List<SampledColumn> columns, Predicate<String> isProduct, Predicate<String> isSymbol) {
    List<SampledColumn> months = columns.stream().filter(ContractColumns::holdsMonths).toList();
    SampledColumn month =
        Stream.concat(
                months.stream().filter(column -> isNamed(column, MONTH_NAMES)), months.stream())
            .findFirst()
            .orElse(null);
    SampledColumn products = best(columns, isProduct);
    SampledColumn symbols = products != null && month != null ? null : best(columns, isSymbol);
    return symbols != null
        ? new ContractColumns(symbols, null)
        : new ContractColumns(products, month);
  }

  private static @Nullable SampledColumn best(
      List<SampledColumn> columns, Predicate<String> isKnown) {
    return columns.stream()
        .filter(SampledColumn::isText)
        .map(column -> Map.entry(column, count(column, isKnown)))
        .filter(
            each ->
                each.getValue()
                    > (isProductName(each.getKey()) ? 0 : each.getKey().cells().size() / 2))
        .max(Comparator.comparing(Map.Entry::getValue))
        .map(Map.Entry::getKey)
        .orElse(null);
  }

  private static long count(SampledColumn column, Predicate<String> test) {
    Map<String, Boolean> known = new HashMap<>();
    return column.cells().stream()
        .filter(cell -> known.computeIfAbsent(cell, text -> test.test(Cells.clean(text))))
        .count();
  }

  static boolean isNamedAsEither(SampledColumn column) {
    return isProductName(column) || isNamed(column, MONTH_NAMES);
  }

  private static boolean isNamed(SampledColumn column, String names) {
    return Names.stem(column.header()).matches(names);
  }
}
