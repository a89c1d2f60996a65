package io.bpvol.spark.internal.overwrite;

import io.bpvol.spark.internal.version.Shim;
import java.net.URI;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.execution.FileRelation;
import org.apache.spark.sql.execution.datasources.FileScanRDD;

/** The files in an RDD's lineage. A checkpoint cuts the lineage once it has been computed. */
final class RddInputs {
  private RddInputs() {}

  static Stream<URI> of(RDD<?> rows) {
    Stream.Builder<URI> files = Stream.builder();
    Set<Integer> seen = new HashSet<>();
    Deque<RDD<?>> waiting = new ArrayDeque<>(List.of(rows));
    while (!waiting.isEmpty()) {
      RDD<?> next = waiting.pop();
      if (!seen.add(next.id())) {
        continue;
      }
      if (next instanceof FileRelation own) {
        Stream.of(own.inputFiles()).map(URI::create).forEach(files);
      } else if (next instanceof FileScanRDD scan && !scan.isCheckpointed()) {
        Shim.list(scan.filePartitions()).stream()
            .flatMap(partition -> Stream.of(partition.files()))
            .forEach(file -> files.add(file.pathUri()));
      } else {
        Shim.list(next.dependencies()).forEach(parent -> waiting.push(parent.rdd()));
      }
    }
    return files.build();
  }
}
