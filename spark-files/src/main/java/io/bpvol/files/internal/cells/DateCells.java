package io.bpvol.files.internal.cells;

import io.bpvol.internal.conventions.DateText;
import io.bpvol.internal.conventions.Days;
import io.bpvol.internal.conventions.IsoTimestamps;
import io.bpvol.internal.conventions.Tenors;
import io.bpvol.internal.conventions.Timestamps;
import io.bpvol.internal.conventions.WallClock;
import io.bpvol.spark.internal.columns.Calls;
import io.bpvol.spark.internal.kernels.TextBytes;
import java.io.Serializable;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Reads a text column as dates, times or tenors, in the ISO that {@code year_fraction} takes. */
public final class DateCells implements Serializable {
  /** What a cell gives that cannot be read. A missing one gives NULL. */
  public static final String UNREADABLE = "?";

  /** Outside these years a date is a slip, or stands for "none". */
  public static final int FIRST_YEAR = 1900;

  public static final int END_YEAR = 2200;

  private static final long FIRST = Timestamps.ofDay(Days.of(FIRST_YEAR, 1, 1));
  private static final long END = Timestamps.ofDay(Days.of(END_YEAR, 1, 1));
  public static final int DATE_LENGTH = "yyyy-MM-dd".length();
  private static final int TO_THE_MINUTE = "yyyy-MM-dd HH:mm".length();

  private static final Pattern OFFSET =
      Pattern.compile(":\\d\\d(?:\\.\\d+)?(?: ?[AaPp][Mm])? ?([-+]\\d\\d(?::?\\d\\d)?)$");

  private final DateText dates;
  private final boolean allowsTenors;
  private boolean dropsOffset;
  private final Memo<UTF8String> memo = new Memo<>();

  public DateCells(DateText dates, boolean allowsTenors) {
    this.dates = dates;
    this.allowsTenors = allowsTenors;
  }

  /** Returns a reader that takes a time as its own clock showed it, whatever its offset. */
  public static DateCells local(DateText dates) {
    DateCells local = new DateCells(dates, false);
    local.dropsOffset = true;
    return local;
  }

  public Column of(Column text) {
    return Calls.pure(this, "read", DataTypes.StringType, text);
  }

  /** Generated code calls this. */
  public @Nullable UTF8String read(UTF8String cell) {
    int start = TextBytes.start(cell);
    if (dates.pattern() == null
        && plainIso(TextBytes.array(cell), start, start + cell.numBytes()) != Timestamps.NONE) {
      return cell;
    }
    UTF8String iso =
        memo.get(cell, text -> UTF8String.fromString(Cells.isMissing(text) ? "" : toIso(text)));
    return iso.numBytes() == 0 ? null : iso;
  }

  public String toIso(String cell) {
    String text = Cells.clean(cell);
    Matcher offset = OFFSET.matcher(text);
    if (dropsOffset && offset.find()) {
      // The user's pattern may need an offset, so it becomes 0.
      String zero = offset.group(1).replace('-', '+').replaceAll("\\d", "0");
      return parse(text.substring(0, offset.start(1)) + zero).replace("Z", "");
    }
    return parse(text);
  }

  private String parse(String text) {
    return allowsTenors && Tenors.isTenor(Tenors.parse(text))
        ? text
        : Objects.requireNonNullElseGet(dates.toIso(text), () -> inEitherOrder(text));
  }

  /** 01/01/2024 needs no order of day and month, and shows none. */
  private String inEitherOrder(String text) {
    String iso = dates.equals(DateText.UNAMBIGUOUS) ? DateText.DAY_FIRST.toIso(text) : null;
    return iso != null && iso.equals(DateText.MONTH_FIRST.toIso(text)) ? iso : UNREADABLE;
  }

  /** The timestamp of a cell that can go on as it is: unpadded ISO, in UTC or in no zone. */
  static long plainIso(byte[] text, int from, int to) {
    if (to - from < DATE_LENGTH || text[from + 4] != '-') {
      return Timestamps.NONE;
    }
    if (to - from > DATE_LENGTH) {
      int end = text[to - 1] == 'Z' ? to - 1 : to;
      // Spark's cast takes a zone only after seconds.
      boolean isPlain =
          (text[from + DATE_LENGTH] == 'T' || text[from + DATE_LENGTH] == ' ')
              && text[end - 1] >= '0'
              && (end == to || end - from > TO_THE_MINUTE);
      for (int at = from + DATE_LENGTH + 1; isPlain && at < end; at++) {
        isPlain = text[at] >= '.' && text[at] <= ':';
      }
      if (!isPlain) {
        return Timestamps.NONE;
      }
    }
    long timestamp = IsoTimestamps.parse(text, from, to, WallClock.UTC);
    return timestamp >= FIRST && timestamp < END ? timestamp : Timestamps.NONE;
  }

  @Override
  public String toString() {
    return "dates";
  }
}
