package io.bpvol.cli.internal;

import static java.util.stream.Collectors.joining;

import io.bpvol.cli.internal.output.LocalPaths;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.storage.FileSystems;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that are for Spark, as in spark-submit. */
final class SparkFlags {
  private static final String JARS = "spark.jars";

  @Option(
      names = "--master",
      paramLabel = "URL",
      description = "A Spark master. Default: that of SPARK_HOME, or else this machine's cores.")
  private @Nullable String master;

  @Option(
      names = "--conf",
      paramLabel = "KEY=VALUE",
      description = "A Spark setting. Repeat the flag for each one.")
  private List<String> settings = new ArrayList<>();

  @Option(
      names = "--jars",
      paramLabel = "LIST",
      description = "Jars for the driver and the executors, with commas between them.")
  private List<String> jars = new ArrayList<>();

  /** Returns all three flags as Spark's settings. */
  Map<String, String> settings() {
    Map<String, String> given = new LinkedHashMap<>();
    for (String setting : settings) {
      String[] parts = setting.split("=", 2);
      if (parts.length < 2 || parts[0].isBlank()) {
        throw new UserError("--conf takes KEY=VALUE, not '%s'.", setting);
      }
      given.put(parts[0], parts[1]);
    }
    if (master != null) {
      given.put(OwnSpark.MASTER, master);
    }
    String allJars =
        Stream.concat(jars.stream(), Stream.ofNullable(given.remove(JARS)))
            .flatMap(list -> Stream.of(list.split(",")))
            .filter(name -> !name.isBlank())
            .map(name -> existing(name.strip()))
            .collect(joining(","));
    if (!allJars.isEmpty()) {
      given.put(JARS, allJars);
    }
    return given;
  }

  /** Spark would go on without a jar that is missing, and only log it. */
  private static String existing(String jar) {
    if (FileSystems.isRemote(jar)) {
      return jar;
    }
    if (!LocalPaths.existsLocally(jar)) {
      throw new UserError("--jars names %s, but there is no such file.", jar);
    }
    return FileSystems.localName(jar);
  }
}
