package io.bpvol.files.internal.messages;

import io.bpvol.files.internal.settings.Setting;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Something that the user should know about an input, and the change of options that it suggests.
 *
 * @param evidence whole sentences, which name options as flags; a {@link Dialect} respells them
 * @param condition when the suggestion applies, such as "If the prices include it"
 * @param suggestion empty if no option helps
 */
public record Diagnostic(
    Code code,
    Severity severity,
    String evidence,
    String condition,
    Map<Setting, String> suggestion) {

  /** Whether a diagnostic stops the inversion. */
  public enum Severity {
    NOTE,
    WARNING,
    ERROR
  }

  /**
   * What a diagnostic is about. Plans and the column vol_notes hold these names, so they must not
   * change.
   */
  public enum Code {
    READING,
    NO_COLUMN,
    MIXED_UNITS,
    FILES_DISAGREE,
    SIDE_BY_SIDE,
    CASH_COLUMN,
    TYPE_CODES,
    NO_TYPE,
    WRONG_TYPE,
    UNKNOWN_TYPE,
    ANNUITY,
    WRONG_DISCOUNT,
    CASH_PRICES,
    BELOW_INTRINSIC,
    WRONG_FORWARD,
    WRONG_UNIT,
    WRONG_TIME,
    WRONG_RATE,
    EXPIRY_TIME,
    STALE_PRICES,
    TICKS,
    WRITTEN_ONCE,
    NO_RATE,
    NO_PARITY,
    MIXED_SMILES,
    CURVE,
    CURVE_EXTRAPOLATED,
    NO_PROJECTION,
    ZERO_CURVE,
    NO_ANNUITY,
    DISCOUNT_ASSUMED,
    CALLS_AND_PUTS_DISAGREE,
    MIXED_UNDERLYINGS,
    STRADDLE_LEGS,
    UNUSED_FORWARD,
    WRONG_FORMAT,
    UNUSUAL_VOLS,
    UNUSED_TERM,
    STRIKE_OFFSETS,
    SUMMARY;

    /** Returns false for what only explains why some rows have no vol, as their statuses do. */
    public boolean bearsOnVols() {
      return this != READING
          && this != FILES_DISAGREE
          && this != WRITTEN_ONCE
          && this != NO_PARITY
          && this != SUMMARY;
    }
  }

  /** The words in capitals stand for a value that only the user knows. */
  private static final Pattern PLACEHOLDER = Pattern.compile("COLUMNS?(_OR_[A-Z]+)?");

  public static Diagnostic note(Code code, String evidence) {
    return new Diagnostic(code, Severity.NOTE, evidence, "", Map.of());
  }

  public static Diagnostic warning(Code code, String evidence) {
    return new Diagnostic(code, Severity.WARNING, evidence, "", Map.of());
  }

  public static Diagnostic error(Code code, String evidence, Map<Setting, String> suggestion) {
    return new Diagnostic(code, Severity.ERROR, evidence, "", suggestion);
  }

  public Diagnostic suggesting(String when, Setting setting, String value) {
    return new Diagnostic(code, severity, evidence, when, Map.of(setting, value));
  }

  /** Returns whether the user must fill in some value of a suggestion. */
  public static boolean hasPlaceholder(Map<Setting, String> suggestion) {
    return suggestion.values().stream().anyMatch(value -> PLACEHOLDER.matcher(value).matches());
  }
}
