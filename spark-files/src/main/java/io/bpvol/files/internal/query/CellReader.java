package io.bpvol.files.internal.query;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.concat;
import static org.apache.spark.sql.functions.isnan;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.lower;
import static org.apache.spark.sql.functions.nanvl;
import static org.apache.spark.sql.functions.trim;
import static org.apache.spark.sql.functions.when;

import io.bpvol.files.internal.cells.DateCells;
import io.bpvol.files.internal.cells.NumberCells;
import io.bpvol.files.internal.cells.Numbers;
import io.bpvol.files.internal.cells.RelativeStrikeCells;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.Suffix;
import io.bpvol.files.internal.cells.TextCells;
import io.bpvol.files.internal.cells.Unit;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.plan.PlannedColumn.Content;
import io.bpvol.files.internal.query.ContractLookup.Term;
import io.bpvol.files.internal.table.Table;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StringType;

/**
 * Reads columns as numbers or dates for one {@link QuoteReader}, and gathers its {@link Readings}.
 */
final class CellReader {
  private final Plan plan;
  private final List<DataType> stored;
  private final List<Map<String, Column>> stages = new ArrayList<>(List.of(new LinkedHashMap<>()));
  private final List<Column> rowErrors = new ArrayList<>(List.of(col(Table.ROW_ERROR)));
  private final Map<String, Content> uses = new HashMap<>();
  private final Map<Integer, Suffix> suffixes = new HashMap<>();
  private int strikesThatMayBeRelative = -1;

  CellReader(Plan plan, List<DataType> stored) {
    this.plan = plan;
    this.stored = stored;
  }

  static boolean isTime(DataType type) {
    return List.of(DataTypes.DateType, DataTypes.TimestampType, DataTypes.TimestampNTZType)
        .contains(type);
  }

  Readings finish(QuoteColumns quote) {
    return new Readings(
        quote,
        stored,
        stages.stream().map(stage -> List.copyOf(stage.values())).toList(),
        coalesce(rowErrors.toArray(Column[]::new)),
        Map.copyOf(uses),
        Map.copyOf(suffixes),
        strikesThatMayBeRelative);
  }

  DataType stored(int column) {
    return stored.get(column);
  }

  Column tenor(Column cell, String name) {
    Column tenor = read("_tenor", TextCells.TENOR.of(cell));
    rowErrors.add(when(tenor.equalTo(DateCells.UNREADABLE), describe(name, cell)));
    return tenor;
  }

  /** Returns a column of premium dates, in which a word for a day stays as it is. */
  Column premiumDate(int column) {
    if (!isText(column)) {
      return date(column, false);
    }
    use(column, Content.DATES, Suffix.NONE);
    Column word = lower(trim(Table.column(column)));
    Column date =
        new DateCells(plan.dates(plan.columns().get(column)), false).of(Table.column(column));
    Column value =
        read("_premium_date", when(word.isin(Role.PREMIUM_DAYS.toArray()), word).otherwise(date));
    rowErrors.add(when(value.equalTo(DateCells.UNREADABLE), describe(column)));
    return value;
  }

  /** Returns a text column of strikes that may be such as ATM+25. */
  Column relativeStrikes(int column, Column fwd) {
    strikesThatMayBeRelative = column;
    use(column, Content.NUMBERS, Suffix.LETTER);
    Column absolute = read("_" + plan.unit() + column, peek(column, plan.unit(), Suffix.LETTER));
    Column offset =
        new RelativeStrikeCells(plan.decimal(plan.columns().get(column)), plan.unit())
            .of(Table.column(column));
    rowErrors.add(when(isnan(absolute).and(isnan(offset)), describe(column)));
    return nanvl(absolute, fwd.cast("double").plus(offset));
  }

