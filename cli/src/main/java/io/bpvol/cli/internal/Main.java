package io.bpvol.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bpvol.cli.internal.output.OutputState;
import io.bpvol.files.internal.settings.Setting;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code bpvol} command. */
@Command(
    name = "bpvol",
    description = "Implied normal (Bachelier) volatility, on Apache Spark.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    sortOptions = false,
    usageHelpWidth = 100,
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:done",
      "1:--strict, and some row has no vol",
      "2:an error; the message says what became of the output"
    })
public final class Main {
  static final int FAILED = 2;

  /** The property from which the log takes its level. */
  static final String LOG_LEVEL = "bpvol.log";

  private Main() {}

  public static void main(String[] args) {
    // Past the filter on System.err, so that the command's own last word is heard after a signal.
    PrintWriter err =
        new PrintWriter(
            new OutputStreamWriter(new FileOutputStream(FileDescriptor.err), UTF_8), true);
    setUp();
    try {
      if (Submission.submitHere(args)) {
        return;
      }
    } catch (Exception | LinkageError e) {
      err.println("bpvol: " + Failure.describe(e, List.of(args), new OutputState()));
      System.exit(FAILED);
    }
    int code = run(new Console(new FileOutputStream(FileDescriptor.out), err), args);
    // YARN takes any exit of a driver in the cluster for a failure.
    if (code != 0 || !"cluster".equals(System.getProperty("spark.submit.deployMode"))) {
      System.exit(code);
    }
  }

  static void setUp() {
    System.setErr(new PrintStream(new UntilSignal(System.err), true, UTF_8));
    Locale.setDefault(Locale.US);
    TimeZone.setDefault(TimeZone.getTimeZone("UTC"));
    if (!Submission.isSubmitted()) {
      System.setProperty("log4j2.configurationFile", "bpvol-log4j2.properties");
    }
  }

  /** Runs a command in this JVM, and returns its exit code. */
  public static int run(Console console, String... args) {
    return commandLine(console).execute(args);
  }

  static CommandLine commandLine(Console console) {
    CommandLine line =
        new CommandLine(new Main())
            .addSubcommand(
                new InvertCommand(console).withFlags(EnumSet.complementOf(EnumSet.of(Setting.VOL))))
            .addSubcommand(new InspectCommand(console).withFlags(Setting.forInspecting()))
            .addSubcommand(new SurfaceCommand(console).withFlags(EnumSet.allOf(Setting.class)))
            .addSubcommand(new CubeCommand(console).withFlags(EnumSet.allOf(Setting.class)))
            .addSubcommand(new ReportCommand(console).withFlags(EnumSet.allOf(Setting.class)))
            .addSubcommand(new SqlCommand(console).withFlags(Setting.forReading()))
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExpandAtFiles(false)
            .setUnmatchedOptionsAllowedAsOptionParameters(true)
            .setOut(new PrintWriter(new OutputStreamWriter(console.out(), UTF_8), true))
            .setErr(console.err())
            .setParameterExceptionHandler((error, args) -> usageError(error, console));
    line.getCommandSpec().version("bpvol " + Main.class.getPackage().getImplementationVersion());
    return line;
  }

  private static int usageError(ParameterException error, Console console) {
    console.note("bpvol: " + error.getMessage());
    UnmatchedArgumentException.printSuggestions(error, console.err());
    console.note("Try '" + error.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return FAILED;
  }
}
