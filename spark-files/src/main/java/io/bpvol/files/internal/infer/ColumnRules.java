package io.bpvol.files.internal.infer;

import io.bpvol.files.internal.cells.Cells;
import io.bpvol.files.internal.cells.FileColumns;
import io.bpvol.files.internal.cells.Profile;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.Trait;
import io.bpvol.files.internal.messages.Diagnostic;
import io.bpvol.files.internal.messages.Diagnostic.Code;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.options.Options;
import io.bpvol.files.internal.plan.Decision;
import io.bpvol.files.internal.plan.Decision.Origin;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.plan.PlannedColumn;
import io.bpvol.files.internal.plan.PlannedColumn.Content;
import io.bpvol.files.internal.plan.PlannedColumn.Detail;
import io.bpvol.files.internal.sample.SampledColumn;
import io.bpvol.files.internal.sample.TableSample;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.internal.conventions.DateText;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Infers each column's format and type. No type changes a cell of a column that has no role. */
public record ColumnRules(TableSample table, Options given, Consumer<Diagnostic> notes) {
  /** Seconds since 1970 have at least this many digits, and yyyyMMdd has fewer. */
  private static final int MIN_EPOCH_DIGITS = 9;

  /** Returns the columns as they are stored, with what their cells hold. */
  Plan asStored(Map<Setting, Decision> decisions) {
    List<PlannedColumn> columns = new ArrayList<>();
    for (SampledColumn column : table.columns()) {
      Map<Detail, String> details = new EnumMap<>(Detail.class);
      if (column.sides().size() == 2
          && !FileColumns.includes(column.header())
          && !column.sides().equals(List.of(column.name(), column.name()))) {
        details.putAll(
            Map.of(Detail.CALL, column.sides().get(0), Detail.PUT, column.sides().get(1)));
      }
      columns.add(
          new PlannedColumn(column.name(), column.storedType(), content(column), details)
              .with(Detail.FOLDER, column.isFolder() ? "true" : null)
              .with(
                  Detail.OPTIONAL,
                  column.absentFrom().isEmpty() && content(column) != Content.TITLE_DATE
                      ? null
                      : "true"));
    }
    return new Plan(decisions, List.of(), columns, Map.of());
  }

  private static Content content(SampledColumn column) {
    Profile profile = column.profile();
    if (FileColumns.includes(column.header())) {
      return column.header().equals(FileColumns.FILE) ? Content.FILE : Content.TITLE_DATE;
    }
    if (SideBySide.isSide(column) || profile.holdsSymbols()) {
      return SideBySide.isSide(column) ? Content.SIDE : Content.SYMBOLS;
    }
    if (Role.isDaysName(column.name())) {
      return Content.DAYS;
    }
    return column.isNumeric()
            || (profile.most(Trait.NUMBER) && !profile.has(Trait.CODE) && !profile.has(Trait.TICKS))
        ? Content.NUMBERS
        : profile.most(Trait.DATE) ? Content.DATES : Content.TEXT;
  }

  /** Returns the plan with the formats of the columns that are read as numbers or as dates. */
  Plan withFormats(Plan plan, Map<String, Content> read) {
    return plan.withColumns(
        column ->
            read.containsKey(column.name()) ? formatted(column, read.get(column.name())) : column);
  }

  private PlannedColumn formatted(PlannedColumn planned, Content use) {
    SampledColumn column = table.named(planned.name());
    CellFormats formats = new CellFormats(table, given);
    return use == Content.DATES
        ? planned.with(Detail.DATE_FORMAT, column.isTime() ? null : formats.dateFormat(column))
        : planned.with(Detail.DECIMAL, column.isText() ? formats.decimal(column) : null);
  }

  /** Returns the plan with each column's type. A role gives a type whatever the cells are. */
  Plan withTypes(Plan plan, Map<String, Content> read) {
    // A strike such as 115C holds the option type too, and a premium date may be a word.
    PlannedColumn types = plan.column(Role.OPTION_TYPE);
    PlannedColumn premiumDates = plan.column(Role.PREMIUM_DATE);
    return plan.withColumns(
        column -> {
          Content use =
              column.equals(types) || column.equals(premiumDates) ? null : read.get(column.name());
          if (plan.isListed() && isInExchangeNotation(column, plan)) {
            return column;
          }
          return use == null
              ? carried(column)
              : column.withType(use == Content.DATES ? dateType(column) : "DOUBLE");
        });
  }

  /** Only a row's product says what a price such as 2'07 is, and no number holds CAB. */
  private static boolean isInExchangeNotation(PlannedColumn column, Plan plan) {
    return Stream.of(Role.PRICE, Role.BID, Role.ASK, Role.FWD, Role.PRODUCT, Role.MONTH)
        .anyMatch(role -> column.equals(plan.column(role)));
  }

  /** Returns a plan for the table alone, in which columns that are named as a role have one. */
  public Plan forReading() {
    Plan plan =
        asStored(Map.of())
            .withColumns(
                column ->
                    table.hasTypes() ? column : forReading(column, table.named(column.name())));
    return withCommonFormats(plan);
  }

