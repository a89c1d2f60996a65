package io.bpvol.files.internal.infer;

import static io.bpvol.files.internal.cells.Trait.COMMA_ONLY;
import static io.bpvol.files.internal.cells.Trait.COMMA_OR_THOUSANDS;
import static io.bpvol.files.internal.cells.Trait.DAY_FIRST_ONLY;
import static io.bpvol.files.internal.cells.Trait.DAY_OR_MONTH_FIRST;
import static io.bpvol.files.internal.cells.Trait.MONTH_FIRST_ONLY;
import static io.bpvol.files.internal.cells.Trait.POINT_ONLY;
import static io.bpvol.files.internal.cells.Trait.POINT_OR_THOUSANDS;

import io.bpvol.files.internal.cells.Cells;
import io.bpvol.files.internal.cells.Profile;
import io.bpvol.files.internal.cells.Trait;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.options.Options;
import io.bpvol.files.internal.sample.SampledColumn;
import io.bpvol.files.internal.sample.TableSample;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.internal.conventions.DateText;
import java.util.EnumMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Infers how a text column writes its numbers and dates: by the user's option, else by the column's
 * own cells, else by the other columns. What is still open is asked, never guessed.
 */
public record CellFormats(TableSample table, Options given) {
  /** Returns whether a file's first rows are likely to leave a format open. */
  public static boolean needAllRows(List<Profile> first, boolean knowsDecimal, boolean knowsDates) {
    return (!knowsDecimal
            && first.stream().anyMatch(column -> column.has(POINT_ONLY))
                == first.stream().anyMatch(column -> column.has(COMMA_ONLY)))
        || (!knowsDates
            && first.stream()
                .anyMatch(column -> column.has(DAY_OR_MONTH_FIRST) && !showsOrder(column)));
  }

  /** Returns the value of {@code --date-format} for a column; null if its dates need none. */
  @Nullable String dateFormat(SampledColumn column) {
    Profile sample = column.profile();
    if (given.dateFormat() != null) {
      requireFit(column);
      return given.dateFormat();
    }
    boolean needsOrder =
        showsOrder(sample)
            || column.cells().stream()
                .distinct()
                .anyMatch(
                    cell ->
                        DateText.UNAMBIGUOUS.toIso(Cells.clean(cell)) == null
                            && Cells.isDate(cell));
    if (!needsOrder) {
      return null;
    }
    Profile own = showsOrder(sample) ? sample : column.wholeProfile().get();
    Profile evidence = showsOrder(own) ? own : merged(other -> other.wholeProfile().get());
    if (own.has(DAY_FIRST_ONLY) && own.has(MONTH_FIRST_ONLY)) {
      throw new UserError(
          "%s has both %s and %s. Fix the file, or set --date-format to dd/MM/yyyy or MM/dd/yyyy.",
          column.name(),
          Notes.quote(own.example(DAY_FIRST_ONLY)),
          Notes.quote(own.example(MONTH_FIRST_ONLY)));
    }
    if (evidence.has(DAY_FIRST_ONLY)) {
      requireYearLast(column);
    }
    if (evidence.has(DAY_FIRST_ONLY) != evidence.has(MONTH_FIRST_ONLY)) {
      return evidence.has(DAY_FIRST_ONLY) ? Options.DAY_FIRST : Options.MONTH_FIRST;
    }
    if (own.has(DAY_OR_MONTH_FIRST)) {
      throw Cells.ambiguousDate(own.example(DAY_OR_MONTH_FIRST), column.name());
    }
    return null;
  }

  /** 25/03/03 may be a day of 2025 too. It is, if the table's dates are then later and closer. */
  private void requireYearLast(SampledColumn column) {
    List<String[]> dates =
        table.where(some -> some.profile().most(Trait.DATE)).stream()
            .flatMap(
                some ->
                    some.cells().stream()
                        .map(Cells::clean)
                        .filter(cell -> cell.matches("\\d\\d\\D\\d\\d\\D\\d\\d(\\D.*)?")))
            .map(cell -> cell.split("\\D", 4))
            .toList();
    IntSummaryStatistics first =
        dates.stream().mapToInt(parts -> Integer.parseInt(parts[0])).summaryStatistics();
    IntSummaryStatistics last =
        dates.stream().mapToInt(parts -> Integer.parseInt(parts[2])).summaryStatistics();
    if (!dates.isEmpty()
        && last.getMax() <= 31
        && first.getMin() > last.getMin()
        && 2 * (first.getMax() - first.getMin() + 1) < last.getMax() - last.getMin()) {
      String example = column.profile().example(Trait.DATE);
      String separator = example.replaceFirst("\\d+(.).*", "$1");
      throw new UserError(
          "%s in %s could have the year or the day first. Set --date-format to %s or %s.",
          Notes.quote(example),
          column.name(),
          String.join(separator, "yy", "MM", "dd"),
          String.join(separator, "dd", "MM", "yy"));
    }
  }

