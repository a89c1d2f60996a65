package io.bpvol.cli.internal;

import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.options.Options;
import io.bpvol.files.internal.options.Setting;
import io.bpvol.files.internal.storage.Scratch;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What the commands share: the engine, and how a failure is told. */
abstract class SparkCommand implements Callable<Integer> {
  protected final Console console;

  @Spec private CommandSpec command;

  @Mixin private SparkFlags sparkFlags = new SparkFlags();

  @Option(names = "--verbose", description = "Show Spark's log, and stack traces.")
  private boolean verbose;

  protected SparkCommand(Console console) {
    this.console = console;
  }

  final CommandLine withFlags(Set<Setting> settings) {
    CommandLine line = new CommandLine(this);
    SettingFlags.declare(settings, line.getCommandSpec());
    return line;
  }

  /** Returns the exit code. Does what can fail without Spark before it asks for the session. */
  protected abstract int run(Options options, OwnSpark spark) throws IOException;

  @Override
  public final Integer call() {
    System.setProperty("bpvol.log", verbose ? "info" : "off");
    try {
      Options options = SettingFlags.parsed(command);
      return run(options, sparkFlags.spark());
    } catch (Exception | LinkageError | OutOfMemoryError | StackOverflowError e) {
      console.note("bpvol: " + describe(e));
      if (verbose) {
        e.printStackTrace(console.err());
      }
      return Main.FAILED;
    }
  }

  private String describe(Throwable error) {
    Throwable root = UserError.causeOf(error);
    if (root instanceof OutOfMemoryError) {
      return "Out of memory. Give Java more, for example with JAVA_OPTS=-Xmx8g.";
    }
    if (Scratch.isEnding()) {
      return "Stopped by a signal. Nothing was written.";
    }
    if (root instanceof UserError rejection) {
      return SuggestedCommand.describe(
          rejection.diagnostic(), command.root().commandLine().getParseResult().originalArgs());
    }
    if (root instanceof AccessDeniedException) {
      return "Permission denied: " + root.getMessage();
    }
    if (root instanceof LinkageError) {
      return "Some jar is not built for this Spark, or lacks another: "
          + root
          + "\nCheck --jars. Nothing was written.";
    }
    String message = root.getMessage() == null ? root.toString() : root.getMessage();
    if (message.contains("No space left")) {
      return "No space left on the disk of the output or of %s. Nothing was written. Free some, or set JAVA_OPTS=-Djava.io.tmpdir=FOLDER."
          .formatted(System.getProperty("java.io.tmpdir"));
    }
    // Spark appends the query's plan to an analysis error.
    return message.replaceFirst("(?s);\n.*", "").strip()
        + "\nNothing was written. --verbose shows more.";
  }
}
