package io.bpvol.cli.internal.output;

import io.bpvol.files.internal.session.Engine;
import io.bpvol.files.internal.storage.Scratch;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.catalyst.InternalRow;

/** Writes a result as one CSV stream, in order. */
final class CsvWriter {
  private static final int BUFFER = 1 << 16;

  private CsvWriter() {}

  static void write(Result result, Engine engine, OutputStream target) throws IOException {
    CsvLines format = new CsvLines(result);
    JavaRDD<InternalRow> rows = result.asText().queryExecution().toRdd().toJavaRDD();
    OutputStream out = new BufferedOutputStream(target, BUFFER);
    if (engine.isEmbedded()) {
      Path folder = Scratch.folder();
      try {
        List<String> parts = rows.mapPartitions(new WritePart(format, folder.toString())).collect();
        out.write(format.header(result.headers()));
        for (String part : parts) {
          Files.copy(Path.of(part), out);
          Files.delete(Path.of(part));
        }
      } finally {
        Scratch.delete(folder);
      }
    } else {
      // Executors may share no folder with this machine, so their lines come through the driver.
      Iterator<byte[]> lines = rows.map(format::of).toLocalIterator();
      out.write(new CsvLines(result).header(result.headers()));
      while (lines.hasNext()) {
        out.write(lines.next());
      }
    }
    out.flush();
  }

  /**
   * Each attempt writes a file of its own, and only the one that succeeds is named to the driver.
   */
  private record WritePart(CsvLines format, String folder)
      implements FlatMapFunction<Iterator<InternalRow>, String> {
    @Override
    public Iterator<String> call(Iterator<InternalRow> rows) throws IOException {
      Path part = Files.createTempFile(Path.of(folder), "part", "");
      try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(part), BUFFER)) {
        while (rows.hasNext()) {
          out.write(format.of(rows.next()));
        }
      }
      return List.of(part.toString()).iterator();
    }
  }
}
