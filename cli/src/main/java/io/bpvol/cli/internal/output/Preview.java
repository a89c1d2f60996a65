package io.bpvol.cli.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bpvol.cli.internal.Console;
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

  @Override
  public void write(Result result) throws IOException {
    if (result.headers().isEmpty()) {
      return;
    }
    Dataset<Row> text = result.mustRunWhole() ? result.asText() : result.asText().limit(ROWS + 1);
    List<Boolean> doubles =
        IntStream.range(0, result.headers().size())
            .mapToObj(i -> result.type(i) instanceof DoubleType)
            .toList();
    List<List<String>> rows =
        text.queryExecution().toRdd().toJavaRDD().mapPartitions(new FirstRows(doubles)).collect();
    List<List<String>> shown =
        new ArrayList<>(List.of(result.headers().stream().map(Preview::printable).toList()));
    shown.addAll(rows.subList(0, Math.min(ROWS, rows.size())));
    try {
      console.out().write(render(shown, result).getBytes(UTF_8));
    } catch (IOException e) {
      StandardOutput.ignoreBrokenPipe(e);
    }
    if (rows.size() > ROWS) {
      console.note(
          "These are the first " + ROWS + " rows. For all of them, pass -o OUT.csv or -o -");
    }
  }

  private static String render(List<List<String>> rows, Result result) {
    int[] widths =
        IntStream.range(0, result.headers().size())
            .map(i -> rows.stream().mapToInt(row -> row.get(i).length()).max().orElse(0))
            .toArray();
    StringBuilder table = new StringBuilder();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        String padding = " ".repeat(widths[i] - row.get(i).length());
        line.append(
                result.type(i) instanceof NumericType ? padding + row.get(i) : row.get(i) + padding)
            .append("  ");
      }
      table.append(line.toString().stripTrailing()).append('\n');
    }
    return table.toString();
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
              ? ShortestDigits.of(row.getDouble(i))
              : printable(row.getUTF8String(i).toString());
    }
  }
}
