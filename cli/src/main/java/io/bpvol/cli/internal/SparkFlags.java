package io.bpvol.cli.internal;

import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.storage.FileSystems;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that are for Spark, as in spark-submit. */
final class SparkFlags {
  private static final String MASTER = "spark.master";
  private static final String JARS = "spark.jars";

  /** What spark-submit does before there is a JVM, and what to do instead. */
  private static final Map<String, String> TOO_LATE =
      Map.of(
          "spark.jars.packages", "Download the jars, and pass them with --jars.",
          "spark.driver.extraClassPath", "Pass the jars with --jars.",
          "spark.driver.extraJavaOptions", "Put the options in JAVA_OPTS.");

  @Option(
      names = "--master",
      paramLabel = "URL",
      description = "A Spark master. Default: embedded, on all cores.")
  private @Nullable String master;

  @Option(
      names = "--conf",
      paramLabel = "KEY=VALUE",
      description = "A setting of Spark's. Repeat it for more.")
  private List<String> settings = new ArrayList<>();

  @Option(
      names = "--jars",
      paramLabel = "LIST",
      description = "Jars for the driver and the executors, with commas between them.")
  private List<String> jars = new ArrayList<>();

  OwnSpark spark() throws IOException {
    Map<String, String> given = new LinkedHashMap<>();
    for (String setting : settings) {
      String[] parts = setting.split("=", 2);
      if (parts.length < 2 || parts[0].isBlank()) {
        throw new UserError("--conf takes KEY=VALUE, not '%s'.", setting);
      }
      if (TOO_LATE.containsKey(parts[0])) {
        throw new UserError("--conf cannot set %s here. %s", parts[0], TOO_LATE.get(parts[0]));
      }
      given.put(parts[0], parts[1]);
    }
    String byConf = Objects.requireNonNullElse(given.remove(MASTER), "local[*]");
    List<Path> files = new ArrayList<>();
    for (String name :
        (String.join(",", jars) + "," + Objects.requireNonNullElse(given.remove(JARS), ""))
            .split(",", -1)) {
      files.addAll(name.isBlank() ? List.of() : find(name.strip()));
    }
    return new OwnSpark(master == null ? byConf : master, given, files);
  }

  /** One jar, or those that a glob matches in one folder. */
  private static List<Path> find(String name) throws IOException {
    List<Path> found = new ArrayList<>();
    Path path = Path.of(FileSystems.localName(name)).toAbsolutePath();
    if (Files.isRegularFile(path)) {
      found.add(path);
    } else if (path.getParent() != null && Files.isDirectory(path.getParent())) {
      try (DirectoryStream<Path> matches =
          Files.newDirectoryStream(path.getParent(), String.valueOf(path.getFileName()))) {
        matches.forEach(found::add);
      }
    }
    if (found.isEmpty() || !found.stream().allMatch(Files::isRegularFile)) {
      throw new UserError("--jars takes files on this machine, and %s is none.", name);
    }
    Collections.sort(found);
    return found;
  }
}
