package io.bpvol.files.internal.cells;

import io.bpvol.internal.conventions.WrittenDates;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Columns that are in no file's table, but come from its name and its title. */
public final class FileColumns {
  public static final String FILE = "_bpvol_file";
  public static final String TITLE_DATE = "_bpvol_title_date";

  /** Only the forms that read one way. */
  private static final Pattern DATE =
      Pattern.compile(
          "\\b(?:[A-Za-z]{3,9}\\.? \\d\\d?,? \\d{4}|\\d\\d?[- ][A-Za-z]{3,9}[-, ]+\\d{4}|\\d{4}-\\d\\d-\\d\\d)(?!\\d)");

  private FileColumns() {}

  public static boolean includes(String name) {
    return name.equals(FILE) || name.equals(TITLE_DATE);
  }

  /** Returns a file's name without its folder, its sheet and its extension. */
  public static String bareName(String name) {
    return name.replaceFirst(" \\[[^]]*]$", "")
        .replaceFirst("(?s).*/", "")
        .replaceFirst("(\\.snappy|\\.zstd)?\\.[A-Za-z]\\w*(\\.gz)?$", "");
  }

  /** Returns the one date in the lines above a header that is no expiry; else null. */
  public static @Nullable String dateIn(List<String> lines) {
    List<String> dates =
        lines.stream()
            .filter(line -> !line.matches("(?is).*(expir|maturi).*"))
            .flatMap(line -> DATE.matcher(line).results())
            .flatMap(found -> Stream.ofNullable(WrittenDates.UNAMBIGUOUS.toIso(found.group())))
            .distinct()
            .toList();
    return dates.size() == 1 ? dates.get(0) : null;
  }
}
