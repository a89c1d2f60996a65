package io.bpvol.files.internal.roles;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import io.bpvol.OptionType;
import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.NumberCells;
import io.bpvol.files.internal.cells.Profile;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.SymbolCells;
import io.bpvol.files.internal.cells.Trait;
import io.bpvol.files.internal.cells.TypeCells;
import io.bpvol.files.internal.cells.TypeWords;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.options.Invocation;
import io.bpvol.files.internal.options.Setting;
import io.bpvol.files.internal.table.Table;
import io.bpvol.internal.conventions.OptionTypes;
import io.bpvol.internal.conventions.SwapConvention;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Gives each role its flag, or else a column by its name or its cells. It refuses once, with all
 * that is wrong.
 */
public final class RoleFinder {
  private final Table table;
  private final Mapping mapping;
  private final Notes notes;
  private final List<String> problems = new ArrayList<>();
  private final Map<Role, String> cures = new EnumMap<>(Role.class);

  private RoleFinder(Table table, Notes notes) {
    this.table = table;
    this.notes = notes;
    mapping =
        new Mapping(
            table,
            new EnumMap<>(Role.class),
            new EnumMap<>(Role.class),
            EnumSet.noneOf(Role.class));
  }

  public static Mapping find(Table table, Invocation invocation, Notes notes) {
    RoleFinder finder = new RoleFinder(table, notes);
    invocation.options().roles().forEach(finder::take);
    if (invocation.options().has(Setting.CURVE)) {
      finder.findForCurve();
    } else {
      finder.findAll();
    }
    if (!finder.problems.isEmpty()) {
      throw invocation.refusal(
          String.join("\n", finder.problems)
              + "\n"
              + finder.mapping.allColumns()
              + "\nFill in what is in capitals:",
          finder.cures.entrySet().stream()
              .map(cure -> cure.getKey().flag() + " " + cure.getValue())
              .collect(joining(" ")));
    }
    return finder.mapping;
  }

  private void take(Role role, String text) {
    int column = mapping.columnNamed(text);
    // A sheet may have a column Put of prices, or P; the word then still means the type.
    boolean meansType =
        role == Role.OPTION_TYPE
            && OptionTypes.parse(text) != null
            && column >= 0
            && !holdsTypes(column);
    if (column >= 0 && !meansType) {
      mapping.columns().put(role, column);
    } else if ((role == Role.FWD || role == Role.DISCOUNT)
        && text.strip().equalsIgnoreCase("parity")) {
      mapping.implied().add(role);
    } else {
      mapping.typed().put(role, text);
    }
  }

  private void findAll() {
    findPrice();
    byName(Role.FWD);
    byName(Role.STRIKE);
    inSymbols(Role.STRIKE, SymbolCells.STRIKE);
    require(Role.STRIKE, "Found no column for strike. Name one with --strike.", "COLUMN");
    findTime();
    findType();
    if (!mapping.has(Role.RATE)) {
      byName(Role.DISCOUNT);
    }
    choose(Role.EXERCISE, this::holdsExercise);
    if (isOpen(Role.FWD) && mayHaveBothTypes()) {
      mapping.implied().add(Role.FWD);
    }
    require(
        Role.FWD,
        "Found no column for fwd, and no calls and puts for parity. Name one with --fwd.",
        "COLUMN_OR_NUMBER");
    if (mapping.implied().contains(Role.FWD) && isOpen(Role.DISCOUNT) && !mapping.has(Role.RATE)) {
      mapping.implied().add(Role.DISCOUNT);
    }
  }

  /** Only a flag overrules the curve's forward and annuity. */
  private void findForCurve() {
    if (!mapping.implied().isEmpty()) {
      throw new UserError("Give either --curve or parity, but not both.");
    }
    findPrice();
    for (Role role : List.of(Role.STRIKE, Role.EXPIRY, Role.TENOR, Role.CONVENTION)) {
      byName(role);
      require(
          role,
          "Found no column for %s. Name one with %s%s."
              .formatted(
                  role,
                  role.flag(),
                  role == Role.CONVENTION ? ", or give one of " + SwapConvention.SPELLINGS : ""),
          role == Role.CONVENTION ? "COLUMN_OR_NAME" : "COLUMN");
    }
    byName(Role.AS_OF);
    findType();
    Stream.of(Role.FWD, Role.DISCOUNT).filter(this::isOpen).forEach(mapping.implied()::add);
  }

