package io.bpvol.files.internal.plan;

import io.bpvol.files.internal.cells.FileColumns;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A column of the result, and how the input's cells become its values.
 *
 * @param type as SQL writes it, such as {@code DOUBLE}
 * @param details only those in which the column differs from the usual
 */
public record PlannedColumn(
    String name, String type, Content content, Map<Detail, String> details) {

  /** What the cells hold. It decides how a role or an expression reads them. */
  public enum Content {
    TEXT,
    NUMBERS,
    /** Calendar days to expiry. */
    DAYS,
    /** Dates or timestamps. An expiry may be a tenor too. */
    DATES,
    /** Option symbols, which hold a type, and perhaps a strike and an expiry. */
    SYMBOLS,
    /** No cells: the column says which side of a side-by-side chain a row is from. */
    SIDE,
    /** No cells: the name of the row's file. Like the next, it is not in the result. */
    FILE,
    /** No cells: the date in the lines above the file's header. */
    TITLE_DATE
  }

  /** What else a plan may say of a column. */
  public enum Detail {
    /** The input's column for the calls of a side-by-side chain. */
    CALL,
    PUT,
    /** The cell that means a call, where the types are codes such as 0 and 1. */
    CALL_CODE,
    PUT_CODE,
    DECIMAL,
    DATE_FORMAT,
    /** "true" if the values come from the names of folders. */
    FOLDER,
    /** "true" if a file may lack the column. */
    OPTIONAL,
    /** "true" if a smile key's cells may have spaces around them, which tell no smiles apart. */
    TRIM
  }

  public PlannedColumn {
    details = Collections.unmodifiableMap(new TreeMap<>(details));
  }

  public boolean isHidden() {
    return content == Content.FILE || content == Content.TITLE_DATE;
  }

  public boolean is(Detail flag) {
    return Boolean.parseBoolean(details.get(flag));
  }

  /** Returns the input's column that a side's cells come from. */
  public String source(Detail side) {
    return switch (content) {
      case FILE -> FileColumns.FILE;
      case TITLE_DATE -> FileColumns.TITLE_DATE;
      default -> details.getOrDefault(side, name);
    };
  }

  public PlannedColumn withType(String other) {
    return new PlannedColumn(name, other, content, details);
  }

  /** Returns the column with a detail changed, or for null removed. */
  public PlannedColumn with(Detail detail, @Nullable String value) {
    Map<Detail, String> changed = new TreeMap<>(details);
    changed.compute(detail, (key, earlier) -> value);
    return new PlannedColumn(name, type, content, changed);
  }
}
