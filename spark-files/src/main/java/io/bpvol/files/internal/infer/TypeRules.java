package io.bpvol.files.internal.infer;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import io.bpvol.OptionType;
import io.bpvol.files.internal.cells.Cells;
import io.bpvol.files.internal.cells.FileColumns;
import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.Profile;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.Trait;
import io.bpvol.files.internal.cells.TypeWords;
import io.bpvol.files.internal.plan.Decision;
import io.bpvol.files.internal.plan.Decision.Origin;
import io.bpvol.files.internal.sample.SampledColumn;
import io.bpvol.internal.conventions.Exercise;
import io.bpvol.internal.conventions.OptionTypes;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the columns of option types and exercise styles, which their cells give away. */
record TypeRules(RoleChoices roles) {
  private static final Role TYPE = Role.OPTION_TYPE;

  /** The put in "output" and "input" is none. */
  private static final String TYPE_IN_NAME = "(call|(?<!in|out)put)";

  /** Only the words that seldom mean anything else. P may be a purchase, and Floor a venue. */
  private static final String PLAIN_TYPE_WORD = "(call|put|pay(er)?|rec(eiver?)?)s?";

  void inferType() {
    roles.choose(TYPE, Origin.NAME, "Calls and puts stand side by side.", SideBySide::isSide);
    byCells(column -> TYPE.rank(column.header()) == 0 || column.profile().all(Trait.TYPE_WORD));
    byCells(
        column ->
            column.profile().most(Trait.TYPE_WORD)
                || (TYPE.rank(column.header()) == 1 && holdsTypes(column)));
    roles.byName(TYPE, column -> TYPE.hasName(column.header()) && holdsFlags(column));
    // Several columns of symbols name the same options, and a strike may be written 115C.
    Stream.concat(
            roles.unused(column -> true).stream()
                .sorted(Comparator.comparing(column -> column.profile().holdsSymbols())),
            Stream.of(Role.STRIKE, Role.EXPIRY, Role.PRODUCT)
                .map(roles::column)
                .filter(Objects::nonNull))
        .filter(column -> roles.isOpen(TYPE) && column.profile().most(Trait.TYPE_PHRASE))
        .findFirst()
        .ifPresent(
            column -> roles.bind(TYPE, column, Origin.CELLS, "The cells name calls and puts."));
    OptionType named =
        TypeWords.inName(
            Stream.of(Role.PRICE, Role.BID, Role.ASK)
                .filter(role -> roles.column(role) != null)
                .map(roles::text)
                .collect(joining(" ")));
    if (roles.isOpen(TYPE) && named != null) {
      String word = named.name().toLowerCase(Locale.ROOT);
      String value = roles.table.lookup().indexOf(word) < 0 ? word : "'" + word + "'";
      roles.decide(
          TYPE, new Decision(value, Origin.NAME, "The name of the price's column says so."));
    }
    byCells(TypeRules::mixesTypesWithUnknownWords);
  }

  /** A matrix holds one type, so calls and puts come as files of their own. */
  void inferTypeFromFileNames() {
    List<SampledColumn> files = roles.unused(column -> column.header().equals(FileColumns.FILE));
    if (roles.isOpen(TYPE)
        && !files.isEmpty()
        && files.get(0).cells().stream()
            .allMatch(name -> name.matches("(?is).*" + TYPE_IN_NAME + ".*"))) {
      roles.decide(
          TYPE,
          new Decision(
              "regexp_extract(lower(file), '%s')".formatted(TYPE_IN_NAME),
              Origin.NAME,
              "Each file's name says calls or puts."));
    }
    roles.require(
        TYPE,
        "Nothing says whether the matrix holds calls or puts. Give --option-type.",
        "COLUMN_OR_TYPE");
  }

  private void byCells(Predicate<SampledColumn> test) {
    roles.choose(TYPE, Origin.CELLS, "The name or the cells are those of option types.", test);
  }

  void inferExercise() {
    roles.choose(
        Role.EXERCISE, Origin.CELLS, "The cells are exercise styles.", TypeRules::holdsExercise);
  }

  boolean mayHaveBothTypes() {
    SampledColumn column = roles.column(TYPE);
    if (column == null) {
      return !roles.table.where(SideBySide::isSide).isEmpty()
          || (!roles.isOpen(TYPE) && OptionTypes.parse(roles.text(TYPE).replace("'", "")) == null);
    }
    return !roles.table.isWhole()
        || column.cells().stream().map(TypeWords::word).distinct().count() != 1;
  }

  boolean mayBeAmerican() {
    return mayBeAmerican(roles.column(Role.EXERCISE), roles.text(Role.EXERCISE));
  }

  static boolean mayBeAmerican(@Nullable SampledColumn column, String text) {
    return column == null
        ? !text.isEmpty() && Exercise.parse(text) != Exercise.EUROPEAN
        : column.cells().stream()
            .anyMatch(cell -> Exercise.parse(Cells.clean(cell)) == Exercise.AMERICAN);
  }

  static boolean holdsTypes(SampledColumn column) {
    Profile profile = column.profile();
    return profile.has(Trait.TYPE_WORD)
        || profile.most(Trait.TYPE_PHRASE)
        || profile.most(Trait.SIGN);
  }

  /**
   * Returns whether at least half of a column's distinct words are option types, as with Payer and
   * Rcvr. Rows with an unknown word then get a status, and are not taken for calls.
   */
  private static boolean mixesTypesWithUnknownWords(SampledColumn column) {
    if (!column.profile().has(Trait.TYPE_WORD)) {
      return false;
    }
    Set<String> words =
        column.cells().stream()
            .filter(cell -> !Cells.isMissing(cell))
            .map(Names::folded)
            .collect(toSet());
    long types = words.stream().filter(word -> word.matches(PLAIN_TYPE_WORD)).count();
    return types > 0 && 2 * types >= words.size();
  }

  private static boolean holdsFlags(SampledColumn column) {
    return column.profile().has(Trait.FILLED)
        && column.cells().stream()
            .allMatch(cell -> TypeWords.word(cell).matches("(?i)[01]|true|false|"));
  }

  /** AMER is a region too, EURO a currency, and A a rating. */
  private static boolean holdsExercise(SampledColumn column) {
    Profile profile = column.profile();
    if (Role.EXERCISE.hasName(column.header())) {
      return profile.has(Trait.EXERCISE_WORD);
    }
    return profile.most(Trait.EXERCISE_WORD)
        && !Names.letters(column.header())
            .matches(".*(region|desk|zone|area|location|currency|ccy|rating|grade).*")
        && (profile.example(Trait.EXERCISE_WORD).length() > 1
            || column.cells().stream()
                .map(Names::folded)
                .filter(cell -> !cell.isEmpty())
                .collect(toSet())
                .equals(Set.of("a", "e")));
  }
}
