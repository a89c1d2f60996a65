package io.bpvol.files.internal.table;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.nanvl;
import static org.apache.spark.sql.functions.trim;

import io.bpvol.files.internal.cells.CellFunctions;
import io.bpvol.files.internal.cells.Cells;
import io.bpvol.files.internal.cells.Profile;
import io.bpvol.files.internal.cells.Trait;
import io.bpvol.files.internal.cells.Unit;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.options.Options;
import io.bpvol.internal.conventions.WrittenDates;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/**
 * A table for {@code bpvol sql}: a text file's columns as BIGINT, DOUBLE, DATE, TIMESTAMP or
 * STRING.
 */
public record TypedView(Table table, Conventions conventions, Notes notes) {

  public static Dataset<Row> of(Table table, Options options, Notes notes) throws IOException {
    TypedView view = new TypedView(table, new Conventions(table, options), notes);
    List<Column> columns = new ArrayList<>();
    for (int i = 0; i < table.names().size(); i++) {
      columns.add(
          (table.isAllText() && table.isText(i) ? view.typed(i) : Table.column(i))
              .as(table.names().get(i)));
    }
    table
        .firstFault()
        .ifPresent(fault -> notes.add(fault + ". Such a row's numbers and dates are NULL."));
    return table.rows().select(columns.toArray(Column[]::new));
  }

  private Column typed(int column) throws IOException {
    Profile profile = table.wholeProfiles().get(column);
    Column text = Table.column(column);
    Column trusted = functions.when(col(Table.FAULT).isNull(), text);
    if (profile.has(Trait.CODE)
        && profile.count(Trait.CODE) + profile.count(Trait.INTEGER)
            == profile.count(Trait.NUMBER)) {
      return text;
    }
    if (profile.all(Trait.INTEGER)) {
      return trim(trusted).try_cast("bigint");
    }
    if (!profile.has(Trait.FILLED) || (profile.most(Trait.NUMBER) && !profile.has(Trait.TICKS))) {
      long others = profile.count(Trait.FILLED) - profile.count(Trait.NUMBER);
      var numbers = conventions.numbers(column, Unit.DECIMAL);
      Trait otherMark = numbers.decimalMark() == '.' ? Trait.COMMA_ONLY : Trait.POINT_ONLY;
      noteNulls(
          column,
          others + profile.count(otherMark),
          others > 0 ? profile.firstThatIsNoNumber() : profile.example(otherMark));
      return nanvl(CellFunctions.number(trusted, numbers), lit(null));
    }
    return profile.all(Trait.DATE) || conventions.options().dateFormat() != null
        ? dated(column, profile, trusted)
        : text;
  }

  /** A column whose dates are ambiguous stays text: the query may not need it. */
  private Column dated(int column, Profile profile, Column trusted) throws IOException {
    try {
      WrittenDates dates = conventions.dates(column);
      boolean fits =
          profile.all(Trait.DATE)
              || table.sampleOf(column).stream()
                  .allMatch(cell -> cell.isBlank() || dates.toIso(Cells.clean(cell)) != null);
      return fits
          ? CellFunctions.moment(trusted, dates, false)
              .try_cast(profile.has(Trait.TIME_OF_DAY) ? "timestamp" : "date")
          : Table.column(column);
    } catch (UserError ambiguous) {
      notes.add(ambiguous.getMessage() + " Until then the column is text.");
      return Table.column(column);
    }
  }

  private void noteNulls(int column, long count, String example) {
    if (count > 0) {
      notes.add(
          "%s has %d cells that are not numbers and were read as NULL, such as %s."
              .formatted(table.names().get(column), count, Notes.quote(example)));
    }
  }
}
