package io.bpvol.files.internal.plan;

import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.options.Options;
import io.bpvol.files.internal.plan.PlannedColumn.Content;
import io.bpvol.files.internal.plan.PlannedColumn.Detail;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.internal.conventions.OptionTypes;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Lays the user's options over a saved plan. */
public final class Overrides {
  private Overrides() {}

  /** Returns the plan with each given option in place of the decision that it stands for. */
  public static Plan applied(Plan saved, Options given) {
    Plan plan =
        given.mentionsFile() && saved.lookup().indexOf("file") < 0
            ? saved.withMore(List.of(new PlannedColumn("file", "STRING", Content.FILE, Map.of())))
            : saved;
    Map<Setting, Decision> changes = new EnumMap<>(Setting.class);
    given
        .values()
        .forEach(
            (setting, value) ->
                changes.put(
                    setting,
                    Decision.given(
                        setting == Setting.OPTION_TYPE ? typeOrColumn(plan, value) : value)));
    changes.keySet().removeAll(Set.of(Setting.PLAN, Setting.TRUST_PLAN, Setting.GROUP_BY));
    Plan changed = plan.with(changes).withColumns(column -> withoutOwnFormats(column, given));
    return changed
        .withKeys(keys(changed, given))
        .withBaseline(saved.baseline().times(changed.unit().one() / saved.unit().one()));
  }

  private static PlannedColumn withoutOwnFormats(PlannedColumn column, Options given) {
    PlannedColumn numbers = given.has(Setting.DECIMAL) ? column.with(Detail.DECIMAL, null) : column;
    return given.has(Setting.DATE_FORMAT) ? numbers.with(Detail.DATE_FORMAT, null) : numbers;
  }

  private static List<SmileKey> keys(Plan plan, Options given) {
    String groupBy = given.get(Setting.GROUP_BY);
    PlannedColumn fwd = given.has(Setting.FWD) ? plan.column(Role.FWD) : null;
    List<SmileKey> keys =
        new ArrayList<>(groupBy == null ? List.of() : plan.lookup().givenKeys(groupBy));
    for (SmileKey key : plan.smileKeys()) {
      if (fwd != null && key.kind() == SmileKey.Kind.FORWARD) {
        // Smiles that were told apart by a column of forwards are now told apart by the new one.
        keys.add(new SmileKey(fwd.name(), key.kind(), key.origin()));
      } else if (groupBy == null || !key.namesUnderlying()) {
        keys.add(key);
      }
    }
    return keys;
  }

  /** A sheet may have a column Put of prices; the word then still means the type. */
  private static String typeOrColumn(Plan plan, String value) {
    int column = plan.lookup().indexOf(value);
    return OptionTypes.parse(value) != null
            && column >= 0
            && column != plan.indexOf(Role.OPTION_TYPE)
            && plan.columns().get(column).content() == Content.NUMBERS
        ? "'" + value + "'"
        : value;
  }
}
