package io.bpvol.files.internal.messages;

import static java.util.stream.Collectors.joining;

import io.bpvol.files.internal.settings.Setting;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** How the user's language spells an option: {@code --as-of}, {@code as_of=} or {@code as-of}. */
public enum Dialect {
  COMMAND,
  PYTHON,
  SQL,
  DATA_SOURCE;

  /** Begins the text of a warning. */
  public static final String WARNING = "Warning: ";

  /** A flag in a sentence. The only value that stands right after one is an order of dates. */
  private static final Pattern FLAG =
      Pattern.compile(
          Stream.concat(
                  Stream.of(Setting.values()).map(Setting::toString),
                  Stream.of("maturities", "deltas", "offsets"))
              .collect(joining("|", "(?<![\\w'-])--(", ")(?![\\w-])(?: ((?:day|month)-first))?")));

  /** Values that read well in a sentence without quotes. */
  private static final Pattern KEYWORD =
      Pattern.compile("[\\d.]+|parity|percent|bp|price|call|put|quality|COLUMN\\w*");

  /** Returns a diagnostic in whole sentences, its suggestion last. */
  public String describe(Diagnostic diagnostic) {
    String text = respell(diagnostic.evidence());
    if (!diagnostic.suggestion().isEmpty()) {
      text +=
          " %s, pass %s."
              .formatted(
                  diagnostic.condition().isEmpty() ? "To fix that" : diagnostic.condition(),
                  new TreeMap<>(diagnostic.suggestion())
                      .entrySet().stream()
                          .map(change -> option(change.getKey(), change.getValue()))
                          .collect(joining(this == COMMAND ? " " : ", ")));
    }
    return diagnostic.severity() == Diagnostic.Severity.WARNING ? WARNING + text : text;
  }

  /** Returns the text with each flag in it spelled in this dialect. */
  public String respell(String text) {
    return FLAG.matcher(text)
        .replaceAll(
            flag ->
                Matcher.quoteReplacement(
                    this == COMMAND
                        ? flag.group()
                        : flag.group(2) == null
                            ? name(flag.group(1))
                            : option(Setting.DATE_FORMAT, flag.group(2))));
  }

  private String name(String setting) {
    return switch (this) {
      case PYTHON -> setting.replace('-', '_') + "=";
      case SQL -> "the option " + setting.replace('-', '_');
      case COMMAND, DATA_SOURCE -> "the option " + setting;
    };
  }

  private String option(Setting setting, String value) {
    String quoted = '"' + value.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    return switch (this) {
      case COMMAND ->
          setting.label.isEmpty()
              ? setting.flag()
              : setting.flag()
                  + " "
                  + (KEYWORD.matcher(value).matches() ? value : Shell.quoted(value));
      case PYTHON -> name(setting.toString()) + (setting.label.isEmpty() ? "True" : quoted);
      case SQL ->
          setting.toString().replace('-', '_')
              + " => "
              + (setting.label.isEmpty()
                  ? "true"
                  : "'" + value.replace("\\", "\\\\").replace("'", "\\'") + "'");
      case DATA_SOURCE -> "option(\"%s\", %s)".formatted(setting, quoted);
    };
  }
}
