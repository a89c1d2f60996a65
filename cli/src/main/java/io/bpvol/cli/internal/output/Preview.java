package io.bpvol.cli.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.bpvol.cli.internal.Console;
import io.bpvol.files.internal.messages.Notes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DoubleType;
import org.apache.spark.sql.types.NumericType;

/** The first rows, as a table to read. */
record Preview(Console console) implements Destination {
  private static final int ROWS = 40;

  /** Shows a query's own digits, since its author can round them. */
  @Override
  public void write(Result result) throws IOException {
    if (!result.headers().isEmpty()) {
      show(result, firstRows(result), NumberColumn.Digits.ALL);
    }
  }

  @Override
  public void write(Result result, Runnable summary) throws IOException {
    List<List<String>> rows = firstRows(result);
    summary.run();
    console.note("");
    show(result, rows, NumberColumn.Digits.READABLE);
  }

  private static List<List<String>> firstRows(Result result) {
    Dataset<Row> text = result.mustRunWhole() ? result.asText() : result.asText().limit(ROWS + 1);
    List<Boolean> doubles =
        IntStream.range(0, result.headers().size())
            .mapToObj(i -> result.type(i) instanceof DoubleType)
            .toList();
    return text.queryExecution()
        .toRdd()
        .toJavaRDD()
        .mapPartitions(new FirstRows(doubles))
        .collect();
  }

  private void show(Result result, List<List<String>> rows, NumberColumn.Digits digits)
      throws IOException {
    List<TextTable.Column> columns = new ArrayList<>();
    for (String header : result.headers()) {
      int index = columns.size();
      List<String> cells = rows.stream().limit(ROWS).map(row -> row.get(index)).toList();
      boolean isNumeric =
          result.type(index) instanceof NumericType
              || (digits == NumberColumn.Digits.READABLE && NumberColumn.holdsNumbers(cells));
      columns.add(
          new TextTable.Column(
              printable(header),
              isNumeric ? NumberColumn.aligned(cells, digits) : cells,
              isNumeric));
    }
    TextTable table = TextTable.fitting(columns, Terminal.width());
    try {
      console.out().write(table.text().getBytes(UTF_8));
    } catch (IOException e) {
      StandardOutput.ignoreBrokenPipe(e);
    }
    if (table.hiddenColumns() > 0) {
      console.note(
          "The terminal has no room for %s. To see every column, pass -o OUT.csv or -o -"
              .formatted(Notes.count(table.hiddenColumns(), "more column")));
    }
    if (rows.size() > ROWS) {
      console.note(
          "These are the first " + ROWS + " rows. For all of them, pass -o OUT.csv or -o -");
    }
  }

  /** A cell must not move the terminal's cursor or change its colours. */
  private static String printable(String cell) {
    return cell.replaceAll("\\p{Cc}", " ");
  }

  private record FirstRows(List<Boolean> doubles)
      implements FlatMapFunction<Iterator<InternalRow>, List<String>> {
    @Override
    public Iterator<List<String>> call(Iterator<InternalRow> rows) {
      List<List<String>> first = new ArrayList<>();
      while (rows.hasNext()) {
        InternalRow row = rows.next();
        if (first.size() <= ROWS) {
          first.add(IntStream.range(0, doubles.size()).mapToObj(i -> cell(row, i)).toList());
        }
      }
      return first.iterator();
    }

    private String cell(InternalRow row, int i) {
      return row.isNullAt(i)
          ? ""
          : doubles.get(i)
              ? NumberOutput.toString(row.getDouble(i), true)
              : printable(row.getUTF8String(i).toString());
    }
  }
}
