package io.bpvol.cli.internal.output;

import io.bpvol.files.internal.storage.Scratch;
import java.io.ByteArrayOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.StructType;

/** Writes a result as one CSV stream, in order. */
final class CsvWriter {
  private CsvWriter() {}

  /** For a stream that others read: an embedded job that fails writes nothing to it. */
  static void write(Result result, OutputStream out) throws IOException {
    Dataset<Row> text = result.asText();
    if (!result.isEmbedded()) {
      // Executors may share no folder with this machine, so their lines come through the driver.
      Iterator<byte[]> parts =
          rows(text).mapPartitions(new ToBytes(text.schema())).toLocalIterator();
      writeHeader(result, out);
      while (parts.hasNext()) {
        out.write(parts.next());
      }
      return;
    }
    Path folder = Scratch.folder();
    try {
      List<String> parts =
          rows(text).mapPartitions(new WritePart(text.schema(), folder.toString())).collect();
      writeHeader(result, out);
      for (String part : parts) {
        Files.copy(Path.of(part), out);
      }
    } finally {
      Scratch.delete(folder);
    }
  }

  /** For a draft in a scratch folder, to which parts are added while later ones are computed. */
  static void write(Result result, Path draft) throws IOException {
    try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
      if (!result.isEmbedded()) {
        write(result, out);
        return;
      }
      Dataset<Row> text = result.asText();
      writeHeader(result, out);
      new PartJoiner(out.getChannel())
          .run(
              rows(text)
                  .mapPartitions(new WritePart(text.schema(), String.valueOf(draft.getParent()))));
    }
  }

  private static JavaRDD<InternalRow> rows(Dataset<Row> text) {
    return text.queryExecution().toRdd().toJavaRDD();
  }

  private static void writeHeader(Result result, OutputStream out) throws IOException {
    CsvLines lines = new CsvLines(result.rows().schema(), out);
    lines.writeHeader(result.headers());
    lines.flush();
  }

  private static void writeAll(Iterator<InternalRow> rows, StructType schema, OutputStream out)
      throws IOException {
    CsvLines lines = new CsvLines(schema, out);
    while (rows.hasNext()) {
      lines.write(rows.next());
    }
    lines.flush();
  }

  /**
   * Each attempt writes a file of its own, and only the one that succeeds is named to the driver.
   */
  private record WritePart(StructType schema, String folder)
      implements FlatMapFunction<Iterator<InternalRow>, String> {
    @Override
    public Iterator<String> call(Iterator<InternalRow> rows) throws IOException {
      Path part = Files.createTempFile(Path.of(folder), "part", "");
      try (OutputStream out = Files.newOutputStream(part)) {
        writeAll(rows, schema, out);
      }
      return List.of(part.toString()).iterator();
    }
  }

  private record ToBytes(StructType schema)
      implements FlatMapFunction<Iterator<InternalRow>, byte[]> {
    @Override
    public Iterator<byte[]> call(Iterator<InternalRow> rows) throws IOException {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      writeAll(rows, schema, out);
      return List.of(out.toByteArray()).iterator();
    }
  }
}
