package io.bpvol.spark.internal.overwrite;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TargetTest {
  @ParameterizedTest
  @CsvSource({
    "s3a://lake/quotes, s3a://lake/quotes/day=1/part, true",
    "s3a://lake/quotes/day=1, s3://lake/quotes/, true",
    "s3a://lake/quotes, s3a://lake/quotes2, false",
    "s3a://lake/quotes, s3a://pond/quotes, false",
    "hdfs://NameNode/quotes, hdfs://namenode:8020/vols/../quotes/part, true",
    "hdfs://namenode:9000/quotes, hdfs://namenode:8020/quotes, false",
    "abfss://a@lake/quotes, abfs://a@lake/quotes, true",
    "abfs://a@lake/quotes, abfs://b@lake/quotes, false",
    "hdfs:/quotes, file:/quotes, false"
  })
  void remotePlacesOverlapUnderAnyOfTheirNames(URI target, URI input, boolean overlap) {
    assertThat(new Target(target).overlaps(input)).isEqualTo(overlap);
  }

  @ParameterizedTest
  @CsvSource({
    "in, in/a.csv, true",
    "in/a.csv, in, true",
    "folder-link, in/a.csv, true",
    "in, folder-link/a.csv, true",
    "links/a.csv, in/a.csv, true",
    "in, links/a.csv, true",
    "links, links/a.csv, true",
    "links, in/a.csv, false",
    "hard-link.csv, in/a.csv, false",
    "in/b.csv, in/a.csv, false",
    "in2, in/a.csv, false"
  })
  void localLinksAreFollowed(String target, String input, boolean overlap, @TempDir Path root)
      throws IOException {
    Path file = Files.createFile(Files.createDirectory(root.resolve("in")).resolve("a.csv"));
    Files.createSymbolicLink(root.resolve("folder-link"), file.getParent());
    Files.createSymbolicLink(Files.createDirectory(root.resolve("links")).resolve("a.csv"), file);
    Files.createLink(root.resolve("hard-link.csv"), file);
    assertThat(new Target(root.resolve(target).toUri()).overlaps(root.resolve(input).toUri()))
        .isEqualTo(overlap);
  }
}
