package io.bpvol.cli.internal;

import static java.util.stream.Collectors.joining;

import io.bpvol.files.internal.messages.UserError;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.net.URISyntaxException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.spark.deploy.SparkSubmit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** Hands the command to spark-submit, which sets up its master, its jars and its settings. */
public final class Submission {
  /** Set where the command's own flags for Spark have been handed over. */
  private static final String IS_HANDED_OVER = "bpvol.submitted";

  private static final String REMOTE = "SPARK_REMOTE";
  private static final String LOG_SETTINGS = "/bpvol-log4j2.properties";

  /** Settings that only a launcher can apply, since they are for the JVM. */
  private static final Map<String, String> BEFORE_THE_JVM =
      Map.of(
          "spark.driver.extraClassPath", "Pass the jars with --jars, or set SPARK_HOME.",
          "spark.driver.extraJavaOptions", "Put the options in JAVA_OPTS, or set SPARK_HOME.");

  private Submission() {}

  /**
   * Prints, for the launchers, the variables and words that run the command on the Spark of {@code
   * SPARK_HOME}. Each ends with a NUL. It prints nothing where the launcher is to use its own
   * Spark.
   */
  public static void main(String[] args) throws IOException {
    Path home = Path.of(System.getenv("SPARK_HOME"));
    SparkCommand command = parsed(args);
    if (command == null) {
      return;
    }
    if (System.getenv(REMOTE) != null) {
      // The launcher's own JVM then says why the command cannot run.
      return;
    }
    if (!isSpark4(home)) {
      System.err.printf(
          "SPARK_HOME is %s, which holds no Spark 4, so bpvol uses its own Spark.%n", home);
      return;
    }
    List<String> words = new ArrayList<>();
    words.add("SPARK_SUBMIT_OPTS=" + jvmOptions(command.isVerbose()));
    if (System.getenv("SPARK_DRIVER_MEMORY") == null) {
      // Spark's default of 1 GiB is too little where the driver runs the tasks.
      words.add("SPARK_DRIVER_MEMORY=" + (Runtime.getRuntime().maxMemory() >> 20) + "m");
    }
    words.add(home.resolve("bin/spark-submit").toString());
    words.addAll(arguments(command.sparkSettings()));
    words.forEach(word -> System.out.print(word + '\0'));
    System.out.flush();
  }

  /**
   * Rejects an installation that is set up as a client of Spark Connect, where spark-submit would
   * start no driver.
   */
  static void requireNoRemote() {
    if (System.getenv("SPARK_HOME") != null && System.getenv(REMOTE) != null) {
      throw new UserError(
          "SPARK_HOME and SPARK_REMOTE are both set, and the command cannot run over Spark Connect. Unset SPARK_REMOTE, or use bpvol.invert in Python.");
    }
  }

  /** Returns whether spark-submit started this JVM's command. */
  static boolean isSubmitted() {
    return Boolean.getBoolean("SPARK_SUBMIT");
  }

  /**
   * Runs a command that has flags for Spark through the spark-submit of this JVM, which calls
   * {@link Main} again. Returns false at once for any other command.
   */
  static boolean submitHere(String[] args) throws IOException {
    SparkCommand command =
        isSubmitted() || Stream.of(args).noneMatch(arg -> arg.matches("(?s)--(master|conf|jars).*"))
            ? null
            : parsed(args);
    if (command == null) {
      return false;
    }
    requireNoRemote();
    Map<String, String> settings = command.sparkSettings();
    BEFORE_THE_JVM.forEach(
        (key, advice) -> {
          if (settings.containsKey(key)) {
            throw new UserError("--conf cannot set %s here. %s", key, advice);
          }
        });
    System.setProperty(IS_HANDED_OVER, "true");
    System.setProperty(Main.LOG_LEVEL, command.isVerbose() ? "info" : "off");
    new SparkSubmit()
        .doSubmit(
            Stream.concat(arguments(settings).stream(), Stream.of(args)).toArray(String[]::new));
    return true;
  }

  /** Returns those of the command's settings that spark-submit has not applied. */
  static Map<String, String> remaining(Map<String, String> settings) {
    if (Boolean.getBoolean(IS_HANDED_OVER)) {
      return Map.of();
    }
    if (settings.keySet().stream().anyMatch(key -> key.startsWith("spark.jars"))) {
      throw new UserError("Give --jars and --packages to spark-submit, before bpvol's own jar.");
    }
    return settings;
  }

  /**
   * Returns null where Spark is not needed: for help, and for flags that {@link Main} will reject.
   */
  private static @Nullable SparkCommand parsed(String[] args) {
    try {
      Console silent =
          new Console(OutputStream.nullOutputStream(), new PrintWriter(Writer.nullWriter()));
      ParseResult chosen = Main.commandLine(silent).parseArgs(args).subcommand();
      if (chosen == null || chosen.isUsageHelpRequested() || chosen.isVersionHelpRequested()) {
        return null;
      }
      SparkCommand command = (SparkCommand) chosen.commandSpec().userObject();
      command.sparkSettings();
      return command;
    } catch (ParameterException | UserError rejected) {
      return null;
    }
  }

  private static List<String> arguments(Map<String, String> given) throws IOException {
    // The console is the driver's.
    Map<String, String> settings = new LinkedHashMap<>(Map.of("spark.submit.deployMode", "client"));
    settings.putAll(given);
    List<String> words = new ArrayList<>(List.of("--class", Main.class.getName()));
    settings.forEach((key, value) -> words.addAll(List.of("--conf", key + "=" + value)));
    try {
      words.add(
          Path.of(Main.class.getProtectionDomain().getCodeSource().getLocation().toURI())
              .toString());
    } catch (URISyntaxException e) {
      throw new IOException("Cannot find bpvol's own jar", e);
    }
    return words;
  }

  /** Returns this JVM's properties and the launcher's other options, quoted for spark-submit. */
  private static String jvmOptions(boolean isVerbose) {
    Stream<String> ours =
        Stream.of(
            "-D" + IS_HANDED_OVER + "=true",
            "-D" + Main.LOG_LEVEL + (isVerbose ? "=info" : "=off"),
            "-Dlog4j2.configurationFile=" + Main.class.getResource(LOG_SETTINGS));
    // The installation chooses the heap and its collector, and has other classes than the archive.
    Stream<String> inherited =
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
            .filter(option -> !option.matches("-Xm[xs].*|-XX:(SharedArchiveFile=.*|\\+Use\\w+GC)"));
    return Stream.concat(ours, inherited)
            .map(option -> '"' + option.replaceAll("[\\\\\"]", "\\\\$0") + '"')
            .collect(joining(" "))
        + " "
        + Objects.requireNonNullElse(System.getenv("SPARK_SUBMIT_OPTS"), "");
  }

  private static boolean isSpark4(Path home) throws IOException {
    if (!Files.isExecutable(home.resolve("bin/spark-submit"))
        || !Files.isDirectory(home.resolve("jars"))) {
      return false;
    }
    try (DirectoryStream<Path> jars =
        Files.newDirectoryStream(home.resolve("jars"), "spark-sql_2.13-4.*.jar")) {
      return jars.iterator().hasNext();
    }
  }
}
