package io.bpvol.files.internal.cells;

import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.internal.conventions.DateText;
import io.bpvol.internal.conventions.IsoTimestamps;
import io.bpvol.internal.conventions.Timestamps;
import io.bpvol.internal.conventions.WallClock;
import io.bpvol.internal.surface.ContractMonths;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What holds for a cell of any kind. */
public final class Cells {
  /** A strike such as ATM or ATM+25. */
  public static final Pattern RELATIVE_STRIKE =
      Pattern.compile("(?is)(?<money>ATMF?)\\s*(?:(?<sign>[-+])\\s*(?<offset>.+))?");

  private static final Set<String> MISSING =
      Set.of(
          "", "NA", "N/A", "#N/A", "NAN", "NULL", "-", "--", "----", "CAB", "N.A.", "NONE", "<NA>");

  private Cells() {}

  /** Without padding, and with full-width forms, odd spaces and the Unicode minus made plain. */
  public static String clean(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      if (cell.charAt(i) > 127) {
        // Superscripts and fractions would fold into digits and change the number.
        String kept = cell.replaceAll("\\p{No}", "?").replaceAll("\\p{Cf}", "");
        return Normalizer.normalize(kept, Normalizer.Form.NFKC)
            .replace('\u2212', '-')
            .replace('\u2013', '-')
            .trim();
      }
    }
    return cell.trim();
  }

  /**
   * Returns the product that a smile key's text names. That of an option symbol ends with its
   * expiry.
   */
  public static String product(String key) {
    return ContractMonths.product(clean(key).replaceFirst(" \\d{4}-\\d\\d-\\d\\d.*", ""));
  }

  public static boolean isBlank(@Nullable String cell) {
    return cell == null || clean(cell).isEmpty();
  }

  public static boolean isMissing(@Nullable String cell) {
    if (cell == null) {
      return true;
    }
    String text = clean(cell);
    // A terminal gives its reason, as in "#N/A Field Not Applicable".
    return text.length() <= 4
        ? MISSING.contains(text.toUpperCase(Locale.ROOT))
        : text.startsWith("#N/A ");
  }

  /** Whether a cell is a number or a date under any convention. */
  public static boolean isValue(@Nullable String cell) {
    return cell != null && (Numbers.isNumber(cell) || isDate(cell));
  }

  /** Returns the error for a date such as 01/02/2024, whose order nothing shows. */
  public static UserError ambiguousDate(String date, String where) {
    return new UserError(
        "%s in %s could have the day or the month first. Say which with --date-format day-first or --date-format month-first.",
        Notes.quote(date), where);
  }

  public static boolean hasTimeOfDay(@Nullable String iso) {
    return iso != null && !Timestamps.isMidnight(IsoTimestamps.parse(iso, WallClock.UTC));
  }

  public static boolean isDate(String cell) {
    String text = clean(cell);
    return DateText.DAY_FIRST.toIso(text) != null || DateText.MONTH_FIRST.toIso(text) != null;
  }
}
