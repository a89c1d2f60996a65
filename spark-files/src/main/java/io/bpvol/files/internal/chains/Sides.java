package io.bpvol.files.internal.chains;

import static java.util.stream.Collectors.toSet;

import io.bpvol.OptionType;
import io.bpvol.files.internal.cells.Cells;
import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.NumberCells;
import io.bpvol.files.internal.cells.Profile;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.Trait;
import io.bpvol.files.internal.cells.TypeWords;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.options.Options;
import io.bpvol.files.internal.options.Setting;
import io.bpvol.files.internal.table.Table;
import io.bpvol.files.internal.table.UnfoldedTable;
import io.bpvol.files.internal.table.UnfoldedTable.Origin;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds calls beside puts: under names with a side in them, or under names that come twice. */
public final class Sides {
  private final Table table;

  /** By the place of a column, each one that belongs to a side. */
  private final Map<Integer, Origin> sided = new TreeMap<>();

  private Sides(Table table) {
    this.table = table;
  }

  /** The table itself, unless it is such a chain and the flags do not pick one side of it. */
  public static Table unfolded(Table table, Options options, Notes notes) throws IOException {
    Sides sides = new Sides(table);
    if (options.has(Setting.OPTION_TYPE) || sides.hasMixedTypeColumn()) {
      return table;
    }
    sides.pairByName();
    sides.pairByRepeat();
    if (sides.sided.values().stream().noneMatch(origin -> sides.mayBePrice(origin, options))
        || sides.flagsPickOneSide(options)) {
      return table;
    }
    notes.add(
        "Calls stand beside puts, so each row became two. To take one side alone, pass --option-type.");
    return new UnfoldedTable(table, sides.origins());
  }

  private List<Origin> origins() {
    return columns()
        .mapToObj(i -> sided.getOrDefault(i, new Origin(table.headers().get(i), i, i)))
        .distinct()
        .toList();
  }

  private boolean mayBePrice(Origin origin, Options options) {
    return Role.isQuoteName(origin.header())
        || priceFlags(options)
            .anyMatch(text -> Names.letters(text).contains(Names.letters(origin.header())));
  }

  private boolean hasMixedTypeColumn() {
    return columns()
        .anyMatch(i -> table.sampleProfiles().get(i).all(Trait.TYPE_WORD) && typesIn(i).size() > 1);
  }

  private void pairByName() {
    Map<String, Origin> byRest = new LinkedHashMap<>();
    for (int i = 0; i < table.headers().size(); i++) {
      SidedName name = SidedName.of(table.headers().get(i));
      if (name != null) {
        String header =
            !name.rest().isEmpty()
                ? name.rest()
                : table.sampleProfiles().get(i).holdsAmounts() ? "price" : "symbol";
        byRest.merge(
            Names.letters(header),
            new Origin(header, name.isCall() ? i : -1, name.isCall() ? -1 : i),
            (a, b) ->
                new Origin(
                    a.header(),
                    a.call() < 0 ? b.call() : a.call(),
                    a.put() < 0 ? b.put() : a.put()));
      }
    }
    // A lone "Pay Date" or "Market Cap" is no side.
    byRest.values().stream()
        .filter(origin -> origin.call() >= 0 && origin.put() >= 0)
        .forEach(this::add);
  }

  /** The second of each name may have the number that pandas or a spreadsheet gave it. */
  private void pairByRepeat() {
    Map<String, List<Integer>> places = new LinkedHashMap<>();
    columns()
        .filter(i -> !sided.containsKey(i) && !Cells.isBlank(table.headers().get(i)))
        .forEach(
            i ->
                places
                    .computeIfAbsent(Names.folded(unnumbered(i)), name -> new ArrayList<>())
                    .add(i));
    List<List<Integer>> twice = places.values().stream().filter(same -> same.size() == 2).toList();
    Boolean callsFirst = twice.isEmpty() ? null : callsComeFirst(twice);
    if (callsFirst != null) {
      twice.forEach(
          two ->
              add(
                  new Origin(
                      unnumbered(two.get(0)),
                      two.get(callsFirst ? 0 : 1),
                      two.get(callsFirst ? 1 : 0))));
    }
  }

