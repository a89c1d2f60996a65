package io.bpvol.files.internal.options;

import io.bpvol.Solver;
import io.bpvol.files.internal.cells.Numbers;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.Unit;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.internal.conventions.DateText;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The settings that a user gave, checked before any file is opened. Null leaves it to the file. */
public final class Options {
  /** The two date formats that give only the order of day and month. */
  public static final String DAY_FIRST = "day-first";

  public static final String MONTH_FIRST = "month-first";

  private final Map<Setting, String> given;

  public Options(Map<Setting, String> given) {
    this.given = Collections.unmodifiableMap(new TreeMap<>(given));
    Combinations.requirePossible(given.keySet());
    if (Setting.forContracts().stream().anyMatch(this::has) && refusesContracts()) {
      throw new UserError("--listed is false, but another option needs it. Leave one out.");
    }
    isOn(Setting.LISTED);
    strikeScales();
    dates(dateFormat());
    solver();
    additions();
    expiryTime();
    fillsDown();
    isMatrix();
    tick();
    maxVol();
    unit();
    isStrict();
    trustsPlan();
    noHeader();
    decimalSeparator();
    separator();
    charset();
  }

  /** Rejects a value that is wrong whatever the other settings are. */
  public static void requireValid(Setting setting, String value) {
    new Options(Map.of(setting, value, Setting.PLAN, "")).values();
  }

  /** Returns how to read dates in a format; for null, only dates that read one way. */
  public static DateText dates(@Nullable String format) {
    if (format == null) {
      return DateText.UNAMBIGUOUS;
    }
    if (format.equals(DAY_FIRST) || format.equals(MONTH_FIRST)) {
      return new DateText(format.equals(DAY_FIRST), null);
    }
    if (!DateText.isPattern(format)) {
      throw new UserError(
          "--date-format is '%s', which does not describe a date. Write it like dd/MM/yyyy: MM is the month, mm the minute.",
          format);
    }
    return new DateText(null, format);
  }

  /** Returns a date format with the day and the month exchanged; null if it has no such twin. */
  public static @Nullable String inOtherOrder(@Nullable String format) {
    if (DAY_FIRST.equals(format) || MONTH_FIRST.equals(format)) {
      return DAY_FIRST.equals(format) ? MONTH_FIRST : DAY_FIRST;
    }
    String other =
        format == null ? null : format.replaceFirst("^(dd?|MM?)(\\W)(dd?|MM?)(?=\\W)", "$3$2$1");
    return Objects.equals(other, format) ? null : other;
  }

  public Map<Setting, String> values() {
    return given;
  }

  public @Nullable String get(Setting setting) {
    return given.get(setting);
  }

  /** Returns these settings with some changed, and without the rivals of those. */
  public Options with(Map<Setting, String> changes) {
    Map<Setting, String> all = new TreeMap<>(given);
    changes.keySet().forEach(setting -> all.keySet().removeAll(setting.mutuallyExclusive()));
    all.putAll(changes);
    return new Options(all);
  }

  /** Reads the value of a switch. */
  public static boolean isTrue(String name, String value) {
    if (!value.strip().matches("(?i)true|false")) {
      throw new UserError("%s takes true or false, not '%s'.", name, value);
    }
    return Boolean.parseBoolean(value.strip());
  }

  public boolean has(Setting setting) {
    return given.containsKey(setting);
  }

  /**
   * For a second file: how dates and text are written, and the sheet unless the input has used it.
   */
  public Options forOtherFile(boolean keepsSheet) {
    Map<Setting, String> kept = new HashMap<>(given);
    kept.keySet()
        .removeIf(
            setting ->
                setting == Setting.SHEET
                    ? !keepsSheet
                    : !List.of(Setting.DATE_FORMAT, Setting.DECIMAL, Setting.ENCODING)
                        .contains(setting));
    return new Options(kept);
  }

  public @Nullable Unit unit() {
    String name = given.get(Setting.UNIT);
    try {
      return name == null ? null : Unit.valueOf(name.strip().toUpperCase(Locale.ROOT));
    } catch (IllegalArgumentException e) {
      throw new UserError(
          "--unit takes one of %s, not '%s'.", Arrays.toString(Unit.values()), name);
    }
  }

