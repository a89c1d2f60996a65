package io.bpvol.files.internal.infer;

import static java.util.stream.Collectors.toSet;

import io.bpvol.files.internal.cells.Cells;
import io.bpvol.files.internal.cells.FileColumns;
import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.Trait;
import io.bpvol.files.internal.plan.Decision.Origin;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.plan.PlannedColumn;
import io.bpvol.files.internal.plan.SmileKey;
import io.bpvol.files.internal.plan.SmileKey.Kind;
import io.bpvol.files.internal.sample.SampledColumn;
import io.bpvol.files.internal.sample.TableSample;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Lists the columns that may tell smiles apart. The prices then show which of them do. */
final class KeyRules {
  private static final String UNDERLYING =
      "(underlying|option|act|tckr|swap|futures?)?(symbol|symb|ticker|root|contract|product|instrument|tenor|currency|ccy|index|sheet|month|asset|commodity|series|list)(name|code|id|month)?|underlying(name|id|code)?|und|undl|name|tail|futexp|(globex|exchange|clearing|c)?code";

  /** Columns without such a name are tried only if they have no more values than this. */
  private static final int MAX_VALUES = 12;

  private KeyRules() {}

  /**
   * Returns the columns of {@code --group-by}, or else those named like an underlying; and dates.
   *
   * @param read the columns that the plan's roles read, in expressions too
   */
  static List<SmileKey> candidates(
      Plan plan, TableSample table, @Nullable String groupBy, Set<String> read) {
    List<SmileKey> keys =
        new ArrayList<>(groupBy == null ? List.of() : plan.lookup().givenKeys(groupBy));
    // Vols have no parity that could show a column of offsets to be no key.
    Set<String> unused =
        table
            .unused(plan)
            .map(SampledColumn::name)
            .filter(name -> !plan.has(Role.VOL) || !read.contains(name))
            .collect(toSet());
    // A listed contract names its underlying and its expiry.
    boolean infersUnderlyings = groupBy == null && !plan.isListed();
    for (SampledColumn column : table.columns()) {
      String name = column.name();
      if (column.header().equals(FileColumns.TITLE_DATE) && unused.contains(name)) {
        continue;
      }
      if (Role.AS_OF.hasName(name) || name.equals(plan.text(Role.AS_OF))) {
        keys.add(new SmileKey(name, Kind.TIMESTAMP, Origin.NAME));
        keys.add(new SmileKey(name, Kind.DAY, Origin.NAME));
      } else if (!plan.isListed() && Role.EXPIRY.hasName(name) && unused.contains(name)) {
        keys.add(new SmileKey(name, Kind.EXPIRY, Origin.NAME));
      } else if (infersUnderlyings && column.profile().holdsSymbols()) {
        keys.add(new SmileKey(name, Kind.SYMBOL, Origin.CELLS));
      } else if (infersUnderlyings
          && unused.contains(name)
          && (column.isFolder()
              || column.header().equals(FileColumns.FILE)
              || Names.stem(name).matches(UNDERLYING))) {
        keys.add(new SmileKey(name, Kind.VALUE, Origin.NAME));
      }
    }
    PlannedColumn fwd = plan.column(Role.FWD);
    if (fwd != null) {
      keys.add(new SmileKey(fwd.name(), Kind.FORWARD, Origin.NAME));
    }
    if (infersUnderlyings && plan.isFromParity(Role.FWD)) {
      Set<String> listed = keys.stream().map(SmileKey::column).collect(toSet());
      table
          .unused(plan)
          .filter(column -> !listed.contains(column.name()) && mayNameUnderlyings(column))
          .forEach(column -> keys.add(new SmileKey(column.name(), Kind.VALUE, Origin.PRICES)));
    }
    return keys;
  }

  /**
   * Returns the plan with the keys marked whose cells have stray spaces. A filter on those cannot
   * reach the scan.
   */
  static Plan withTrimmedKeys(Plan plan, TableSample table) {
    return plan.withTrimmedKeys(
        column ->
            table.named(column.name()).cells().stream()
                .distinct()
                .anyMatch(cell -> !Cells.clean(cell).equals(cell)));
  }

  private static boolean mayNameUnderlyings(SampledColumn column) {
    long values = column.cells().stream().distinct().count();
    return values > 1
        && values <= MAX_VALUES
        && column.profile().all(Trait.NO_NUMBER)
        && !column.cells().contains("");
  }
}
