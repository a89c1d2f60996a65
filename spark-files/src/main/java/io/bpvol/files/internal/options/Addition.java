package io.bpvol.files.internal.options;

import io.bpvol.files.internal.messages.UserError;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;

/** What {@code --add} can add to the result, in the order of the columns. */
public enum Addition {
  QUALITY,
  GREEKS,
  FILE,
  NOTES,
  FIT,
  CONTRACT,
  /** These two are for a surface. */
  FWD,
  STATUS;

  static Set<Addition> parse(String list) {
    Set<Addition> additions = EnumSet.noneOf(Addition.class);
    for (String word : list.split(",", -1)) {
      try {
        if (!word.isBlank()) {
          additions.add(valueOf(word.strip().toUpperCase(Locale.ROOT)));
        }
      } catch (IllegalArgumentException e) {
        throw new UserError(
            "--add takes quality, greeks, file, notes, fit, contract, fwd and status, with commas between them, not '%s'.",
            word.strip());
      }
    }
    return additions;
  }
}
