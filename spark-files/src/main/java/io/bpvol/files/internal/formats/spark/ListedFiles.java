package io.bpvol.files.internal.formats.spark;

import io.bpvol.spark.internal.version.FrameShim;
import io.bpvol.spark.internal.version.Shim;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.BoundReference;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.execution.datasources.PartitionDirectory;
import org.apache.spark.sql.types.StructType;

/**
 * Hands Spark just the files that were found. Its own index would list them again, take their names
 * as globs, and read the partition {@code expiry=30D} as the number 30.
 */
final class ListedFiles extends FrameShim.FileIndexBase {
  private final List<ListedFile> files;
  private final StructType partitions;

  ListedFiles(List<ListedFile> files, StructType partitions) {
    this.files = files;
    this.partitions = partitions;
  }

  /** Spark relies on the index to apply the partition filters. */
  @Override
  protected List<PartitionDirectory> filesThatPass(List<Expression> partitionFilters) {
    var tests =
        partitionFilters.stream()
            .map(
                filter ->
                    org.apache.spark.sql.catalyst.expressions.Predicate.createInterpreted(
                        bound(filter)))
            .toList();
    tests.forEach(test -> test.initialize(0));
    List<PartitionDirectory> chosen = new ArrayList<>();
    for (ListedFile file : files) {
      InternalRow values = PartitionColumns.values(file.partition(), partitions);
      if (tests.stream().allMatch(test -> test.eval(values))) {
        chosen.add(PartitionDirectory.apply(values, new FileStatus[] {file.status()}));
      }
    }
    return chosen;
  }

  private Expression bound(Expression filter) {
    return filter instanceof Attribute column
        ? new BoundReference(partitions.fieldIndex(column.name()), column.dataType(), true)
        : filter.mapChildren(this::bound);
  }

  @Override
  public scala.collection.immutable.List<Path> rootPaths() {
    return Shim.seq(files.stream().map(file -> file.status().getPath()).toList());
  }

  @Override
  public String[] inputFiles() {
    return files.stream()
        .map(file -> file.status().getPath().toUri().toString())
        .toArray(String[]::new);
  }

  @Override
  public void refresh() {}

  @Override
  public long sizeInBytes() {
    return files.stream().mapToLong(file -> file.status().getLen()).sum();
  }

  @Override
  public StructType partitionSchema() {
    return partitions;
  }
}
