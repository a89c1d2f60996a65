package io.bpvol.files.internal.table;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.nanvl;
import static org.apache.spark.sql.functions.when;

import io.bpvol.files.internal.cells.Cells;
import io.bpvol.files.internal.cells.DateCells;
import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.NumberCells;
import io.bpvol.files.internal.cells.Numbers;
import io.bpvol.files.internal.cells.Profile;
import io.bpvol.files.internal.cells.Suffix;
import io.bpvol.files.internal.cells.Trait;
import io.bpvol.files.internal.cells.Unit;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.options.Options;
import io.bpvol.files.internal.session.Calls;
import io.bpvol.internal.conventions.WrittenDates;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.EvalMode;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.classic.ExpressionUtils;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;

/**
 * A table for queries: a text file's columns as BIGINT, DOUBLE, DATE, TIMESTAMP or STRING.
 *
 * @param zone in which a time without an offset is taken, so that it shows as it was written
 */
public record TypedView(Table table, Options options, String zone, Notes notes) {

  /** The table alone. A column of numbers that read two ways is refused. */
  public Dataset<Row> rows() throws IOException {
    return table
        .rows()
        .select(columns(true).toArray(Column[]::new))
        .toDF(table.names().toArray(String[]::new));
  }

  /** To stand beside the vols, which need only their own columns to be clear. */
  public List<Column> columns() throws IOException {
    return columns(false);
  }

  private List<Column> columns(boolean refusesDoubtfulNumbers) throws IOException {
    List<Column> columns = new ArrayList<>();
    for (int i = 0; i < table.names().size(); i++) {
      Column column =
          table.isAllText() && table.isText(i) ? typed(i, refusesDoubtfulNumbers) : Table.column(i);
      columns.add(column.as(Names.positional(i)));
    }
    table
        .firstFault()
        .ifPresent(fault -> notes.add(fault + ". Such a row's numbers and dates are NULL."));
    return columns;
  }

  private Column typed(int column, boolean refusesDoubtfulNumbers) throws IOException {
    Profile profile = table.wholeProfiles().get(column);
    Column text = Table.column(column);
    Column trusted = table.isPartition(column) ? text : when(col(Table.FAULT).isNull(), text);
    if (profile.has(Trait.CODE)
        && profile.count(Trait.CODE) + profile.count(Trait.INTEGER)
            == profile.count(Trait.NUMBER)) {
      return text;
    }
    if (profile.all(Trait.INTEGER)) {
      return NumberCells.integers(trusted);
    }
    boolean isNumbers =
        !profile.has(Trait.FILLED) || (profile.most(Trait.NUMBER) && !profile.has(Trait.TICKS));
    try {
      if (isNumbers) {
        return numbers(column, profile, trusted);
      }
      return profile.all(Trait.DATE) || options.dateFormat() != null
          ? dated(column, profile, trusted)
          : text;
    } catch (UserError ambiguous) {
      if (isNumbers && refusesDoubtfulNumbers) {
        throw ambiguous;
      }
      notes.add(ambiguous.getMessage() + " Until then the column is text.");
      return text;
    }
  }

  private Column numbers(int column, Profile profile, Column trusted) throws IOException {
    Numbers numbers = new Conventions(table, options).numbers(column, Unit.DECIMAL);
    Trait otherMark = numbers.decimalMark() == '.' ? Trait.COMMA_ONLY : Trait.POINT_ONLY;
    long others =
        profile.count(Trait.NO_NUMBER) - profile.count(Trait.MARKED) + profile.count(otherMark);
    if (others > 0) {
      String example = profile.example(profile.has(Trait.NO_NUMBER) ? Trait.NO_NUMBER : otherMark);
      notes.add(
          "%s has %d cells that are not numbers and were read as NULL, such as %s."
              .formatted(table.names().get(column), others, Notes.quote(example)));
    }
    return nanvl(NumberCells.doubles(trusted, numbers, Suffix.MARK), lit(null));
  }

  private Column dated(int column, Profile profile, Column trusted) throws IOException {
    WrittenDates dates = new Conventions(table, options).dates(column);
    if (!profile.all(Trait.DATE)
        && !table.sampleOf(column).stream()
            .allMatch(cell -> cell.isBlank() || dates.toIso(Cells.clean(cell)) != null)) {
      return Table.column(column);
    }
    DataType type = profile.has(Trait.TIME_OF_DAY) ? DataTypes.TimestampType : DataTypes.DateType;
    Expression iso = Calls.expression(new DateCells(dates, false).of(trusted));
    return ExpressionUtils.column(new Cast(iso, type, scala.Option.apply(zone), EvalMode.TRY()));
  }
}
