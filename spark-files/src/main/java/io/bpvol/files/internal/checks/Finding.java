package io.bpvol.files.internal.checks;

import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.options.Invocation;
import io.bpvol.files.internal.options.Setting;
import java.util.Set;

/**
 * Something that the prices contradict.
 *
 * @param cure flags for a shell, with capitals for what the user must fill in
 * @param overrides the settings that make this the user's own choice, and so a warning
 * @param isSure false if a right file could show it too, which makes it a warning
 */
record Finding(String evidence, String cure, Set<Setting> overrides, boolean isSure) {
  /** Stops, or warns. */
  void report(Invocation invocation, Notes notes) {
    if (isSure && overrides.stream().noneMatch(invocation.options()::has)) {
      throw invocation.refusal(evidence + "\nNothing was inverted. Try:", cure);
    }
    notes.add("Warning: " + Character.toLowerCase(evidence.charAt(0)) + evidence.substring(1));
  }
}