  private PlannedColumn forReading(PlannedColumn planned, SampledColumn column) {
    Profile whole = column.wholeProfile().get();
    SidedName sided = SidedName.of(column.name());
    String name = sided == null ? column.name() : sided.rest();
    boolean hasRole =
        Role.isQuoteName(name)
            || Role.isDaysName(name)
            || Stream.of(Role.FWD, Role.STRIKE, Role.T, Role.DISCOUNT)
                .anyMatch(role -> role.hasName(name));
    boolean isNumbers =
        hasRole
            ? !whole.has(Trait.FILLED) || (whole.most(Trait.NUMBER) && !whole.has(Trait.TICKS))
            : whole.all(Trait.NUMBER);
    if (!isNumbers
        || whole.all(Trait.INTEGER)
        || (whole.has(Trait.CODE)
            && (!hasRole
                || whole.count(Trait.CODE) + whole.count(Trait.INTEGER)
                    == whole.count(Trait.NUMBER)))) {
      return carried(planned);
    }
    PlannedColumn numbers = formatted(planned, Content.NUMBERS);
    Trait other = otherSeparator(numbers);
    long lost = whole.count(Trait.NO_NUMBER) - whole.count(Trait.SUFFIXED) + whole.count(other);
    if (lost > 0 && hasRole) {
      String example = whole.example(whole.has(Trait.NO_NUMBER) ? Trait.NO_NUMBER : other);
      note(
          "%s has %s without a number, such as %s. Such a cell is read as NULL."
              .formatted(column.name(), Notes.count(lost, "cell"), Notes.quote(example)));
    }
    return lost > 0 && !hasRole ? planned : numbers.withType("DOUBLE");
  }

  private PlannedColumn carried(PlannedColumn planned) {
    SampledColumn column = table.named(planned.name());
    if (table.hasTypes() || !column.isText() || planned.isHidden()) {
      return planned;
    }
    Profile whole = column.wholeProfile().get();
    try {
      if (whole.all(Trait.INTEGER) && !whole.has(Trait.DECORATED)) {
        return planned.withType("BIGINT");
      }
      if (whole.all(Trait.NUMBER)
          && !whole.has(Trait.CODE)
          && !whole.has(Trait.DECORATED)
          && !whole.has(Trait.LONG_INTEGER)) {
        PlannedColumn numbers = formatted(planned, Content.NUMBERS);
        return whole.has(otherSeparator(numbers)) ? planned : numbers.withType("DOUBLE");
      }
      if (whole.all(Trait.DATE) || (given.dateFormat() != null && whole.has(Trait.FILLED))) {
        PlannedColumn dates = formatted(planned, Content.DATES);
        boolean fits =
            isoDates(dates).noneMatch(Objects::isNull)
                && !(whole.has(Trait.DAY_FIRST_ONLY) && whole.has(Trait.MONTH_FIRST_ONLY));
        return fits ? dates.withType(dateType(dates)) : planned;
      }
    } catch (UserError ambiguous) {
      note(ambiguous.getMessage() + " Until then the column is text.");
    }
    return planned;
  }

  private static Trait otherSeparator(PlannedColumn numbers) {
    return ",".equals(numbers.details().get(Detail.DECIMAL)) ? Trait.POINT_ONLY : Trait.COMMA_ONLY;
  }

  private String dateType(PlannedColumn planned) {
    SampledColumn column = table.named(planned.name());
    // A pass over a table that has its own types would cost more than it tells.
    Profile profile = table.hasTypes() ? column.profile() : column.wholeProfile().get();
    if (column.isTime() || profile.has(Trait.TENOR)) {
      return column.storedType();
    }
    boolean hasTimes =
        profile.has(Trait.TIME_OF_DAY)
            || profile.example(Trait.NUMBER).length() >= MIN_EPOCH_DIGITS
            || isoDates(planned).anyMatch(Cells::hasTimeOfDay);
    return hasTimes ? "TIMESTAMP" : "DATE";
  }

  /** Returns the sample's dates in ISO; null for a cell that is none. */
  private Stream<@Nullable String> isoDates(PlannedColumn planned) {
    DateText dates =
        Options.dates(planned.details().getOrDefault(Detail.DATE_FORMAT, Options.DAY_FIRST));
    return table.named(planned.name()).cells().stream()
        .distinct()
        .filter(cell -> !Cells.isMissing(cell))
        .map(cell -> dates.toIso(Cells.clean(cell)));
  }

  /** Returns the plan with each commonest format as a decision, and only others on the columns. */
  Plan withCommonFormats(Plan draft) {
    Plan plan = draft;
    for (Detail detail : List.of(Detail.DECIMAL, Detail.DATE_FORMAT)) {
      Setting setting = Setting.valueOf(detail.name());
      List<String> formats =
          plan.columns().stream()
              .map(column -> column.details().get(detail))
              .filter(Objects::nonNull)
              .toList();
      String common =
          formats.stream()
              .distinct()
              .max(Comparator.comparingInt(format -> Collections.frequency(formats, format)))
              .orElse(null);
      if (common != null) {
        plan =
            plan.with(
                    setting,
                    given.has(setting)
                        ? Decision.given(common)
                        : new Decision(
                            common, Origin.CELLS, "No sampled cell contradicts this format."))
                .withColumns(
                    column ->
                        common.equals(column.details().get(detail))
                            ? column.with(detail, null)
                            : column);
      }
    }
    return plan;
  }

  private void note(String text) {
    notes.accept(Diagnostic.note(Code.READING, text));
  }
}
