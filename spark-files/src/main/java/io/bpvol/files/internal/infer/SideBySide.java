package io.bpvol.files.internal.infer;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import io.bpvol.OptionType;
import io.bpvol.files.internal.cells.Cells;
import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.Trait;
import io.bpvol.files.internal.cells.TypeWords;
import io.bpvol.files.internal.options.Options;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.sample.SampledColumn;
import io.bpvol.files.internal.sample.TableSample;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.internal.conventions.OptionTypes;
import io.bpvol.internal.evidence.ColumnEvidence;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds a side-by-side chain: under names with a side in them, or under names that come twice. */
final class SideBySide {

  /** A column of the unpivoted table, and its places in the chain: the same for a shared one. */
  private record Pair(String header, int call, int put) {}

  private final TableSample table;
  private final Options given;

  /** By the place of a column, each one that belongs to a side. */
  private final Map<Integer, Pair> sided = new TreeMap<>();

  private SideBySide(TableSample table, Options given) {
    this.table = table;
    this.given = given;
  }

  /**
   * Returns the table with two rows for each, unless it is no such chain or options pick a side.
   */
  static TableSample unpivot(TableSample table, Options given) {
    SideBySide chain = new SideBySide(table, given);
    OptionType wanted = OptionTypes.parse(Objects.toString(given.get(Setting.OPTION_TYPE), ""));
    if ((given.has(Setting.OPTION_TYPE) && wanted != OptionType.CALL && wanted != OptionType.PUT)
        || table.columns().stream()
            .anyMatch(column -> holdsTypeWords(column) && typesIn(column).size() > 1)) {
      return table;
    }
    chain.pairByName();
    chain.pairByRepeat();
    return chain.sided.values().stream().noneMatch(chain::mayBePrice) || chain.picksOneSide(wanted)
        ? table
        : chain.unpivoted();
  }

  /** Returns whether a column is the one that says which side a row is from. */
  static boolean isSide(SampledColumn column) {
    return column.sides().equals(List.of(""));
  }

  private TableSample unpivoted() {
    List<Pair> pairs = pairs();
    List<String> names =
        Names.unique(
            Stream.concat(pairs.stream().map(Pair::header), Stream.of("option_type")).toList());
    List<SampledColumn> columns = new ArrayList<>();
    for (Pair pair : pairs) {
      columns.add(
          SampledColumn.ofSides(
              pair.header, names.get(columns.size()), column(pair.call), column(pair.put)));
    }
    columns.add(SampledColumn.naming(names.get(pairs.size()), table.rows()));
    return table.with(columns);
  }

  private List<Pair> pairs() {
    return places()
        .mapToObj(i -> sided.getOrDefault(i, new Pair(column(i).header(), i, i)))
        .distinct()
        .toList();
  }

  private boolean mayBePrice(Pair pair) {
    return Role.isQuoteName(pair.header)
        || givenPrices().anyMatch(text -> Names.letters(text).contains(Names.letters(pair.header)));
  }

  private void pairByName() {
    Map<String, Pair> byRest = new LinkedHashMap<>();
    for (int i = 0; i < table.columns().size(); i++) {
      SidedName name = SidedName.of(column(i).header());
      if (name != null) {
        String header =
            !name.rest().isEmpty()
                ? name.rest()
                : column(i).profile().holdsAmounts() ? "price" : "symbol";
        byRest.merge(
            Names.letters(header),
            new Pair(header, name.isCall() ? i : -1, name.isCall() ? -1 : i),
            (a, b) -> new Pair(a.header, a.call < 0 ? b.call : a.call, a.put < 0 ? b.put : a.put));
      }
    }
    // A lone "Pay Date" or "Market Cap" is no side.
    byRest.values().stream().filter(pair -> pair.call >= 0 && pair.put >= 0).forEach(this::add);
  }

  /** The second of each name may have the number that pandas or a spreadsheet gave it. */
  private void pairByRepeat() {
    List<Pair> twice =
        places()
            .filter(i -> !sided.containsKey(i) && !Cells.isBlank(column(i).header()))
            .boxed()
            .collect(groupingBy(i -> Names.folded(unnumbered(i)), LinkedHashMap::new, toList()))
            .values()
            .stream()
            .filter(same -> same.size() == 2)
            .map(same -> new Pair(unnumbered(same.get(0)), same.get(0), same.get(1)))
            .toList();
    OptionType first = twice.isEmpty() ? null : firstSide(twice);
    if (first != null) {
      twice.forEach(
          pair ->
              add(
                  first == OptionType.CALL
                      ? pair
                      : new Pair(pair.header, /* call= */ pair.put, /* put= */ pair.call)));
    }
  }

