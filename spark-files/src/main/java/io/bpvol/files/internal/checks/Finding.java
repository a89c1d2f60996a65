package io.bpvol.files.internal.checks;

import io.bpvol.files.internal.messages.Diagnostic;
import io.bpvol.files.internal.messages.Diagnostic.Code;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.settings.Setting;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Something that the prices contradict.
 *
 * @param fixes changes of the options that may fix it, the likeliest first
 * @param overrides the settings that make this the user's own choice, and so a warning
 * @param isSure false if a right file could show it too, which makes it a warning
 * @param proofs the settings whose fix, if it works, makes the finding sure
 */
public record Finding(
    Code code,
    String evidence,
    List<Map<Setting, String>> fixes,
    Set<Setting> overrides,
    boolean isSure,
    Set<Setting> proofs) {
  Finding(
      Code code,
      String evidence,
      List<Map<Setting, String>> fixes,
      Set<Setting> overrides,
      boolean isSure) {
    this(code, evidence, fixes, overrides, isSure, Set.of());
  }

  /** For a finding that some value of one setting may fix, and that this setting overrides. */
  Finding(Code code, String evidence, Setting setting, List<String> values, boolean isSure) {
    this(
        code,
        evidence,
        values.stream().map(value -> Map.of(setting, value)).toList(),
        Set.of(setting),
        isSure);
  }

  Finding overriddenBy(Setting... others) {
    return new Finding(code, evidence, fixes, Set.of(others), isSure);
  }

  Finding neverOverridden() {
    return overriddenBy();
  }

  /** Returns the finding with the day or the file that it is about. */
  Finding at(String place) {
    return new Finding(code, place + ": " + evidence, fixes, overrides, isSure, proofs);
  }

  Finding asWarning() {
    return new Finding(code, evidence, fixes, overrides, false, Set.of());
  }

  /** Returns the finding, which is sure too if another value of a setting is seen to fix it. */
  Finding provedBy(Setting rival) {
    return new Finding(code, evidence, fixes, overrides, isSure, Set.of(rival));
  }

  public Diagnostic diagnostic(Plan plan, Map<Setting, String> suggestion) {
    boolean isProved =
        proofs.stream().anyMatch(proof -> suggestion.containsKey(proof) && !plan.isGiven(proof));
    boolean stops = (isSure || isProved) && overrides.stream().noneMatch(plan::isGiven);
    if (stops) {
      return Diagnostic.error(code, evidence, suggestion);
    }
    return new Diagnostic(
        code,
        Diagnostic.Severity.WARNING,
        evidence,
        "",
        Diagnostic.hasPlaceholder(suggestion) ? Map.of() : suggestion);
  }
}
