package io.bpvol.files.internal.formats.workbook;

import io.bpvol.files.internal.storage.Limits;
import io.bpvol.files.internal.storage.Source;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Row;
import org.jspecify.annotations.Nullable;

/** The sheets of an Excel 97 file, which is read whole. */
final class Xls {
  private Xls() {}

  static HSSFWorkbook open(Source file, Path path) throws IOException {
    Limits.require(
        Files.size(path), Limits.OLD_WORKBOOK_BYTES, file, "it", "Save it as .xlsx or CSV.");
    try (InputStream in = Files.newInputStream(path)) {
      return new HSSFWorkbook(in);
    }
  }

  static List<Sheet> sheets(HSSFWorkbook book) {
    boolean from1904 = book.getInternalWorkbook().isUsing1904DateWindowing();
    return IntStream.range(0, book.getNumberOfSheets())
        .mapToObj(
            i ->
                new Sheet(
                    book.getSheetName(i),
                    !book.isSheetHidden(i) && !book.isSheetVeryHidden(i),
                    () ->
                        StreamSupport.stream(book.getSheetAt(i).spliterator(), false)
                            .map(row -> line(row, from1904)),
                    () ->
                        book.getSheetAt(i).getMergedRegions().stream()
                            .map(
                                range ->
                                    new MergedCells.Range(
                                        range.getFirstColumn(),
                                        range.getFirstRow() + 1,
                                        range.getLastRow() + 1))
                            .toList()))
        .toList();
  }

  private static Sheet.Line line(Row row, boolean from1904) {
    return new Sheet.Line(
        row.getRowNum() + 1,
        IntStream.range(0, row.getLastCellNum())
            .mapToObj(i -> text(row.getCell(i), from1904))
            .toList());
  }

  private static String text(@Nullable Cell cell, boolean from1904) {
    if (cell == null) {
      return "";
    }
    return switch (cell.getCellType() == CellType.FORMULA
        ? cell.getCachedFormulaResultType()
        : cell.getCellType()) {
      case NUMERIC ->
          Sheet.text(
              cell.getNumericCellValue(),
              cell.getCellStyle().getDataFormat(),
              cell.getCellStyle().getDataFormatString(),
              from1904);
      case STRING -> cell.getStringCellValue();
      case BOOLEAN -> String.valueOf(cell.getBooleanCellValue());
      // POI does not know the newer errors, such as a feed's #GETTING_DATA.
      case ERROR ->
          FormulaError.isValidCode(cell.getErrorCellValue())
              ? FormulaError.forInt(cell.getErrorCellValue()).getString()
              : "#N/A";
      default -> "";
    };
  }
}
