package io.bpvol.files.internal.formats.spark;

import io.bpvol.files.internal.session.Packing;
import io.bpvol.spark.internal.version.FrameShim;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.Partition;
import org.apache.spark.rdd.PartitionGroup;
import org.apache.spark.rdd.RDD;
import org.apache.spark.rdd.UnionPartition;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.execution.datasources.FilePartition;
import org.apache.spark.sql.execution.datasources.PartitionedFile;
import org.apache.spark.sql.internal.SQLConf;
import scala.Option;

/**
 * Keeps several files' rows in order without a sort. Spark deals the largest pieces out first, so
 * it is made to give each piece a partition of its own, and these are dealt again in order.
 */
final class FileOrder implements FrameShim.Coalescer {
  /** By path. Only the driver needs them. */
  private final transient Map<String, Integer> ranks = new HashMap<>();

  private final long taskBytes;
  private final long openingBytes;

  /** Changes the session's settings, and chooses the size of a task as Spark would have. */
  FileOrder(List<FileStatus> files, SparkSession spark) {
    files.forEach(file -> ranks.put(key(file.getPath()), ranks.size()));
    SQLConf conf = spark.sessionState().conf();
    openingBytes = conf.filesOpenCostInBytes();
    long total = files.stream().mapToLong(file -> file.getLen() + openingBytes).sum();
    long share = Math.max(1, total / spark.sparkContext().defaultParallelism());
    taskBytes = Math.min(conf.filesMaxPartitionBytes(), Math.max(openingBytes, share));
    spark.conf().set("spark.sql.files.maxPartitionBytes", taskBytes);
    spark.conf().set("spark.sql.files.openCostInBytes", taskBytes);
    spark.conf().unset("spark.sql.files.maxPartitionNum");
  }

  /** Rows that a query has shuffled have no order left to restore. */
  RDD<InternalRow> restore(RDD<InternalRow> rows) {
    Partition[] parts = rows.partitions();
    return parts.length > 1
            && Stream.of(parts).allMatch(part -> unwrapped(part) instanceof FilePartition)
        ? rows.coalesce(parts.length, false, Option.apply(this), null)
        : rows;
  }

  @Override
  public PartitionGroup[] coalesce(int most, RDD<?> rows) {
    List<Partition> inOrder =
        Stream.of(rows.partitions())
            .sorted(
                Comparator.comparing(
                        (Partition part) ->
                            Objects.requireNonNull(ranks.get(key(piece(part).toPath()))))
                    .thenComparingLong(part -> piece(part).start()))
            .toList();
    return Packing.inOrder(inOrder, part -> piece(part).length() + openingBytes, taskBytes).stream()
        .map(FileOrder::group)
        .toArray(PartitionGroup[]::new);
  }

  private static PartitionGroup group(List<Partition> parts) {
    PartitionGroup group = new PartitionGroup(Option.empty());
    parts.forEach(group.partitions()::$plus$eq);
    return group;
  }

  private static PartitionedFile piece(Partition part) {
    return ((FilePartition) unwrapped(part)).files()[0];
  }

  private static Partition unwrapped(Partition part) {
    return part instanceof UnionPartition<?> member ? unwrapped(member.parentPartition()) : part;
  }

  private static String key(Path path) {
    return path.toUri().getPath();
  }
}
