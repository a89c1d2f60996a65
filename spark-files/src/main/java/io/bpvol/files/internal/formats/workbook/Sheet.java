package io.bpvol.files.internal.formats.workbook;

import io.bpvol.files.internal.formats.text.CsvText;
import io.bpvol.internal.conventions.DateText;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A sheet of either kind of workbook. */
record Sheet(String name, boolean isVisible, Rows rows, Merges merges) {
  /** A row's cells as text, and its number from 1. */
  record Line(int number, List<String> cells) {}

  /** Reads the sheet's merged cells. */
  interface Merges {
    List<MergedCells.Range> read() throws IOException;
  }

  /** Opens the rows that the sheet stores. */
  interface Rows {
    Stream<Line> open() throws IOException;
  }

  private static final int DAYS_FROM_1900_TO_1904 = 1462;

  /**
   * A number keeps all its digits, whatever its format shows; dates and percentages keep their
   * kind.
   */
  static String text(double value, int formatId, @Nullable String formatCode, boolean from1904) {
    if (!Double.isFinite(value)) {
      return CsvText.number(value);
    }
    String format =
        Objects.requireNonNullElse(formatCode, "").replaceAll("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].", "");
    boolean isBuiltInDate =
        (formatId >= 14 && formatId <= 17)
            || formatId == 22
            || (formatId >= 27 && formatId <= 31)
            || formatId == 36
            || (formatId >= 50 && formatId <= 58);
    // Programs write units without quotes, as in 0.00 USD. A date has zeros only after its seconds.
    boolean isDateText =
        format.matches(".*[dyDY].*") && !format.replaceAll("[sS]\\.0+", "").matches(".*[0#?].*");
    if ((isBuiltInDate || isDateText) && value >= 1 && value < 1e6) {
      return DateText.ofSerial(value + (from1904 ? DAYS_FROM_1900_TO_1904 : 0));
    }
    BigDecimal shortest = new BigDecimal(CsvText.number(value));
    boolean isPercent = formatId == 9 || formatId == 10 || format.contains("%");
    String digits =
        shortest.scaleByPowerOfTen(isPercent ? 2 : 0).stripTrailingZeros().toPlainString();
    return isPercent
        ? digits + "%"
        : format.matches("0{2,}") && digits.matches("\\d+")
            ? "0".repeat(Math.max(0, format.length() - digits.length())) + digits
            : digits;
  }
}
