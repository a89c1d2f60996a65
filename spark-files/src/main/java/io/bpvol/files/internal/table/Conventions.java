package io.bpvol.files.internal.table;

import static io.bpvol.files.internal.cells.Trait.COMMA_ONLY;
import static io.bpvol.files.internal.cells.Trait.COMMA_OR_THOUSANDS;
import static io.bpvol.files.internal.cells.Trait.DAY_FIRST_ONLY;
import static io.bpvol.files.internal.cells.Trait.DAY_OR_MONTH_FIRST;
import static io.bpvol.files.internal.cells.Trait.MONTH_FIRST_ONLY;
import static io.bpvol.files.internal.cells.Trait.NUMBER;
import static io.bpvol.files.internal.cells.Trait.POINT_ONLY;
import static io.bpvol.files.internal.cells.Trait.POINT_OR_THOUSANDS;

import io.bpvol.files.internal.cells.Cells;
import io.bpvol.files.internal.cells.Numbers;
import io.bpvol.files.internal.cells.Profile;
import io.bpvol.files.internal.cells.Trait;
import io.bpvol.files.internal.cells.Unit;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.options.Options;
import io.bpvol.internal.conventions.WrittenDates;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;

/**
 * Settles how a text column writes its numbers and dates: by the user's flag, else by the column's
 * own cells, else by the other columns. What is still open is asked, never guessed.
 */
public record Conventions(Table table, Options options) {

  /** What is still to be settled when a file is first read. */
  public record Needs(boolean types, boolean decimalMark, boolean dateOrder)
      implements Serializable {
    public static Needs of(Options options, boolean types) {
      return new Needs(types, options.decimalMark() == null, options.dateFormat() == null);
    }

    /** Whether the profiles of a file's first rows are likely not to do. */
    public boolean allRows(List<Profile> first) {
      return types
          || (decimalMark
              && first.stream().anyMatch(column -> column.has(POINT_ONLY))
                  == first.stream().anyMatch(column -> column.has(COMMA_ONLY)))
          || (dateOrder
              && first.stream()
                  .anyMatch(column -> column.has(DAY_OR_MONTH_FIRST) && !showsOrder(column)));
    }
  }

  public Numbers numbers(int column, Unit unit) throws IOException {
    Character given = options.decimalMark();
    return new Numbers(given != null ? given : decimalMark(column), unit);
  }

  public WrittenDates dates(int column) throws IOException {
    Profile sample = table.sampleProfiles().get(column);
    if (options.dateFormat() != null) {
      return byPattern(table.names().get(column), sample);
    }
    boolean settled = showsOrder(sample);
    if (!settled && !sample.has(DAY_OR_MONTH_FIRST) && !hasSymmetricDates(column)) {
      return WrittenDates.UNAMBIGUOUS;
    }
    Profile own = settled ? sample : table.wholeProfiles().get(column);
    Profile evidence = showsOrder(own) ? own : merged(table.wholeProfiles());
    return byEvidence(table.names().get(column), own, evidence);
  }

  public boolean hasDateFormat() {
    return options.dateFormat() != null;
  }

  /** For a date that was typed after a flag. */
  public WrittenDates datesOf(String flag, String typed) {
    Profile own = new Profile();
    own.add(typed, 1);
    return options.dateFormat() != null
        ? new WrittenDates(null, options.dateFormat())
        : byEvidence(flag, own, own);
  }

  private static boolean showsOrder(Profile dates) {
    return dates.has(DAY_FIRST_ONLY) || dates.has(MONTH_FIRST_ONLY);
  }

  /** Such as 01/01/2024, which reads both ways alike while later rows may not. */
  private boolean hasSymmetricDates(int column) {
    return table.sampleOf(column).stream()
        .anyMatch(
            cell ->
                Cells.isDate(cell) && WrittenDates.UNAMBIGUOUS.toIso(Cells.clean(cell)) == null);
  }

  private WrittenDates byPattern(String name, Profile sample) {
    WrittenDates dates = new WrittenDates(null, options.dateFormat());
    for (var trait : List.of(DAY_FIRST_ONLY, MONTH_FIRST_ONLY, DAY_OR_MONTH_FIRST)) {
      if (sample.all(trait) && dates.toIso(sample.example(trait)) == null) {
        throw new UserError(
            "--date-format '%s' does not fit %s in %s.",
            options.dateFormat(), Notes.quote(sample.example(trait)), name);
      }
    }
    return dates;
  }

  private static WrittenDates byEvidence(String name, Profile own, Profile evidence) {
    boolean dayFirst = evidence.has(DAY_FIRST_ONLY);
    if (dayFirst && own.has(MONTH_FIRST_ONLY)) {
      throw new UserError(
          "%s has both %s and %s. Mend the file, or say which is right with --date-format dd/MM/yyyy or MM/dd/yyyy.",
          name,
          Notes.quote(own.example(DAY_FIRST_ONLY)),
          Notes.quote(own.example(MONTH_FIRST_ONLY)));
    }
    if (dayFirst == evidence.has(MONTH_FIRST_ONLY) && own.has(DAY_OR_MONTH_FIRST)) {
      String example = own.example(DAY_OR_MONTH_FIRST);
      String mark = example.replaceFirst("\\d+(.).*", "$1");
      String year = example.matches("\\d+.\\d+.\\d{4}.*") ? "yyyy" : "yy";
      throw new UserError(
          "%s in %s could have the day or the month first. Say which with --date-format %s or --date-format %s.",
          Notes.quote(example),
          name,
          String.join(mark, "dd", "MM", year),
          String.join(mark, "MM", "dd", year));
    }
    return new WrittenDates(dayFirst, null);
  }

  private char decimalMark(int column) throws IOException {
    Profile own = table.sampleProfiles().get(column);
    List<Profile> all = table.sampleProfiles();
    Profile file = merged(all);
    boolean fileIsClear = file.has(POINT_ONLY) != file.has(COMMA_ONLY);
    if (!own.has(POINT_ONLY) && !own.has(COMMA_ONLY) && !fileIsClear) {
      own = table.wholeProfiles().get(column);
      file = merged(table.wholeProfiles());
    }
    Profile evidence = own.has(POINT_ONLY) || own.has(COMMA_ONLY) ? own : file;
    char mark = evidence.count(COMMA_ONLY) > evidence.count(POINT_ONLY) ? ',' : '.';
    var asThousands = mark == '.' ? COMMA_OR_THOUSANDS : POINT_OR_THOUSANDS;
    // Between commas, 12.500 has a decimal point.
    boolean pointShows =
        evidence.has(POINT_ONLY)
            || (table.hasSeparator(',') && evidence.has(POINT_OR_THOUSANDS) && mark == '.');
    boolean isClear = pointShows != evidence.has(COMMA_ONLY);
    var doubtful =
        own.has(asThousands) || !table.hasSeparator(';') ? asThousands : POINT_OR_THOUSANDS;
    if (!isClear && own.has(doubtful)) {
      throw new UserError(
          "%s in %s could have a decimal mark or a thousands separator. Say which mark is decimal with --decimal . or --decimal ,",
          Notes.quote(own.example(doubtful)), table.names().get(column));
    }
    return mark;
  }

  /** The text columns' cells together, but not the odd number in a column of words. */
  private Profile merged(List<Profile> profiles) {
    Profile total = new Profile();
    for (int i = 0; i < profiles.size(); i++) {
      Profile profile = profiles.get(i);
      if (table.isText(i)
          && (profile.holdsAmounts() || !(profile.has(NUMBER) || profile.has(Trait.MARKED)))) {
        total.merge(profile);
      }
    }
    return total;
  }
}
