package io.bpvol.files.internal.formats.csv;

import io.bpvol.files.internal.formats.csv.Survey.Split;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.unsafe.types.UTF8String;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;

/**
 * A task's share of a text file.
 *
 * @param places where each of the file's columns goes among the table's {@code width}
 */
record SplitReader(Layout layout, String charsetName, Split split, List<Integer> places, int width)
    implements Serializable {

  Iterator<InternalRow> rows() throws IOException {
    InputStream in = layout.file().open(split.from());
    TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> close(in));
    CsvScanner scanner = layout.scanner(in, split.from(), split.line());
    Charset charset = Charset.forName(charsetName);
    return new Iterator<>() {
      private @Nullable RawRow next = nextFilled(scanner, in);

      @Override
      public boolean hasNext() {
        return next != null;
      }

      @Override
      public InternalRow next() {
        RawRow row = next;
        if (row == null) {
          throw new NoSuchElementException();
        }
        next = nextFilled(scanner, in);
        return convert(row, charset);
      }
    };
  }

  private @Nullable RawRow nextFilled(CsvScanner scanner, InputStream in) {
    try {
      while (scanner.offset() < split.to()) {
        if (!scanner.hasRow()) {
          throw new IOException(
              layout.file().source().name()
                  + " changed while it was read. Run again once it is complete.");
        }
        RawRow row = scanner.nextRow();
        if (row.filledFrom(0) > 0) {
          return row;
        }
      }
      in.close();
      return null;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private InternalRow convert(RawRow row, Charset charset) {
    @Nullable Object[] values = new Object[width + 1];
    for (int i = 0; i < places.size(); i++) {
      values[places.get(i)] = row.value(i, charset);
    }
    String fault = layout.fault(row);
    if (fault != null) {
      // Its cells may have shifted, so none is trusted. The last column keeps the surplus.
      List<String> rest = row.texts(charset).subList(places.size() - 1, row.size());
      values[places.get(places.size() - 1)] =
          UTF8String.fromString(String.join(String.valueOf(layout.separator()), rest));
      values[width] = UTF8String.fromString(fault);
    }
    return new GenericInternalRow(values);
  }

  private static void close(InputStream in) {
    try {
      in.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
