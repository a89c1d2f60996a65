package io.bpvol.cli.internal.output;

import io.bpvol.files.internal.storage.Scratch;
import java.io.ByteArrayOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.WritableByteChannel;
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

  static void write(Result result, OutputStream out) throws IOException {
    Dataset<Row> text = result.asText();
    JavaRDD<InternalRow> rows = text.queryExecution().toRdd().toJavaRDD();
    CsvLines header = new CsvLines(text.schema(), out);
    header.writeHeader(result.headers());
    if (result.isEmbedded()) {
      Path folder = Scratch.folder();
      try {
        List<String> parts =
            rows.mapPartitions(new WritePart(text.schema(), folder.toString())).collect();
        header.flush();
        for (String part : parts) {
          append(Path.of(part), out);
          Files.delete(Path.of(part));
        }
      } finally {
        Scratch.delete(folder);
      }
    } else {
      // Executors may share no folder with this machine, so their lines come through the driver.
      Iterator<byte[]> parts = rows.mapPartitions(new ToBytes(text.schema())).toLocalIterator();
      header.flush();
      while (parts.hasNext()) {
        out.write(parts.next());
      }
    }
    out.flush();
  }

  private static void append(Path part, OutputStream out) throws IOException {
    try (FileChannel in = FileChannel.open(part)) {
      // Between two files the kernel does the copying.
      WritableByteChannel target =
          out instanceof FileOutputStream file ? file.getChannel() : Channels.newChannel(out);
      for (long done = 0; done < in.size(); ) {
        done += in.transferTo(done, in.size() - done, target);
      }
    }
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
