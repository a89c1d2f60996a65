package io.bpvol.files.internal.infer;

import static java.util.stream.Collectors.joining;

import io.bpvol.files.internal.messages.Diagnostic;
import io.bpvol.files.internal.options.Options;
import io.bpvol.files.internal.plan.Decision;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.sample.Samples;
import io.bpvol.files.internal.sample.TableSample;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.internal.listed.Contracts;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Plans as the rules make them, before any price is checked. */
public final class Drafts {
  private Drafts() {}

  public static Plan of(TableSample table, String options) {
    Options given = Samples.options(options);
    Map<Setting, Decision> decisions = new EnumMap<>(Setting.class);
    given.values().forEach((setting, value) -> decisions.put(setting, Decision.given(value)));
    decisions.putAll(RoleRules.infer(table, given, Contracts.BY_THE_RULES, note -> {}));
    Plan plan = new ColumnRules(table, given, note -> {}).asStored(decisions);
    return plan.withKeys(KeyRules.candidates(plan, table, given.get(Setting.GROUP_BY), Set.of()));
  }

  /** Returns each code, with the options that it suggests. */
  static String described(List<Diagnostic> found) {
    return found.stream()
        .map(each -> each.code() + (each.suggestion().isEmpty() ? "" : " " + each.suggestion()))
        .collect(joining("; "));
  }
}