  public Solver solver() {
    try {
      return Solver.named(given.getOrDefault(Setting.SOLVER, "fast"));
    } catch (IllegalArgumentException e) {
      throw new UserError("%s", e.getMessage());
    }
  }

  public Set<Addition> additions() {
    return Addition.parse(given.getOrDefault(Setting.ADD, ""));
  }

  public @Nullable ExpiryTime expiryTime() {
    String time = given.get(Setting.EXPIRY_TIME);
    return time == null ? null : ExpiryTime.parse(time);
  }

  /** Returns whether some option asks for the exchanges' rules. */
  public boolean asksForContracts() {
    return isOn(Setting.LISTED) || Setting.forContracts().stream().anyMatch(this::has);
  }

  public boolean refusesContracts() {
    return has(Setting.LISTED) && !isOn(Setting.LISTED);
  }

  public StrikeScales strikeScales() {
    return StrikeScales.parse(given.getOrDefault(Setting.STRIKE_SCALE, ""));
  }

  public boolean fillsDown() {
    return isOn(Setting.FILL_DOWN);
  }

  public boolean isMatrix() {
    return isOn(Setting.MATRIX);
  }

  /** Returns 0 for prices that are not rounded. */
  public double tick() {
    return size(Setting.TICK, "0");
  }

  public double maxVol() {
    return size(Setting.MAX_VOL, "inf");
  }

  /** Returns whether a role or a key may need the name of the file, as the column file. */
  public boolean mentionsFile() {
    return (isMatrix() && !has(Setting.OPTION_TYPE) && !has(Setting.VOL))
        || Stream.concat(Stream.of(Role.values()).map(Role::setting), Stream.of(Setting.GROUP_BY))
            .anyMatch(
                setting -> given.getOrDefault(setting, "").matches("(?is)(.*\\W)?file(\\W.*)?"));
  }

  public boolean needsFileName() {
    return mentionsFile() || additions().contains(Addition.FILE);
  }

  /** A tick may be written as a fraction, such as 1/64. */
  private double size(Setting setting, String byDefault) {
    String text = given.getOrDefault(setting, byDefault);
    String[] parts = text.split("/", 2);
    Numbers numbers = new Numbers('.', Objects.requireNonNullElse(unit(), Unit.DECIMAL));
    double size = numbers.parse(parts[0]) / (parts.length > 1 ? numbers.parse(parts[1]) : 1);
    if (!(size >= 0)) {
      throw new UserError(
          "%s takes a number that is not negative, such as 0.01, not '%s'.", setting.flag(), text);
    }
    return size;
  }

  public boolean isStrict() {
    return isOn(Setting.STRICT);
  }

  public boolean trustsPlan() {
    return isOn(Setting.TRUST_PLAN);
  }

  public boolean noHeader() {
    return isOn(Setting.NO_HEADER);
  }

  public @Nullable String dateFormat() {
    return given.get(Setting.DATE_FORMAT);
  }

  public @Nullable String sheet() {
    return given.get(Setting.SHEET);
  }

  public @Nullable Character decimalSeparator() {
    String separator = given.get(Setting.DECIMAL);
    if (separator != null && !separator.matches("[.,]")) {
      throw new UserError("--decimal takes . or , and not '%s'.", separator);
    }
    return separator == null ? null : separator.charAt(0);
  }

  public @Nullable Character separator() {
    String separator = given.get(Setting.SEPARATOR);
    if (separator == null) {
      return null;
    }
    String text = separator.toLowerCase(Locale.ROOT).matches("tab|\\\\t") ? "\t" : separator;
    if (!text.matches("[\t\\x01\\x1f -~&&[^\"]]")) {
      throw new UserError("--separator takes one ASCII character or 'tab', not '%s'.", separator);
    }
    return text.charAt(0);
  }

  public @Nullable Charset charset() {
    String encoding = given.get(Setting.ENCODING);
    try {
      return encoding == null
          ? null
          : Charset.forName(
              encoding
                  .replaceFirst("(?i)-sig$", "")
                  .replaceFirst("(?i)^cp(932|936|949|950)$", "ms$1"));
    } catch (IllegalArgumentException e) {
      throw new UserError(
          "Unknown --encoding '%s'. Try UTF-8, UTF-16LE, windows-1252 or the like.", encoding);
    }
  }

  private boolean isOn(Setting setting) {
    return isTrue(setting.flag(), given.getOrDefault(setting, "false"));
  }
}