  /** A price or a settlement; else the mid; else the last trade. */
  private void findPrice() {
    if (!mapping.has(Role.BID) && !mapping.has(Role.ASK)) {
      boolean hasBoth =
          Stream.of(Role.BID, Role.ASK)
                  .allMatch(
                      role ->
                          !mapping.unused(i -> role.hasName(header(i)) && mayBePrice(i)).isEmpty())
              && !isMarketClosed();
      for (int rank = 0; rank < (hasBoth ? Role.TRADES : Role.PRICE.ranks()); rank++) {
        int wanted = rank;
        choose(
            Role.PRICE, i -> Role.PRICE.rank(header(i)) == wanted && mayBePrice(i) && !isCash(i));
      }
      if (!hasBoth) {
        choose(
            Role.PRICE,
            i ->
                mapping.profile(i).holdsAmounts()
                    && TypeWords.inName(header(i)) != null
                    && isPriceBesideItsType(header(i)));
        require(
            Role.PRICE,
            "Found no column for price. Name one with --price, or give --bid and --ask.",
            "COLUMN");
      }
    }
    if (isOpen(Role.PRICE)) {
      for (Role side : List.of(Role.BID, Role.ASK)) {
        choose(side, i -> side.hasName(header(i)) && mayBePrice(i));
        require(
            side,
            "Found no column for %s. Name one with %s.".formatted(side, side.flag()),
            "COLUMN");
      }
    }
  }

  /** Out of hours most asks are 0 or empty, and the last trades are all that there is. */
  private boolean isMarketClosed() {
    return 2 * mostPrices(Role.ASK::hasName)
        < mostPrices(name -> Role.PRICE.rank(name) >= Role.TRADES);
  }

  private long mostPrices(Predicate<String> isNamed) {
    return mapping.unused(i -> isNamed.test(header(i)) && mayBePrice(i)).stream()
        .mapToLong(
            i -> table.sampleOf(i).stream().filter(cell -> NumberCells.roughly(cell) > 0).count())
        .max()
        .orElse(0);
  }

  /** Beside calls and puts, a shared price is the underlying's. */
  private boolean mayBePrice(int column) {
    return table.isSided(column) || !table.isSided(table.names().size() - 1);
  }

  private static boolean isPriceBesideItsType(String name) {
    String rest =
        Names.words(name).stream()
            .filter(word -> TypeWords.inName(word) == null)
            .collect(joining());
    return rest.isEmpty() || Role.PRICE.hasName(rest);
  }

  /** Whether a premium is a contract's multiplier times another price. */
  private boolean isCash(int column) {
    if (!isOpen(Role.PRICE)
        || mapping.has(Role.NOTIONAL)
        || !Names.stem(header(column)).contains("prem")) {
      return false;
    }
    List<String> cash = table.sampleOf(column);
    for (int other : mapping.unused(i -> i != column && Role.isQuoteName(header(i)))) {
      List<String> quoted = table.sampleOf(other);
      double[] ratios =
          IntStream.range(0, cash.size())
              .mapToDouble(
                  i -> NumberCells.roughly(cash.get(i)) / NumberCells.roughly(quoted.get(i)))
              .filter(ratio -> ratio > 0 && Double.isFinite(ratio))
              .sorted()
              .toArray();
      if (ratios.length > 0
          && ratios[ratios.length / 4] > 1.9
          && ratios[3 * ratios.length / 4] < 1.02 * ratios[ratios.length / 4]) {
        notes.add(
            "'%s' is %s times '%s', so it is cash and not the price."
                .formatted(header(column), Notes.number(ratios[ratios.length / 2]), header(other)));
        return true;
      }
    }
    return false;
  }

  /** Years; else two dates; else days. */
  private void findTime() {
    boolean wantsDates = mapping.has(Role.EXPIRY) || mapping.has(Role.AS_OF);
    if (!wantsDates) {
      byName(Role.T);
      if (!Stream.of(Role.EXPIRY, Role.AS_OF)
          .allMatch(
              role ->
                  !mapping
                      .unused(i -> role.hasName(header(i)) && mapping.profile(i).has(Trait.FILLED))
                      .isEmpty())) {
        choose(Role.T, i -> Role.isDaysName(header(i)) && mapping.profile(i).most(Trait.NUMBER));
      }
    }
    if (isOpen(Role.T)) {
      byName(Role.EXPIRY);
      inSymbols(Role.EXPIRY, SymbolCells.EXPIRY);
      byName(Role.AS_OF);
      if (isOpen(Role.EXPIRY) && isOpen(Role.AS_OF)) {
        require(
            Role.T,
            "Found no time to expiry. Give --t in years, or --expiry and --as-of.",
            "COLUMN_OR_YEARS");
        return;
      }
      require(
          Role.EXPIRY,
          "Found no time to expiry. Give --expiry, or --t in years in place of the dates.",
          "COLUMN_OR_DATE");
      require(
          Role.AS_OF,
          "The expiry needs a date to count from. Give --as-of, such as --as-of 2020-04-21; or, if it is in years already, give it as --t.",
          "COLUMN_OR_DATE");
    }
  }

