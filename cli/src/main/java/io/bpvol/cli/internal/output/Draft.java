package io.bpvol.cli.internal.output;

import io.bpvol.files.internal.messages.UserError;
import java.io.IOException;
import java.util.Collections;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Row;

/**
 * A folder of parts that is whole: it holds what its tasks reported.
 *
 * @param contents as {@link Manifest#contents} gives them
 */
record Draft(Folder folder, Set<String> contents) {
  /** Runs a write into a new folder, and rejects a folder that differs from the tasks' reports. */
  static Draft written(DataFrameWriter<Row> writer, Folder folder, SparkContext spark)
      throws IOException {
    PartReports reports =
        new PartReports(spark.longAccumulator(), spark.longAccumulator(), folder.hasRealFolders());
    reports.collect(writer, folder);
    return checked(folder, reports);
  }

  static Draft checked(Folder folder, PartReports reports) throws IOException {
    SortedMap<String, Long> sizes =
        folder.files().exists(folder.path())
            ? Manifest.sizes(folder)
            : Collections.emptySortedMap();
    LongSummaryStatistics found =
        sizes.entrySet().stream()
            .filter(file -> isPart(file.getKey()))
            .mapToLong(Map.Entry::getValue)
            .summaryStatistics();
    if (found.getCount() != reports.parts().sum()) {
      throw notWhole(
          "the tasks wrote %d parts, and it holds %d"
              .formatted(reports.parts().sum(), found.getCount()));
    }
    if (reports.measuresBytes() && found.getSum() != reports.bytes().sum()) {
      throw notWhole(
          "the tasks wrote %d bytes, and it holds %d"
              .formatted(reports.bytes().sum(), found.getSum()));
    }
    return new Draft(folder, sizes.keySet());
  }

  /**
   * Returns whether a relative path is that of a file with rows, and not of a marker or a folder.
   */
  static boolean isPart(String path) {
    return path.matches("(?s)(.*/)?part-[^/]*");
  }

  static UserError notWhole(String evidence) {
    return new UserError(
        "The draft of the output is not whole, so nothing was published: %s. Check that no other program removes the hidden .bpvol-* folders while bpvol runs, and run the command again.",
        evidence);
  }
}
