package io.bpvol.internal.surface;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One expiry of one contract and swap tenor, on one day.
 *
 * @param contract the values of the key columns, with their delivery months
 * @param tenor the swap's, as the input gives it; empty for other options
 * @param label the expiry as the input gives it
 * @param smile null unless its good quotes determine the vol at the money of one underlying
 * @param isOneSided whether its calls and puts disagree
 * @param notes a set of bits that the caller gave its rows
 */
record Expiry(
    List<String> contract,
    String tenor,
    String label,
    double t,
    @Nullable QuotedSmile smile,
    QuotedSmile.Mixing mixing,
    boolean isOneSided,
    long notes) {
  boolean isMixed() {
    return mixing != QuotedSmile.Mixing.NONE;
  }

  int quotes() {
    return smile == null ? 0 : smile.points().size();
  }

  /** Returns what two contracts of one underlying cannot share. */
  List<String> place() {
    return List.of(tenor, label);
  }
}