  private void findType() {
    Role role = Role.OPTION_TYPE;
    choose(role, i -> i == table.names().size() - 1 && table.isSided(i));
    choose(role, i -> role.rank(header(i)) == 0 || mapping.profile(i).all(Trait.TYPE_WORD));
    choose(
        role,
        i ->
            mapping.profile(i).most(Trait.TYPE_WORD)
                || (role.rank(header(i)) == 1 && holdsTypes(i)));
    choose(role, i -> role.hasName(header(i)) && holdsFlags(i));
    // Several columns of symbols name the same options.
    mapping.unused(i -> isOpen(role) && mapping.profile(i).most(Trait.TYPE_PHRASE)).stream()
        .min(Comparator.comparing(mapping::holdsSymbols))
        .ifPresent(column -> mapping.columns().put(role, column));
    for (Role holder : List.of(Role.STRIKE, Role.EXPIRY)) {
      Integer column = mapping.columns().get(holder);
      if (isOpen(role) && column != null && mapping.profile(column).most(Trait.TYPE_PHRASE)) {
        mapping.columns().put(role, column);
      }
    }
    OptionType named =
        TypeWords.inName(
            mapping.name(Role.PRICE) + " " + mapping.name(Role.BID) + " " + mapping.name(Role.ASK));
    if (isOpen(role) && named != null) {
      mapping.typed().put(role, named.name().toLowerCase(Locale.ROOT));
    }
  }

  private boolean mayHaveBothTypes() {
    Integer column = mapping.columns().get(Role.OPTION_TYPE);
    if (column == null) {
      return cures.containsKey(Role.OPTION_TYPE)
          || OptionTypes.parse(mapping.typed().getOrDefault(Role.OPTION_TYPE, "call")) == null;
    }
    return !table.isSampleWhole()
        || table.sampleOf(column).stream().map(TypeCells::word).distinct().count() > 1;
  }

  private boolean holdsTypes(int column) {
    Profile profile = mapping.profile(column);
    return profile.has(Trait.TYPE_WORD)
        || profile.most(Trait.TYPE_PHRASE)
        || profile.most(Trait.SIGN);
  }

  private boolean holdsFlags(int column) {
    return mapping.profile(column).has(Trait.FILLED)
        && table.sampleOf(column).stream()
            .allMatch(cell -> TypeCells.word(cell).matches("(?i)[01]|true|false|"));
  }

  /** AMER is a region too, EURO a currency, and A a rating. */
  private boolean holdsExercise(int column) {
    Profile profile = mapping.profile(column);
    if (Role.EXERCISE.hasName(header(column))) {
      return profile.has(Trait.EXERCISE_WORD);
    }
    return profile.most(Trait.EXERCISE_WORD)
        && !Names.letters(header(column))
            .matches(".*(region|desk|zone|area|location|currency|ccy|rating|grade).*")
        && (profile.example(Trait.EXERCISE_WORD).length() > 1
            || table.sampleOf(column).stream()
                .map(Names::folded)
                .filter(cell -> !cell.isEmpty())
                .collect(toSet())
                .equals(Set.of("a", "e")));
  }

  private void inSymbols(Role role, SymbolCells part) {
    mapping
        .where(
            i ->
                isOpen(role)
                    && mapping.holdsSymbols(i)
                    && part.of(mapping.profile(i).example(Trait.TYPE_PHRASE)) != null)
        .stream()
        .findFirst()
        .ifPresent(column -> mapping.columns().put(role, column));
  }

  private void byName(Role role) {
    IntStream.range(0, role.ranks())
        .forEach(rank -> choose(role, i -> role.rank(header(i)) == rank));
  }

  /** Gives an open role the one unused column that passes. */
  private void choose(Role role, IntPredicate test) {
    List<Integer> found = isOpen(role) ? mapping.unused(test) : List.of();
    if (found.size() > 1 && !table.isPartition(found.get(0))) {
      // A folder's name does not compete with the file's own column.
      found = found.stream().filter(column -> !table.isPartition(column)).toList();
    }
    if (found.size() > 1) {
      require(
          role,
          "%s could each be %s. Choose one with %s."
              .formatted(mapping.list(found, " and "), role, role.flag()),
          "COLUMN");
    } else {
      found.forEach(column -> mapping.columns().put(role, column));
    }
  }

  private void require(Role role, String problem, String placeholder) {
    if (isOpen(role)) {
      problems.add(problem);
      cures.put(role, placeholder);
    }
  }

  private boolean isOpen(Role role) {
    return !mapping.has(role) && !cures.containsKey(role);
  }

  private String header(int column) {
    return table.headers().get(column);
  }
}
