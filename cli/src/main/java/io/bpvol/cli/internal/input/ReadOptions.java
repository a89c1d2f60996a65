package io.bpvol.cli.internal.input;

import io.bpvol.cli.internal.UserError;
import io.bpvol.cli.internal.cells.Dates;
import java.nio.charset.Charset;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that settle what a file leaves open. Null means that the file is to tell. */
public final class ReadOptions {
  @Option(
      names = "--date-format",
      paramLabel = "P",
      description = "Such as dd/MM/yyyy, where the dates themselves do not tell.")
  @Nullable String dateFormat;

  @Option(
      names = "--separator",
      paramLabel = "C",
      description = "The character between cells, or 'tab'.")
  private @Nullable String separator;

  @Option(names = "--decimal", paramLabel = "C", description = "The decimal mark: . or ,")
  @Nullable Character decimal;

  @Option(
      names = "--encoding",
      paramLabel = "E",
      description = "Such as windows-1251, for text that is not Unicode.")
  private @Nullable String encoding;

  @Option(
      names = "--sheet",
      paramLabel = "S",
      description = "A workbook's sheet, by name or by number from 1.")
  @Nullable String sheet;

  @Option(
      names = "--no-header",
      description = "The first row is data. The columns are _c0, _c1, ...")
  boolean noHeader;

  void check() {
    if (dateFormat != null) {
      Dates.check(dateFormat);
    }
    if (decimal != null && decimal != '.' && decimal != ',') {
      throw new UserError("--decimal takes . or , and not '%s'.", decimal);
    }
    separator();
    charset();
  }

  @Nullable Character separator() {
    if (separator == null) {
      return null;
    }
    String text = separator.toLowerCase(Locale.ROOT).matches("tab|\\\\t") ? "\t" : separator;
    if (!text.matches("[\t\\x01\\x1f -~&&[^\"]]")) {
      throw new UserError("--separator takes one ASCII character or 'tab', not '%s'.", separator);
    }
    return text.charAt(0);
  }

  @Nullable Charset charset() {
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
}
