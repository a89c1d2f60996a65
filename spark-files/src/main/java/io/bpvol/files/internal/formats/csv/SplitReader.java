package io.bpvol.files.internal.formats.csv;

import io.bpvol.files.internal.formats.csv.Prescan.Split;
import io.bpvol.files.internal.storage.FileError;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.apache.commons.io.IOUtils;
import org.apache.spark.TaskContext;
import org.apache.spark.rdd.InputFileBlockHolder;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.unsafe.types.UTF8String;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The rows of one split of a text file. Each is good until the next is asked for, as Spark's are.
 */
final class SplitReader implements Iterator<InternalRow> {
  /**
   * A split, and how its cells go into the table.
   *
   * @param places where each of the file's columns goes
   * @param constants a row of the table with only the values from its folders' names
   */
  record Piece(
      Layout layout, String charset, Split split, List<Integer> places, List<String> constants)
      implements Serializable {
    long size() {
      return split.to() - split.from();
    }
  }

  private final Layout layout;
  private final long end;
  private final Charset charset;
  private final int[] places;
  private final InputStream in;
  private final CsvScanner scanner;
  private final @Nullable Object[] values;
  private final InternalRow row;
  private boolean isReady;

  static Iterator<InternalRow> rows(Piece piece, boolean ignoresMissingFiles) throws IOException {
    try {
      SplitReader rows = new SplitReader(piece);
      // A store is first asked for the file when it is read.
      return rows.hasNext() ? rows : Collections.emptyIterator();
    } catch (FileError e) {
      if (e.reason() != FileError.Reason.MISSING || !ignoresMissingFiles) {
        throw e;
      }
      LoggerFactory.getLogger("io.bpvol.files").warn("A file was skipped. {}", e.getMessage());
      return Collections.emptyIterator();
    }
  }

  private SplitReader(Piece piece) throws IOException {
    layout = piece.layout();
    end = piece.split().to();
    charset = Charset.forName(piece.charset());
    places = piece.places().stream().mapToInt(Integer::intValue).toArray();
    values = new Object[piece.constants().size() + 1];
    for (int i = 0; i < piece.constants().size(); i++) {
      String constant = piece.constants().get(i);
      values[i] = constant.isEmpty() ? null : UTF8String.fromString(constant);
    }
    row = new GenericInternalRow(values);
    layout.file().source().requireUnchanged();
    InputStream opened = layout.file().open(piece.split().from());
    TaskContext.get()
        .addTaskCompletionListener((TaskCompletionListener) task -> IOUtils.closeQuietly(opened));
    in = opened;
    scanner = layout.scanner(in, piece.split().from(), piece.split().line());
    InputFileBlockHolder.set(
        layout.file().source().uri().toString(), piece.split().from(), piece.size());
  }

  @Override
  public boolean hasNext() {
    try {
      while (!isReady && scanner.offset() < end) {
        if (!scanner.hasRow()) {
          throw layout.file().source().changed();
        }
        read(scanner.nextRow());
      }
      if (!isReady) {
        // Rows that a sort has held back must not get the name of the last file.
        InputFileBlockHolder.unset();
        in.close();
      }
      return isReady;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public InternalRow next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    isReady = false;
    return row;
  }

  private void read(RawRow cells) {
    isReady = !layout.isBlank(cells);
    for (int i = 0; i < places.length; i++) {
      values[places[i]] = cells.value(i, charset);
    }
    String rowError = layout.rowError(cells);
    values[values.length - 1] = UTF8String.fromString(rowError);
    if (rowError != null && cells.size() > places.length) {
      // Its cells may have shifted, so none is trusted. The last column keeps the surplus.
      List<String> rest = cells.texts(charset).subList(places.length - 1, cells.size());
      values[places[places.length - 1]] =
          UTF8String.fromString(String.join(String.valueOf(layout.separator()), rest));
    }
  }
}
