package io.bpvol.cli.internal.output;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.execution.datasources.OutputWriter;
import org.apache.spark.sql.execution.datasources.OutputWriterFactory;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.LongAccumulator;

/**
 * What the successful tasks of one write say that they wrote. Hadoop's committer takes a task whose
 * folder has vanished for one that had no rows, and Spark's own statistics leave that part out too.
 *
 * @param measuresBytes false on an object store, where a part has no size before the job commits
 */
record PartReports(LongAccumulator parts, LongAccumulator bytes, boolean measuresBytes)
    implements Serializable {
  private static final String OPTION = "bpvol.reports";

  /** Spark makes a format from the name of its class, and hands it nothing but text. */
  private static final Map<String, PartReports> RUNNING = new ConcurrentHashMap<>();

  /** Runs a write in one of bpvol's formats, whose tasks report here. */
  void collect(DataFrameWriter<Row> writer, Folder folder) {
    String id = String.valueOf(parts.id());
    RUNNING.put(id, this);
    try {
      writer.option(OPTION, id).save(folder.path().toString());
    } finally {
      RUNNING.remove(id);
    }
  }

  /** Returns writers that report each part to the write that has these options. */
  static OutputWriterFactory reporting(
      OutputWriterFactory writers, scala.collection.Map<String, String> options) {
    return new Factory(writers, Objects.requireNonNull(RUNNING.get(options.apply(OPTION))));
  }

  private void add(Path part, TaskAttemptContext task) {
    parts.add(1);
    try {
      if (measuresBytes) {
        bytes.add(part.getFileSystem(task.getConfiguration()).getFileStatus(part).getLen());
      }
    } catch (FileNotFoundException e) {
      throw Draft.notWhole("a part vanished while its task was writing it");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static final class Factory extends OutputWriterFactory {
    private final OutputWriterFactory writers;
    private final PartReports reports;

    Factory(OutputWriterFactory writers, PartReports reports) {
      this.writers = writers;
      this.reports = reports;
    }

    @Override
    public String getFileExtension(TaskAttemptContext task) {
      return writers.getFileExtension(task);
    }

    @Override
    public OutputWriter newInstance(String path, StructType schema, TaskAttemptContext task) {
      OutputWriter part = writers.newInstance(path, schema, task);
      return new OutputWriter() {
        @Override
        public void write(InternalRow row) {
          part.write(row);
        }

        @Override
        public void close() {
          part.close();
          reports.add(new Path(path), task);
        }

        @Override
        public String path() {
          return path;
        }
      };
    }
  }
}
