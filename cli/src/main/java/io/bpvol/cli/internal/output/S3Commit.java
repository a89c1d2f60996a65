package io.bpvol.cli.internal.output;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.OutputCommitter;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.output.PathOutputCommitter;
import org.apache.hadoop.mapreduce.lib.output.PathOutputCommitterFactory;
import org.apache.spark.internal.io.FileNameSpec;
import org.apache.spark.internal.io.HadoopMapReduceCommitProtocol;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import scala.Option;

/**
 * Lets Spark use Hadoop's committers for S3, which upload each part to its place and copy nothing.
 * Spark's own binding is in the module spark-hadoop-cloud, which PySpark and most installations
 * lack.
 */
public final class S3Commit extends HadoopMapReduceCommitProtocol {
  private static final String PROTOCOL = "spark.sql.sources.commitProtocolClass";
  private static final String COMMITTER = "fs.s3a.committer.name";

  /** Hadoop's default, which copies each part twice. */
  private static final String BY_RENAMING = "file";

  private final String folder;
  private transient @Nullable PathOutputCommitter committer;

  /** Spark calls this. */
  public S3Commit(String jobId, String folder, boolean overwritesPartitions) {
    super(jobId, folder, overwritesPartitions);
    this.folder = folder;
  }

  /** Has a writer use the magic committer, unless the user has chosen how to commit. */
  static void choose(SparkSession spark, DataFrameWriter<Row> writer) {
    Configuration hadoop = spark.sessionState().newHadoopConf();
    if (spark.sessionState().conf().contains(PROTOCOL)
        || !hadoop.getBoolean("fs.s3a.committer.magic.enabled", true)) {
      return;
    }
    spark.conf().set(PROTOCOL, S3Commit.class.getName());
    if (hadoop.get(COMMITTER, BY_RENAMING).equals(BY_RENAMING)) {
      writer.option(COMMITTER, "magic");
    }
  }

  @Override
  public OutputCommitter setupCommitter(TaskAttemptContext task) {
    try {
      committer = PathOutputCommitterFactory.createCommitter(new Path(folder), task);
      return committer;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public String newTaskTempFile(
      TaskAttemptContext task, Option<String> partition, FileNameSpec name) {
    try {
      Path work = Objects.requireNonNull(committer).getWorkPath();
      return new Path(
              partition.isEmpty() ? work : new Path(work, partition.get()), getFilename(task, name))
          .toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
