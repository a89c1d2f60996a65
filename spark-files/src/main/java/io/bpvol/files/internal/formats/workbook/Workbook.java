package io.bpvol.files.internal.formats.workbook;

import static java.util.stream.Collectors.joining;

import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.TypeWords;
import io.bpvol.files.internal.formats.DataFile;
import io.bpvol.files.internal.formats.Format;
import io.bpvol.files.internal.formats.text.CsvText;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.storage.FileError;
import io.bpvol.files.internal.storage.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses among a workbook's sheets, and turns them into CSV. */
public final class Workbook {
  private static final int TOP_ROWS = 50;
  private static final String ALL = "*";

  private final Source file;
  private final @Nullable String wanted;
  private final Notes notes;

  private Workbook(Source file, @Nullable String wanted, Notes notes) {
    this.file = file;
    this.wanted = wanted;
    this.notes = notes;
  }

  /** A {@link CsvText} for each chosen sheet, with a line for each of its rows. */
  public static List<Source> toCsv(DataFile file, @Nullable String sheetName, Notes notes) {
    Workbook workbook = new Workbook(file.source(), sheetName, notes);
    boolean isOld = file.format() == Format.OLD_WORKBOOK;
    try {
      return file.asLocalFile(
          path -> {
            if (isOld) {
              try (var book = Xls.open(file.source(), path)) {
                return workbook.convert(Xls.sheets(book));
              }
            }
            try (var book = Xlsx.open(file.source(), path)) {
              return workbook.convert(Xlsx.sheets(book, path));
            }
          });
    } catch (UserError e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw FileError.damaged(
          "%s is not a readable %s workbook (%s). Save it from Excel as a plain Excel Workbook without a password, or as CSV.",
          file.source().name(), isOld ? ".xls" : ".xlsx", e.getMessage());
    }
  }

  private List<Source> convert(List<Sheet> sheets) throws IOException {
    if (wanted != null && !wanted.equals(ALL)) {
      return List.of(file.converted(Source.Origin.SHEET, write(named(sheets, wanted))));
    }
    List<Sheet> chosen = likeliest(sheets);
    if (wanted == null && chosen.size() > 1) {
      throw new UserError(
          "%s has several sheets with tables: %s. Set --sheet to one of them, or to '*' for all.",
          file.name(), names(chosen));
    }
    if (sheets.size() > chosen.size()) {
      notes.add(
          "%s: reading the %s %s. Choose another with --sheet."
              .formatted(file.name(), chosen.size() > 1 ? "sheets" : "sheet", names(chosen)));
    }
    List<Source> texts = new ArrayList<>();
    for (Sheet sheet : chosen) {
      texts.add(
          wanted == null
              ? file.converted(Source.Origin.SHEET, write(sheet))
              : file.sheet(sheet.name(), write(sheet)));
    }
    return texts;
  }

  private Sheet named(List<Sheet> sheets, String name) {
    return Stream.concat(
            sheets.stream().filter(sheet -> sheet.name().strip().equalsIgnoreCase(name.strip())),
            IntStream.range(0, sheets.size())
                .filter(i -> name.equals(Integer.toString(i + 1)))
                .mapToObj(sheets::get))
        .findFirst()
        .orElseThrow(
            () ->
                new UserError(
                    "%s has no sheet '%s'. Give --sheet one of: %s.",
                    file.name(), name, names(sheets)));
  }

  /** Those with strikes, else those with quotes' names, else those with a table, else the first. */
  private static List<Sheet> likeliest(List<Sheet> sheets) throws IOException {
    TreeMap<Integer, List<Sheet>> byLikeness = new TreeMap<>();
    for (Sheet sheet : sheets) {
      try (Stream<Sheet.Line> rows = sheet.rows().open()) {
        int likeness =
            rows.limit(sheet.isVisible() ? TOP_ROWS : 0)
                .mapToInt(row -> likeness(row.cells()))
                .max()
                .orElse(0);
        byLikeness.computeIfAbsent(likeness, key -> new ArrayList<>()).add(sheet);
      }
    }
    return byLikeness.lastKey() == 0 ? sheets.subList(0, 1) : byLikeness.lastEntry().getValue();
  }

  private static int likeness(List<String> row) {
    long filled = row.stream().filter(cell -> !cell.isBlank()).count();
    boolean hasStrike = row.stream().anyMatch(Role.STRIKE::hasName);
    if (Role.countIn(row) >= 2
        || (hasStrike && row.stream().anyMatch(cell -> TypeWords.inName(cell) != null))) {
      return hasStrike ? 3 : 2;
    }
    return filled > 1 ? 1 : 0;
  }

  private static String names(List<Sheet> sheets) {
    return sheets.stream().map(sheet -> "'" + sheet.name() + "'").collect(joining(", "));
  }

  private byte[] write(Sheet sheet) throws IOException {
    CsvText csv = new CsvText(file);
    MergedCells merged = new MergedCells(sheet.merges().read());
    try (Stream<Sheet.Line> rows = sheet.rows().open()) {
      int line = 1;
      int width = 0;
      for (Iterator<Sheet.Line> each = rows.iterator(); each.hasNext(); line++) {
        Sheet.Line row = merged.apply(each.next());
        for (; line < row.number(); line++) {
          csv.add(List.of(), 0);
        }
        width = Math.max(width, row.cells().size());
        // A sheet leaves out empty cells, so a header may be shorter than its rows.
        csv.add(row.cells(), width - row.cells().size() + (line <= TOP_ROWS ? TOP_ROWS : 0));
      }
    }
    return csv.finish();
  }
}
