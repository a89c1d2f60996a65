package io.bpvol.files.internal.pipeline;

import io.bpvol.files.internal.cells.Cells;
import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.Numbers;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.plan.ColumnLookup;
import io.bpvol.files.internal.table.Table;
import io.bpvol.internal.conventions.DateText;
import io.bpvol.internal.conventions.Exercise;
import io.bpvol.internal.listed.ContractList;
import io.bpvol.internal.listed.Contracts;
import java.io.IOException;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;

/**
 * Reads the file of {@code --contracts}.
 *
 * @param cells those of one line that are not empty, by their columns' names
 */
record ContractsFile(Map<String, String> cells) {
  private static final List<String> REQUIRED = List.of("symbol", "expiry");
  private static final List<String> OPTIONAL =
      List.of("future", "family", "exercise", "margined", "tick");

  /** Every task gets a copy of them. */
  private static final int MAX_CONTRACTS = 100_000;

  /** Returns the rules with the file's contracts, or rejects the file. */
  static Contracts read(Table table) throws IOException {
    ColumnLookup columns = new ColumnLookup(table.names());
    if (REQUIRED.stream().anyMatch(name -> columns.indexOf(name) < 0)) {
      throw new UserError(
          "In %s, line 1 must name the columns symbol and expiry. It may also name %s. %s",
          table.name(), String.join(", ", OPTIONAL), columns.describe());
    }
    List<String> names =
        Stream.concat(REQUIRED.stream(), OPTIONAL.stream())
            .filter(name -> columns.indexOf(name) >= 0)
            .toList();
    Stream<Column> texts =
        names.stream().map(name -> Table.column(columns.indexOf(name)).cast("string"));
    List<Row> rows =
        table
            .inOrder(
                table
                    .rows()
                    .select(
                        Stream.concat(texts, Stream.of(functions.col(Table.ROW_ERROR)))
                            .toArray(Column[]::new)))
            .takeAsList(MAX_CONTRACTS + 1);
    if (rows.size() > MAX_CONTRACTS) {
      throw new UserError(
          "%s lists over %d contracts. Keep those that the input needs.",
          table.name(), MAX_CONTRACTS);
    }
    ContractList list = new ContractList();
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      try {
        if (!row.isNullAt(names.size())) {
          throw new IllegalArgumentException(
              "It has more cells than the header. Remove or quote them.");
        }
        list.add(of(row, names).entry());
      } catch (IllegalArgumentException e) {
        throw new UserError(
            "In %s, line %d (%s) is not valid. %s",
            table.name(),
            i + 2,
            Notes.quote(row.isNullAt(0) ? "" : row.getString(0)),
            e.getMessage());
      }
    }
    return list.contracts();
  }

  private static ContractsFile of(Row row, List<String> names) {
    Map<String, String> cells = new HashMap<>();
    for (int i = 0; i < names.size(); i++) {
      if (!row.isNullAt(i) && !Cells.isMissing(row.getString(i))) {
        cells.put(names.get(i), Cells.clean(row.getString(i)));
      }
    }
    return new ContractsFile(cells);
  }

  private ContractList.Entry entry() {
    LocalDate expiry = value("expiry", ContractsFile::date, "a date such as 2025-12-26");
    if (expiry == null) {
      throw new IllegalArgumentException("It has no expiry. Add one such as 2025-12-26.");
    }
    return new ContractList.Entry(
        cells.getOrDefault("symbol", ""),
        expiry,
        cells.get("future"),
        value("family", Contracts::family, "a name"),
        value("exercise", Exercise::parse, "american or european"),
        value("margined", ContractsFile::truth, "true or false"),
        value("tick", ContractsFile::tick, "a positive number, such as 0.01 or 1/64"));
  }

  /** Returns null for an empty cell. */
  private <T> @Nullable T value(
      String column, Function<String, @Nullable T> reading, String expected) {
    String cell = cells.get(column);
    T value = cell == null ? null : reading.apply(cell);
    if (cell != null && value == null) {
      throw new IllegalArgumentException(
          "The %s is %s. Write %s.".formatted(column, Notes.quote(cell), expected));
    }
    return value;
  }

  private static @Nullable LocalDate date(String cell) {
    return Optional.ofNullable(DateText.UNAMBIGUOUS.toIso(cell))
        .map(iso -> LocalDate.parse(iso.split("[ T]", 2)[0]))
        .orElse(null);
  }

  private static @Nullable Boolean truth(String cell) {
    String word = Names.folded(cell);
    return word.matches("true|yes|1|false|no|0") ? word.matches("true|yes|1") : null;
  }

  private static @Nullable Double tick(String cell) {
    String[] parts = cell.split("/", 2);
    double tick = Numbers.roughly(parts[0]) / (parts.length > 1 ? Numbers.roughly(parts[1]) : 1);
    return tick > 0 && Double.isFinite(tick) ? tick : null;
  }
}
