package io.bpvol.files.internal.cells;

import io.bpvol.internal.conventions.DateText;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Columns that are in no file's table, but come from its name and its title. */
public final class FileColumns {
  public static final String FILE = "_bpvol_file";

  /** The whole name, with the folder and the sheet. */
  public static final String SOURCE = "_bpvol_source";

  public static final String TITLE_DATE = "_bpvol_title_date";

  private static final Pattern DATE =
      Pattern.compile(
          "\\b(?:[A-Za-z]{3,9}\\.? \\d\\d?,? \\d{4}|\\d\\d?[- ][A-Za-z]{3,9}[-, ]+\\d{4}|\\d{1,4}([-/.])\\d\\d?\\1\\d{1,4})(?!\\d)");
  private static final Pattern EXPIRY = Pattern.compile("(?i)expir|\\bexp\\b|maturi|last trad");

  private FileColumns() {}

  public static boolean includes(String name) {
    return name.equals(FILE) || name.equals(SOURCE) || name.equals(TITLE_DATE);
  }

  /** Returns a file's name without its folder, its sheet and its extension. */
  public static String bareName(String name) {
    return name.replaceFirst(" \\[[^]]*]$", "")
        .replaceFirst("(?s).*/", "")
        .replaceFirst("(\\.snappy|\\.zstd)?\\.[A-Za-z]\\w*(\\.gz)?$", "");
  }

  /**
   * Returns the one date in the lines above a header that is no expiry. It is null if there are
   * several, or if the date could have the day or the month first.
   */
  public static @Nullable String dateIn(List<String> lines) {
    Set<@Nullable String> dates = new HashSet<>();
    for (String line : lines) {
      List<String> found =
          DATE.matcher(line).results().map(MatchResult::group).filter(Cells::isDate).toList();
      if (found.size() > 1 || !EXPIRY.matcher(line).find()) {
        found.forEach(date -> dates.add(DateText.UNAMBIGUOUS.toIso(date)));
      }
    }
    return dates.size() == 1 ? dates.iterator().next() : null;
  }
}
