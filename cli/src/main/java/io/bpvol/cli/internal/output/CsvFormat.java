package io.bpvol.cli.internal.output;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.execution.datasources.FileFormat;
import org.apache.spark.sql.execution.datasources.OutputWriter;
import org.apache.spark.sql.execution.datasources.OutputWriterFactory;
import org.apache.spark.sql.types.StructType;
import scala.Option;
import scala.collection.immutable.Map;
import scala.collection.immutable.Seq;

/** {@link CsvLines} as a format of Spark's, so that a folder's parts are written as one file is. */
public final class CsvFormat implements FileFormat {
  @Override
  public OutputWriterFactory prepareWrite(
      SparkSession spark, Job job, Map<String, String> options, StructType schema) {
    return PartReports.reporting(new Factory(), options);
  }

  @Override
  public Option<StructType> inferSchema(
      SparkSession spark, Map<String, String> options, Seq<FileStatus> files) {
    return Option.empty();
  }

  private static final class Factory extends OutputWriterFactory {
    @Override
    public String getFileExtension(TaskAttemptContext task) {
      return ".csv";
    }

    @Override
    public OutputWriter newInstance(String path, StructType schema, TaskAttemptContext task) {
      try {
        Path file = new Path(path);
        return new Part(
            path, schema, file.getFileSystem(task.getConfiguration()).create(file, false));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private static final class Part extends OutputWriter {
    private final String path;
    private final OutputStream out;
    private final CsvLines lines;

    Part(String path, StructType schema, OutputStream out) throws IOException {
      this.path = path;
      this.out = out;
      lines = new CsvLines(schema, out);
      lines.writeHeader(List.of(schema.fieldNames()));
    }

    @Override
    public void write(InternalRow row) {
      try {
        lines.write(row);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    public void close() {
      try (out) {
        lines.flush();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    public String path() {
      return path;
    }
  }
}
