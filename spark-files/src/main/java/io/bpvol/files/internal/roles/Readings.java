package io.bpvol.files.internal.roles;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.concat;
import static org.apache.spark.sql.functions.isnan;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.when;

import io.bpvol.files.internal.cells.DateCells;
import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.NumberCells;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.Suffix;
import io.bpvol.files.internal.cells.TenorCells;
import io.bpvol.files.internal.cells.Trait;
import io.bpvol.files.internal.cells.Unit;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.table.Conventions;
import io.bpvol.files.internal.table.Table;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The columns that are read as numbers or dates, each once, and the cells that cannot be. */
final class Readings {
  private final Mapping mapping;
  private final Table table;
  private final Conventions conventions;
  private final Map<String, Column> byName = new LinkedHashMap<>();
  private final List<Column> faults = new ArrayList<>(List.of(col(Table.FAULT)));

  Readings(Mapping mapping, Conventions conventions) {
    this.mapping = mapping;
    this.table = mapping.table();
    this.conventions = conventions;
  }

  Dataset<Row> addedTo(Dataset<Row> rows) {
    Stream<Column> cells =
        byName.entrySet().stream().map(reading -> reading.getValue().as(reading.getKey()));
    return rows.select(Stream.concat(Stream.of(col("*")), cells).toArray(Column[]::new));
  }

  Column firstFault() {
    return coalesce(faults.toArray(Column[]::new));
  }

  Column tenor(int column) {
    Column tenor = read("_tenor", TenorCells.of(Table.column(column).cast("string")));
    faults.add(when(tenor.equalTo(DateCells.UNREADABLE), describe(column)));
    return tenor;
  }

  Column number(int column, Unit scale, Role role) throws IOException {
    Column value =
        read(
            numberName(column, scale),
            NumberCells.doubles(
                Table.column(column), conventions.numbers(column, scale), suffix(role)));
    faults.add(when(isnan(value), describe(column)));
    return value;
  }

  private Suffix suffix(Role role) {
    return switch (role) {
      case PRICE, BID, ASK -> mapping.has(Role.NOTIONAL) ? Suffix.SIZE : Suffix.MARK;
      case FWD, STRIKE -> Suffix.MARK;
      case NOTIONAL -> Suffix.SIZE;
      default -> Suffix.NONE;
    };
  }

  Column moment(int column, boolean allowsTenors) throws IOException {
    Column text = Table.column(column).cast("string");
    Column value =
        read(
            momentName(column, allowsTenors),
            new DateCells(conventions.dates(column), allowsTenors).of(text));
    faults.add(when(value.equalTo(DateCells.UNREADABLE), describe(column)));
    return value;
  }

  Column typedMoment(int column) {
    Column value = Table.column(column);
    Column first = lit(LocalDate.of(DateCells.FIRST_YEAR, 1, 1)).cast(table.type(column));
    Column end = lit(LocalDate.of(DateCells.END_YEAR, 1, 1)).cast(table.type(column));
    faults.add(when(value.lt(first).or(value.geq(end)), describe(column)));
    return value;
  }

  /** The name under which a flag's expression finds a column. */
  String reference(int column, FlagExpression.Use use, Unit scale, Role role) throws IOException {
    var profile = mapping.profile(column);
    boolean isNumber =
        use == FlagExpression.Use.NUMBER
            || (profile.most(Trait.NUMBER)
                && !profile.has(Trait.CODE)
                && !profile.has(Trait.TICKS));
    if (table.isText(column) && use == FlagExpression.Use.MOMENT) {
      moment(column, true);
      return momentName(column, true);
    }
    if (table.isText(column) && use != FlagExpression.Use.TEXT && isNumber) {
      number(column, scale, role);
      return numberName(column, scale);
    }
    return Names.positional(column);
  }

  Column read(String name, Column reading) {
    byName.put(name, reading);
    return col(name);
  }

  private Column describe(int column) {
    return concat(
        lit(table.names().get(column) + ": '"),
        Table.column(column).cast("string").substr(1, Notes.LONGEST_QUOTE),
        lit("'"));
  }

  private static String numberName(int column, Unit scale) {
    return "_" + scale + column;
  }

  private static String momentName(int column, boolean allowsTenors) {
    return (allowsTenors ? "_expiry" : "_moment") + column;
  }
}
