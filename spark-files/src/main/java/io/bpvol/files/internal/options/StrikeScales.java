package io.bpvol.files.internal.options;

import static java.util.stream.Collectors.joining;

import io.bpvol.files.internal.cells.Numbers;
import io.bpvol.files.internal.cells.Unit;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.internal.listed.Contracts;
import io.bpvol.internal.listed.Notation;
import java.io.Serializable;
import java.util.Map;
import java.util.TreeMap;

/**
 * What the strikes of listed options were multiplied by.
 *
 * @param byFamily the empty name stands for all families that have no entry
 */
public record StrikeScales(Map<String, Double> byFamily) implements Serializable {
  private static final String OTHERS = "";

  /** Reads the value of {@code --strike-scale}. */
  static StrikeScales parse(String list) {
    Map<String, Double> scales = new TreeMap<>();
    for (String entry : list.isBlank() ? new String[0] : list.split(",", -1)) {
      int equals = entry.indexOf('=');
      double scale = new Numbers('.', Unit.DECIMAL).parse(entry.substring(equals + 1).strip());
      if (!(scale > 0 && Double.isFinite(scale))) {
        throw new UserError(
            "--strike-scale takes a positive number, or one for each family as in CL=100,ZC=10, and not '%s'.",
            entry.strip());
      }
      scales.put(equals < 0 ? OTHERS : Contracts.family(entry.substring(0, equals)), scale);
    }
    return new StrikeScales(scales);
  }

  /** Returns whether a family's scale was given or inferred. */
  public boolean covers(String family) {
    return byFamily.containsKey(family) || byFamily.containsKey(OTHERS);
  }

  /** A family without an entry is written as its exchange does, unless all the others are plain. */
  public double of(String family, Notation notation) {
    boolean isAnyScaled = byFamily.values().stream().anyMatch(scale -> scale != 1);
    return byFamily.getOrDefault(
        family, byFamily.getOrDefault(OTHERS, isAnyScaled ? notation.strikeScale() : 1));
  }

  /** Returns the scales with an entry for each other family that has been sampled. */
  public StrikeScales completedBy(Map<String, Double> inferred) {
    Map<String, Double> all = new TreeMap<>(inferred);
    all.keySet().removeIf(this::covers);
    all.putAll(byFamily);
    return new StrikeScales(all);
  }

  @Override
  public String toString() {
    return byFamily.entrySet().stream()
        .map(
            each ->
                (each.getKey().isEmpty() ? "" : each.getKey() + "=")
                    + Notes.exactNumber(each.getValue()))
        .collect(joining(","));
  }
}
