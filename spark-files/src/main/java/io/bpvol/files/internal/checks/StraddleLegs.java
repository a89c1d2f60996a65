package io.bpvol.files.internal.checks;

import static java.util.stream.Collectors.groupingBy;

import io.bpvol.OptionType;
import io.bpvol.files.internal.cells.Cells;
import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.Trait;
import io.bpvol.files.internal.cells.TypeWords;
import io.bpvol.files.internal.messages.Diagnostic.Code;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.sample.SampledColumn;
import io.bpvol.files.internal.sample.TableSample;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds straddles that are reported as a call and a put, each with the premium of both. */
final class StraddleLegs {
  private static final String TRADE_ID =
      "(trade|deal|package)?id|identifier|ref|reference|number|no|package|trade|deal|ticket|structure|uti|usi";

  private StraddleLegs() {}

  static Optional<Finding> in(Plan plan, TableSample table) {
    SampledColumn type = table.column(plan, Role.OPTION_TYPE);
    SampledColumn price = table.column(plan, Role.PRICE);
    SampledColumn strike = table.column(plan, Role.STRIKE);
    if (type == null || price == null || strike == null || plan.isSideBySide()) {
      return Optional.empty();
    }
    Predicate<List<Integer>> areLegs =
        rows ->
            rows.size() == 2
                && !Cells.isMissing(price.cells().get(rows.get(0)))
                && Stream.of(price, strike)
                    .allMatch(
                        column ->
                            column.cells().get(rows.get(0)).equals(column.cells().get(rows.get(1))))
                && rows.stream()
                    .map(row -> TypeWords.inCell(Cells.clean(type.cells().get(row))))
                    .toList()
                    .containsAll(List.of(OptionType.CALL, OptionType.PUT));
    for (SampledColumn link : table.where(StraddleLegs::mayNameATrade)) {
      long straddles =
          IntStream.range(0, table.rows())
              .filter(row -> !Cells.isMissing(link.cells().get(row)))
              .boxed()
              .collect(groupingBy(link.cells()::get))
              .values()
              .stream()
              .filter(areLegs)
              .count();
      if (straddles > 0) {
        return Optional.of(
            new Finding(
                Code.STRADDLE_LEGS,
                "In %s of rows, a call and a put share their '%s', their strike and their premium. If each row holds the premium of the whole straddle, as trade repositories report it, their vols are twice too high. Give such rows the type straddle, with --option-type."
                    .formatted(Notes.count(straddles, "pair"), link.name()),
                List.of(),
                Set.of(),
                false));
      }
    }
    return Optional.empty();
  }

  private static boolean mayNameATrade(SampledColumn column) {
    List<String> words = Names.words(column.header());
    return column.profile().has(Trait.TIME_OF_DAY)
        || Names.letters(column.header()).matches(".*time(stamp)?")
        || (!words.isEmpty() && Names.folded(words.get(words.size() - 1)).matches(TRADE_ID));
  }
}