  /** By a type column or symbols, by named columns, by the row above, or by the prices; or null. */
  private @Nullable OptionType firstSide(List<Pair> twice) {
    for (Pair pair : twice) {
      Set<OptionType> first = typesIn(column(pair.call));
      Set<OptionType> second = typesIn(column(pair.put));
      if (first.size() == 1 && second.size() == 1 && !first.equals(second)) {
        return first.iterator().next();
      }
    }
    for (Pair named : sided.values()) {
      return named.call < named.put ? OptionType.CALL : OptionType.PUT;
    }
    List<OptionType> above =
        Names.words(table.title()).stream()
            .map(TypeWords::inName)
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    return above.size() == 2 ? above.get(0) : firstSideByPrices(twice);
  }

  private @Nullable OptionType firstSideByPrices(List<Pair> twice) {
    OptionalInt strike = places().filter(i -> Role.STRIKE.hasName(unnumbered(i))).findFirst();
    for (Pair pair : twice) {
      if (strike.isPresent() && Role.isQuoteName(pair.header)) {
        double[] strikes = column(strike.getAsInt()).numbers();
        int first = ColumnEvidence.trend(column(pair.call).numbers(), strikes);
        if (first * ColumnEvidence.trend(column(pair.put).numbers(), strikes) < 0) {
          return first < 0 ? OptionType.CALL : OptionType.PUT;
        }
      }
    }
    return null;
  }

  /**
   * Returns whether an option names one side's own column. Or else there is a forward, and the
   * wanted prices stand under the plain name, so that the chain can stay as it is.
   */
  private boolean picksOneSide(@Nullable OptionType wanted) {
    Set<String> kept = pairs().stream().map(pair -> Names.folded(pair.header)).collect(toSet());
    boolean namesASide =
        sided.keySet().stream()
            .map(i -> Names.folded(column(i).name()))
            .filter(name -> !kept.contains(name))
            .map(name -> "(?s)(.*\\W)?" + Pattern.quote(name) + "(\\W.*)?")
            .anyMatch(word -> givenPrices().anyMatch(text -> Names.folded(text).matches(word)));
    boolean hasForward =
        given.has(Setting.FWD)
            ? !Plan.PARITY.equalsIgnoreCase(given.get(Setting.FWD))
            : table.columns().stream().anyMatch(column -> Role.FWD.hasName(column.header()));
    IntPredicate hasPlainName =
        i ->
            sided.containsKey(i)
                && mayBePrice(sided.get(i))
                && sided.get(i).header.equals(column(i).name());
    boolean isPlain =
        wanted == null
            ? given.has(Setting.PRICE)
                && places().anyMatch(hasPlainName)
                && table.where(SideBySide::holdsTypeWords).isEmpty()
            : sided.values().stream()
                .mapToInt(pair -> wanted == OptionType.CALL ? pair.call : pair.put)
                .anyMatch(hasPlainName);
    return namesASide || (hasForward && isPlain);
  }

  private Stream<String> givenPrices() {
    return Stream.of(Setting.PRICE, Setting.BID, Setting.ASK)
        .map(given::get)
        .filter(Objects::nonNull);
  }

  private static boolean holdsTypeWords(SampledColumn column) {
    return column.profile().all(Trait.TYPE_WORD);
  }

  private static Set<OptionType> typesIn(SampledColumn column) {
    return column.profile().most(Trait.TYPE_WORD) || column.profile().most(Trait.TYPE_PHRASE)
        ? column.cells().stream()
            .map(cell -> TypeWords.inCell(Cells.clean(cell)))
            .filter(Objects::nonNull)
            .collect(toSet())
        : Set.of();
  }

  private String unnumbered(int column) {
    return column(column).header().replaceFirst("(?<=.)([._][12xy]|\\.{3}\\d+)$", "");
  }

  private void add(Pair pair) {
    sided.put(pair.call, pair);
    sided.put(pair.put, pair);
  }

  private SampledColumn column(int index) {
    return table.columns().get(index);
  }

  private IntStream places() {
    return IntStream.range(0, table.columns().size());
  }
}
