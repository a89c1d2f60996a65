package io.bpvol.cli.internal;

import io.bpvol.cli.internal.output.OutputState;
import io.bpvol.files.internal.options.Options;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.files.internal.storage.Scratch;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.util.ShutdownHookManager;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What the commands share: the engine, and how a failure is told. */
abstract class SparkCommand implements Callable<Integer> {
  /** Above those of Spark and of Hadoop's file systems, which must outlast a step of the output. */
  private static final int SIGNAL_PRIORITY = 100;

  private static final int SIGNAL_TIMEOUT_SECONDS = 60;

  protected final Console console;
  protected final OutputState outputState = new OutputState();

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

  final Map<String, String> sparkSettings() {
    return sparkFlags.settings();
  }

  final boolean isVerbose() {
    return verbose;
  }

  @Override
  public final Integer call() {
    System.setProperty(Main.LOG_LEVEL, verbose ? "info" : "off");
    Runnable onSignal = () -> console.note("bpvol: Stopped by a signal. " + outputState.stop());
    ShutdownHookManager.get()
        .addShutdownHook(onSignal, SIGNAL_PRIORITY, SIGNAL_TIMEOUT_SECONDS, TimeUnit.SECONDS);
    try {
      Submission.requireNoRemote();
      Options options = SettingFlags.parsed(command);
      return run(options, new OwnSpark(Submission.remaining(sparkSettings())));
    } catch (Exception
        | LinkageError
        | ServiceConfigurationError
        | OutOfMemoryError
        | StackOverflowError e) {
      if (!Scratch.isEnding()) {
        List<String> args = command.root().commandLine().getParseResult().originalArgs();
        console.note("bpvol: " + Failure.describe(e, args, outputState));
      }
      if (verbose) {
        e.printStackTrace(console.err());
      }
      return Main.FAILED;
    } finally {
      if (!Scratch.isEnding()) {
        ShutdownHookManager.get().removeShutdownHook(onSignal);
      }
    }
  }
}
