package io.bpvol.files.internal.formats.csv;

import io.bpvol.files.internal.cells.FileColumns;
import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.Profile;
import io.bpvol.files.internal.cells.Profiler;
import io.bpvol.files.internal.formats.Purpose;
import io.bpvol.files.internal.formats.csv.Prescan.Split;
import io.bpvol.files.internal.infer.CellFormats;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.sample.Reservoir;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One quick pass over a whole text file, before any output: it meets every error of the file's
 * form, detects the encoding, finds where the footer begins, and marks where tasks can start. Where
 * the first rows cannot show how the cells are written, it profiles them all on the way.
 */
final class CsvPrescan {
  /** What to gather of the file with that index, of so many. */
  record Task(
      Layout layout,
      int file,
      int files,
      Purpose purpose,
      boolean knowsDecimal,
      boolean knowsDates) {}

  /** After this many rows it is clear whether all rows must be profiled. */
  private static final int FIRST_ROWS = 2000;

  private static final long SPLIT_BYTES = 4 << 20;

  private final Layout layout;
  private final CsvScanner scanner;
  private final Task task;
  private final String name;
  private final EncodingCheck encoding;
  private final List<RawRow> top = new ArrayList<>();
  private final Reservoir<RawRow> sample;
  private final List<Split> splits = new ArrayList<>();

  /** Rows that are the footer if no data follow them. */
  private final List<RawRow> doubtful = new ArrayList<>();

  private @Nullable List<Profiler> profilers;

  private @Nullable String firstRowError;

  private CsvPrescan(Task task, CsvScanner scanner) {
    this.layout = task.layout();
    this.scanner = scanner;
    this.task = task;
    this.sample = new Reservoir<>(task.file(), task.files());
    this.name = layout.file().source().name();
    this.encoding = new EncodingCheck(name, layout.file().streamCharset());
    this.profilers =
        task.purpose() == Purpose.APPLY || task.purpose() == Purpose.CHECK
            ? null
            : Stream.generate(Profiler::new).limit(layout.columns()).toList();
  }

  static Prescan prescan(Task task) throws IOException {
    try (InputStream in = task.layout().file().open(0)) {
      return new CsvPrescan(task, task.layout().scanner(in, 0, 1)).run();
    }
  }

  private Prescan run() throws IOException {
    while (scanner.line() < layout.dataLine() && scanner.hasRow()) {
      top.add(scanner.nextRow().copy());
      encoding.add(top.get(top.size() - 1));
    }
    long splitBytes = layout.file().isSplittable() ? SPLIT_BYTES : Long.MAX_VALUE;
    while (scanner.hasRow()) {
      readSplit(splitBytes);
    }
    Charset charset = encoding.charset();

    return new Prescan(
        layout,
        charset.name(),
        title(charset),
        task.purpose() == Purpose.READ ? null : FileColumns.dateIn(titles(charset)),
        headers(charset),
        task.purpose() == Purpose.APPLY ? List.of() : sample.blocks(row -> padded(row, charset)),
        profiles(),
        sample.rows(),
        splits,
        notes(charset),
        firstRowError);
  }

  private void readSplit(long bytes) throws IOException {
    long from = scanner.offset();
    long line = scanner.line();
    long end = from;
    while (end - from < bytes && scanner.hasRow()) {
      if (take(scanner.nextRow())) {
        end = scanner.offset();
      }
    }
    if (end > from) {
      splits.add(new Split(from, end, line));
    }
  }

  /** Returns whether the row is data for sure, and so all before it. */
  private boolean take(RawRow row) {
    encoding.add(row);
    int filled = row.filledFrom(0);
    Footers footers = layout.footers();
    if (filled == 0 && footers != null) {
      return false;
    }
    if (footers != null
        && doubtful.size() < Footers.MAX_ROWS
        && footers.mayBe(row, filled, layout.columns())) {
      doubtful.add(row.copy());
      return false;
    }
    if (!doubtful.isEmpty()) {
      doubtful.forEach(this::count);
      doubtful.clear();
    }
    count(row);
    return true;
  }

  private void count(RawRow row) {
    // Its cells may have shifted, so they say nothing of their columns.
    String rowError = layout.rowError(row);
    if (rowError != null) {
      firstRowError = firstRowError == null ? rowError : firstRowError;
      return;
    }
    List<RawRow> block = sample.next();
    if (block != null) {
      block.add(row.copy());
    }
    if (sample.rows() == FIRST_ROWS
        && task.purpose() == Purpose.INFER_ROLES
        && !CellFormats.needAllRows(
            Objects.requireNonNull(profiles()), task.knowsDecimal(), task.knowsDates())) {
      profilers = null;
    }
    if (profilers != null) {
      for (int cell = 0; cell < layout.columns(); cell++) {
        profilers.get(cell).add(row.value(cell, encoding.charset()));
      }
    }
  }

  private @Nullable List<Profile> profiles() {
    return profilers == null ? null : profilers.stream().map(Profiler::profile).toList();
  }

  private String title(Charset charset) {
    return titles(charset).stream().reduce((first, later) -> later).orElse("");
  }

  private List<String> titles(Charset charset) {
    return top.stream()
        .filter(row -> row.line() < layout.headerLine() && !row.isEmpty())
        .map(row -> String.join(" ", row.texts(charset)))
        .toList();
  }

  private List<String> headers(Charset charset) {
    return top.stream()
        .filter(row -> row.line() == layout.headerLine())
        .findFirst()
        .map(
            row ->
                Stream.concat(
                        Stream.of("").limit(layout.hasRowNames() ? 1 : 0),
                        padded(row, charset).stream())
                    .limit(layout.columns())
                    .map(String::strip)
                    .toList())
        .orElseGet(() -> IntStream.range(0, layout.columns()).mapToObj(Names::positional).toList());
  }

  private List<String> padded(RawRow row, Charset charset) {
    return IntStream.range(0, layout.columns())
        .mapToObj(i -> i < row.size() ? row.text(i, charset) : "")
        .toList();
  }

  private List<String> notes(Charset charset) {
    List<String> notes = new ArrayList<>();
    if (layout.file().encoding() == null && charset.equals(EncodingCheck.WESTERN)) {
      notes.add(
          name + " is not UTF-8, and was read as windows-1252. If that is wrong, pass --encoding.");
    }
    if (layout.hasRowNames()) {
      notes.add(
          name
              + " has one cell more in each row than in its header. The first was taken as the row's name.");
    }
    for (List<RawRow> outside : List.of(top, doubtful)) {
      for (RawRow row : outside) {
        String text = String.join(" ", row.texts(charset)).strip();
        if (row.line() != layout.headerLine() && !text.isEmpty() && !text.matches("(?i)sep=.?")) {
          notes.add(
              "%s, line %d, is not data and was skipped: %s"
                  .formatted(name, row.line(), Notes.quote(text)));
        }
      }
    }
    return notes;
  }
}