  Column number(int column, Unit scale, Role role) {
    Suffix suffix =
        switch (role) {
          case PRICE, BID, ASK -> plan.has(Role.NOTIONAL) ? Suffix.CASH : Suffix.LETTER;
          case FWD, STRIKE -> Suffix.LETTER;
          case NOTIONAL -> Suffix.SIZE;
          default -> Suffix.NONE;
        };
    use(column, Content.NUMBERS, suffix);
    if (!isText(column)) {
      return Table.column(column);
    }
    boolean mayBeInTicks =
        plan.isListed() && List.of(Role.PRICE, Role.BID, Role.ASK, Role.FWD).contains(role);
    Column value =
        read(
            "_" + scale + column,
            mayBeInTicks
                ? NumberCells.doubles(
                    Table.column(column),
                    ListedColumns.whileReading(
                        role == Role.FWD ? Term.FUTURE_TICKS : Term.PRICE_TICKS),
                    new Numbers(plan.decimal(plan.columns().get(column)), scale),
                    suffix)
                : peek(column, scale, suffix));
    rowErrors.add(when(isnan(value), describe(column)));
    return value;
  }

  private Column peek(int column, Unit scale, Suffix suffix) {
    return doubles(
        column,
        stored(column),
        new Numbers(plan.decimal(plan.columns().get(column)), scale),
        suffix);
  }

  /** Returns a column as numbers, of which the unreadable are NaN and spoil no row. */
  static Column doubles(int column, DataType stored, Numbers numbers, Suffix suffix) {
    return stored instanceof StringType
        ? NumberCells.doubles(Table.column(column), numbers, suffix)
        : Table.column(column).cast("double");
  }

  /** Returns a column as dates, timestamps or ISO text. */
  Column date(int column, boolean allowsTenors) {
    use(column, Content.DATES, Suffix.NONE);
    Column cell = Table.column(column);
    if (isTime(stored(column))) {
      Column first = lit(LocalDate.of(DateCells.FIRST_YEAR, 1, 1)).cast(stored(column));
      Column end = lit(LocalDate.of(DateCells.END_YEAR, 1, 1)).cast(stored(column));
      rowErrors.add(when(cell.lt(first).or(cell.geq(end)), describe(column)));
      return cell;
    }
    DateCells dates = new DateCells(plan.dates(plan.columns().get(column)), allowsTenors);
    Column value =
        read((allowsTenors ? "_expiry" : "_date") + column, dates.of(cell.cast("string")));
    rowErrors.add(when(value.equalTo(DateCells.UNREADABLE), describe(column)));
    return value;
  }

  /** Returns a column of dates as its own clock showed them. */
  Column localDate(int column) {
    return isTime(stored(column))
        ? Table.column(column)
        : read("_local" + column, localText(plan, column));
  }

  static Column localText(Plan plan, int column) {
    return DateCells.local(plan.dates(plan.columns().get(column)))
        .of(Table.column(column).cast("string"));
  }

  /** Returns a column as an option's expression needs it. */
  Column forExpression(int column, FlagExpression.Use use, Unit scale, Role role) {
    Content content = plan.columns().get(column).content();
    if (isText(column) && use == FlagExpression.Use.DATE) {
      return date(column, true);
    }
    boolean isNumber =
        use == FlagExpression.Use.NUMBER
            || (use == FlagExpression.Use.ANY
                && (content == Content.NUMBERS || content == Content.DAYS));
    return isText(column) && isNumber ? number(column, scale, role) : Table.column(column);
  }

  Column read(String name, Column reading) {
    if (stages.stream().limit(stages.size() - 1L).noneMatch(stage -> stage.containsKey(name))) {
      stages.get(stages.size() - 1).put(name, reading.as(name));
    }
    return col(name);
  }

  /** Lets the columns that are read from now on refer to the earlier ones. */
  void nextStage() {
    stages.add(new LinkedHashMap<>());
  }

  private void use(int column, Content content, Suffix suffix) {
    uses.put(plan.columns().get(column).name(), content);
    suffixes.put(column, suffix);
  }

  boolean isText(int column) {
    return stored(column) instanceof StringType;
  }

  private Column describe(int column) {
    return describe(plan.columns().get(column).name(), Table.column(column));
  }

  private static Column describe(String name, Column cell) {
    return concat(
        lit(name + ": '"), cell.cast("string").substr(1, Notes.MAX_QUOTED_LENGTH), lit("'"));
  }
}
