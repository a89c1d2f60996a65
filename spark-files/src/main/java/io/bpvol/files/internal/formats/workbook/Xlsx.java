package io.bpvol.files.internal.formats.workbook;

import io.bpvol.files.internal.storage.Limits;
import io.bpvol.files.internal.storage.Source;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** The sheets of an .xlsx file, streamed. */
final class Xlsx {
  private static final String SUGGESTION = "Save the sheet as CSV.";
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private Xlsx() {}

  static ReadableWorkbook open(Source file, Path path) throws IOException {
    try (ZipFile zip = new ZipFile(path.toFile())) {
      Limits.require(
          (long) zip.stream().mapToDouble(ZipEntry::getSize).sum(),
          Limits.UNPACKED_BYTES,
          file,
          "unpacked, it",
          SUGGESTION);
      zip.stream()
          .filter(part -> part.getName().contains("sharedStrings"))
          .forEach(
              part ->
                  Limits.require(
                      part.getSize(), Limits.SHARED_STRING_BYTES, file, "its text", SUGGESTION));
      // fastexcel demands the styles if it is asked for formats, and a workbook need have none.
      boolean hasStyles =
          zip.stream().anyMatch(part -> part.getName().matches("(?i).*styles[^/]*\\.xml"));
      return new ReadableWorkbook(path.toFile(), new ReadingOptions(hasStyles, true));
    }
  }

  static List<Sheet> sheets(ReadableWorkbook book, Path path) {
    return book.getSheets()
        .map(
            sheet ->
                new Sheet(
                    sheet.getName(),
                    sheet.getVisibility() == SheetVisibility.VISIBLE,
                    () ->
                        sheet
                            .openStream()
                            .map(
                                row ->
                                    new Sheet.Line(
                                        row.getRowNum(),
                                        row.stream()
                                            .map(cell -> text(cell, book.isDate1904()))
                                            .toList())),
                    () -> XlsxMerges.of(path, sheet.getId())))
        .toList();
  }

  private static String text(@Nullable Cell cell, boolean from1904) {
    if (cell == null) {
      return "";
    }
    if (cell.getValue() == null) {
      // A formula that was never calculated is unreadable, not missing.
      return cell.getFormula() == null
          ? Objects.requireNonNullElse(cell.getRawValue(), "")
          : "=" + cell.getFormula();
    }
    return cell.getValue() instanceof BigDecimal stored
        ? Sheet.text(
            stored.doubleValue(),
            Objects.requireNonNullElse(cell.getDataFormatId(), 0),
            cell.getDataFormatString(),
            from1904)
        : unescaped(cell.getValue().toString());
  }

  /** Excel writes a carriage return as _x000D_, which fastexcel leaves as it is. */
  private static String unescaped(String text) {
    return ESCAPE
        .matcher(text)
        .replaceAll(
            code ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
  }
}
