package io.bpvol.files.internal.formats.workbook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.formats.DataFile;
import io.bpvol.files.internal.formats.Limits;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.storage.Scratch;
import io.bpvol.files.internal.storage.Source;
import io.bpvol.internal.conventions.WrittenDates;
import java.io.BufferedWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Streams one sheet of an .xlsx file into CSV, so that it is read as every other table is. */
public final class Workbook {
  private static final int TOP_ROWS = 50;
  private static final int DAYS_FROM_1900_TO_1904 = 1462;

  private Workbook() {}

  /** Gzipped UTF-8, with a line for each of the sheet's rows. */
  public static byte[] toCsv(DataFile workbook, @Nullable String sheetName, Notes notes)
      throws IOException {
    Source file = workbook.source();
    if (file.size() > Limits.WORKBOOK_BYTES) {
      throw tooLarge(file, "it is over", Limits.WORKBOOK_BYTES);
    }
    if (file.isLocal() && file.isStored() && !workbook.isGzip()) {
      return toCsv(file, sheetName, notes);
    }
    // A zip file is read from its end, which needs a local one.
    Path folder = Scratch.folder();
    try {
      return toCsv(file.copyIn(folder), sheetName, notes);
    } finally {
      Scratch.delete(folder);
    }
  }

  private static byte[] toCsv(Source file, @Nullable String sheetName, Notes notes) {
    try {
      Path path = Path.of(file.uri());
      checkUnpackedSize(file, path);
      try (ReadableWorkbook book =
          new ReadableWorkbook(path.toFile(), new ReadingOptions(true, true))) {
        return write(choose(book.getSheets().toList(), sheetName, file, notes), book.isDate1904());
      }
    } catch (UserError e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new UserError(
          "%s is not a readable .xlsx workbook (%s). Save it again from Excel, or as CSV; unpack a .zip first.",
          file.name(), e.getMessage());
    }
  }

  private static void checkUnpackedSize(Source file, Path path) throws IOException {
    try (ZipFile zip = new ZipFile(path.toFile())) {
      if (zip.stream().mapToDouble(ZipEntry::getSize).sum() > Limits.UNPACKED_WORKBOOK_BYTES) {
        throw tooLarge(file, "it unpacks to over", Limits.UNPACKED_WORKBOOK_BYTES);
      }
      if (zip.stream()
          .anyMatch(
              part ->
                  part.getName().contains("sharedStrings")
                      && part.getSize() > Limits.SHARED_STRING_BYTES)) {
        throw tooLarge(file, "its text is over", Limits.SHARED_STRING_BYTES);
      }
    }
  }

  private static UserError tooLarge(Source file, String how, long limit) {
    return new UserError(
        "%s is too large a workbook: %s the limit of %d MiB. Save the sheet as CSV.",
        file.name(), how, limit >> 20);
  }

  private static Sheet choose(List<Sheet> sheets, @Nullable String wanted, Source file, Notes notes)
      throws IOException {
    if (wanted != null) {
      return Stream.concat(
              sheets.stream()
                  .filter(sheet -> sheet.getName().strip().equalsIgnoreCase(wanted.strip())),
              sheets.stream()
                  .filter(sheet -> wanted.equals(Integer.toString(sheet.getIndex() + 1))))
          .findFirst()
          .orElseThrow(
              () ->
                  new UserError(
                      "%s has no sheet '%s'. Give --sheet one of: %s.",
                      file.name(), wanted, names(sheets)));
    }
    List<Sheet> tables = new ArrayList<>();
    List<Sheet> quotes = new ArrayList<>();
    for (Sheet sheet : sheets) {
      try (Stream<Row> rows = sheet.openStream()) {
        List<List<String>> top =
            rows.limit(sheet.getVisibility() == SheetVisibility.VISIBLE ? TOP_ROWS : 0)
                .map(row -> cells(row, false))
                .toList();
        if (top.stream()
            .anyMatch(row -> row.stream().filter(cell -> !cell.isBlank()).count() > 1)) {
          tables.add(sheet);
        }
        if (top.stream().anyMatch(row -> Role.countIn(row) >= 2)) {
          quotes.add(sheet);
        }
      }
    }
    List<Sheet> candidates =
        !quotes.isEmpty() ? quotes : !tables.isEmpty() ? tables : sheets.subList(0, 1);
    if (candidates.size() > 1) {
      throw new UserError(
          "%s has several sheets with tables: %s. Choose one with --sheet.",
          file.name(), names(candidates));
    }
    if (sheets.size() > 1) {
      notes.add(
          "%s: reading the sheet '%s'. Choose another with --sheet."
              .formatted(file.name(), candidates.get(0).getName()));
    }
    return candidates.get(0);
  }

  private static String names(List<Sheet> sheets) {
    return sheets.stream().map(sheet -> "'" + sheet.getName() + "'").collect(joining(", "));
  }

  private static byte[] write(Sheet sheet, boolean from1904) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Stream<Row> rows = sheet.openStream();
        Writer csv =
            new BufferedWriter(new OutputStreamWriter(new GZIPOutputStream(bytes), UTF_8))) {
      int line = 1;
      int width = 0;
      for (Iterator<Row> each = rows.iterator(); each.hasNext(); line++) {
        Row row = each.next();
        for (; line < row.getRowNum(); line++) {
          csv.write('\n');
        }
        List<String> cells = cells(row, from1904);
        width = Math.max(width, cells.size());
        csv.write(
            cells.stream()
                .map(cell -> '"' + cell.replace("\"", "\"\"") + '"')
                .collect(joining(",")));
        // A sheet leaves out empty cells, so a header may be shorter than its rows.
        csv.write(",".repeat(width - cells.size() + (line <= TOP_ROWS ? TOP_ROWS : 0)) + '\n');
      }
    }
    return bytes.toByteArray();
  }

  private static List<String> cells(Row row, boolean from1904) {
    return row.stream().map(cell -> cell == null ? "" : text(cell, from1904)).toList();
  }

  /**
   * A number keeps all its digits, whatever its format shows; dates and percentages keep their
   * kind.
   */
  private static String text(Cell cell, boolean from1904) {
    if (cell.getValue() == null) {
      // A formula that was never calculated is unreadable, not missing.
      return cell.getFormula() == null
          ? Objects.requireNonNullElse(cell.getRawValue(), "")
          : "=" + cell.getFormula();
    }
    if (!(cell.getValue() instanceof BigDecimal stored)) {
      return cell.getValue().toString();
    }
    int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
    String format =
        Objects.requireNonNullElse(cell.getDataFormatString(), "")
            .replaceAll("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].", "");
    double value = stored.doubleValue();
    boolean isBuiltInDate =
        (id >= 14 && id <= 17) || id == 22 || (id >= 27 && id <= 31) || (id >= 50 && id <= 58);
    if ((isBuiltInDate || format.matches(".*[dyDY].*")) && value >= 1 && value < 1e6) {
      return WrittenDates.ofSerial(value + (from1904 ? DAYS_FROM_1900_TO_1904 : 0));
    }
    BigDecimal shortest = new BigDecimal(NumberOutput.toString(value, true));
    boolean isPercent = id == 9 || id == 10 || format.contains("%");
    String digits =
        shortest.scaleByPowerOfTen(isPercent ? 2 : 0).stripTrailingZeros().toPlainString();
    return isPercent
        ? digits + "%"
        : format.matches("0{2,}") && digits.matches("\\d+")
            ? "0".repeat(Math.max(0, format.length() - digits.length())) + digits
            : digits;
  }
}