  /**
   * By a type column or symbols, by named columns, by the row above, or by the prices. Null if
   * nothing tells.
   */
  private @Nullable Boolean callsComeFirst(List<List<Integer>> twice) {
    for (List<Integer> two : twice) {
      Set<OptionType> first = typesIn(two.get(0));
      Set<OptionType> second = typesIn(two.get(1));
      if (first.size() == 1 && second.size() == 1 && !first.equals(second)) {
        return first.contains(OptionType.CALL);
      }
    }
    Optional<Origin> named = sided.values().stream().findFirst();
    if (named.isPresent()) {
      return named.get().call() < named.get().put();
    }
    List<OptionType> above =
        Names.words(table.title()).stream()
            .map(TypeWords::inName)
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    return above.size() == 2 ? Boolean.valueOf(above.get(0) == OptionType.CALL) : byPrices(twice);
  }

  private @Nullable Boolean byPrices(List<List<Integer>> twice) {
    OptionalInt strike = columns().filter(i -> Role.STRIKE.hasName(unnumbered(i))).findFirst();
    for (List<Integer> two : twice) {
      if (strike.isPresent() && Role.isQuoteName(unnumbered(two.get(0)))) {
        int first = trend(two.get(0), strike.getAsInt());
        if (first * trend(two.get(1), strike.getAsInt()) < 0) {
          return first < 0;
        }
      }
    }
    return null;
  }

  /** 1 if a column clearly rises with the strike from row to row, -1 if it falls, else 0. */
  private int trend(int column, int strike) {
    double[] prices = table.sampleOf(column).stream().mapToDouble(NumberCells::roughly).toArray();
    double[] strikes = table.sampleOf(strike).stream().mapToDouble(NumberCells::roughly).toArray();
    double[] moves =
        IntStream.range(1, prices.length)
            .mapToDouble(i -> (prices[i] - prices[i - 1]) * (strikes[i] - strikes[i - 1]))
            .filter(move -> Math.abs(move) > 0)
            .map(Math::signum)
            .toArray();
    double sum = Arrays.stream(moves).sum();
    return Math.abs(sum) >= Math.max(2, moves.length / 2.0) ? (int) Math.signum(sum) : 0;
  }

  /**
   * A flag names one side's own column; or a price and a forward are given, and there is no type
   * column to repeat.
   */
  private boolean flagsPickOneSide(Options options) {
    Set<String> kept =
        origins().stream().map(origin -> Names.folded(origin.header())).collect(toSet());
    boolean namesASide =
        sided.keySet().stream()
            .map(i -> Names.folded(table.names().get(i)))
            .filter(name -> !kept.contains(name))
            .anyMatch(
                name ->
                    priceFlags(options)
                        .anyMatch(
                            text ->
                                Names.folded(text)
                                    .matches("(?s)(.*\\W)?" + Pattern.quote(name) + "(\\W.*)?")));
    boolean hasForward =
        options.has(Setting.FWD)
            ? !"parity".equalsIgnoreCase(options.roles().get(Role.FWD))
            : table.headers().stream().anyMatch(Role.FWD::hasName);
    boolean repeatsTheName =
        sided.entrySet().stream()
            .anyMatch(
                each ->
                    each.getValue().header().equals(table.headers().get(each.getKey()))
                        && mayBePrice(each.getValue(), options));
    return namesASide
        || (options.has(Setting.PRICE)
            && hasForward
            && repeatsTheName
            && columns().noneMatch(i -> table.sampleProfiles().get(i).all(Trait.TYPE_WORD)));
  }

  private static Stream<String> priceFlags(Options options) {
    return Stream.of(Role.PRICE, Role.BID, Role.ASK)
        .map(options.roles()::get)
        .filter(Objects::nonNull);
  }

  private Set<OptionType> typesIn(int column) {
    Profile profile = table.sampleProfiles().get(column);
    return profile.most(Trait.TYPE_WORD) || profile.most(Trait.TYPE_PHRASE)
        ? table.sampleOf(column).stream()
            .map(cell -> TypeWords.inCell(Cells.clean(cell)))
            .filter(Objects::nonNull)
            .collect(toSet())
        : Set.of();
  }

  private String unnumbered(int column) {
    return table.headers().get(column).replaceFirst("(?<=.)([._][12xy]|\\.{3}\\d+)$", "");
  }

  private void add(Origin origin) {
    sided.put(origin.call(), origin);
    sided.put(origin.put(), origin);
  }

  private IntStream columns() {
    return IntStream.range(0, table.headers().size());
  }
}