  private static boolean showsOrder(Profile dates) {
    return dates.has(DAY_FIRST_ONLY) || dates.has(MONTH_FIRST_ONLY);
  }

  private void requireFit(SampledColumn column) {
    for (Trait trait : List.of(DAY_FIRST_ONLY, MONTH_FIRST_ONLY, DAY_OR_MONTH_FIRST)) {
      String example = column.profile().example(trait);
      if (column.profile().all(trait) && Options.dates(given.dateFormat()).toIso(example) == null) {
        throw new UserError(
            "--date-format is '%s', which does not fit %s in %s.",
            given.dateFormat(), Notes.quote(example), column.name());
      }
    }
  }

  /** Returns the value of {@code --decimal} for a column. */
  String decimal(SampledColumn column) {
    if (given.has(Setting.DECIMAL)) {
      return String.valueOf(given.decimalSeparator());
    }
    Profile own = column.profile();
    boolean showsItself = own.has(POINT_ONLY) || own.has(COMMA_ONLY);
    Profile file = showsItself ? own : merged(SampledColumn::profile);
    if (!showsItself && file.has(POINT_ONLY) == file.has(COMMA_ONLY)) {
      own = column.wholeProfile().get();
      file = merged(other -> other.wholeProfile().get());
    }
    Profile evidence = own.has(POINT_ONLY) || own.has(COMMA_ONLY) ? own : file;
    boolean isComma = evidence.count(COMMA_ONLY) > evidence.count(POINT_ONLY);
    Trait asThousands = isComma ? POINT_OR_THOUSANDS : COMMA_OR_THOUSANDS;
    // Between commas, 12.500 has a decimal point.
    boolean pointShows =
        evidence.has(POINT_ONLY)
            || (table.hasSeparator(",") && evidence.has(POINT_OR_THOUSANDS) && !isComma);
    Trait doubtful =
        own.has(asThousands) || !table.hasSeparator(";") ? asThousands : POINT_OR_THOUSANDS;
    if (pointShows == evidence.has(COMMA_ONLY) && own.has(doubtful)) {
      throw new UserError(
          "%s in %s could have a decimal separator or a thousands separator. Set --decimal to '.' or ','.",
          Notes.quote(own.example(doubtful)), column.name());
    }
    return isComma ? "," : ".";
  }

  /** Returns the text columns' cells together, but not the odd number in a column of words. */
  private Profile merged(Function<SampledColumn, Profile> profileOf) {
    Profile total = new Profile();
    table.where(SampledColumn::isText).stream()
        .map(profileOf)
        .filter(own -> own.holdsAmounts() || !(own.has(Trait.NUMBER) || own.has(Trait.SUFFIXED)))
        .forEach(total::merge);
    return total;
  }

  /** Returns the separator and the encoding, where the input is text and its files agree. */
  Map<Setting, String> layout() {
    Map<Setting, String> layout = new EnumMap<>(Setting.class);
    table
        .layout()
        .forEach(
            (setting, values) ->
                values.stream()
                    .filter(value -> values.size() == 1)
                    .forEach(value -> layout.put(setting, value.replace("\t", "tab"))));
    return layout;
  }

  /** Returns the options that read a file beside the input, given its numbers and its dates. */
  Map<Setting, String> readingOptions(SampledColumn numbers, Stream<SampledColumn> dates) {
    Map<Setting, String> options = layout();
    options.putAll(given.values());
    if (numbers.isText()) {
      options.put(Setting.DECIMAL, decimal(numbers));
    }
    dates
        .flatMap(column -> Stream.ofNullable(dateFormat(column)))
        .forEach(format -> options.put(Setting.DATE_FORMAT, format));
    return options;
  }
}
