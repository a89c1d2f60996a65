package io.bpvol.cli.internal;

import io.bpvol.cli.internal.output.OutputState;
import io.bpvol.files.internal.messages.UserError;
import java.io.FileNotFoundException;
import java.nio.file.AccessDeniedException;
import java.util.List;
import java.util.ServiceConfigurationError;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.SparkException;
import org.apache.spark.package$;

/** Says in the user's terms why a command failed. */
final class Failure {
  private Failure() {}

  /**
   * Returns the cause and the fix.
   *
   * @param args the command's, for the one that the message suggests instead
   */
  static String describe(Throwable error, List<String> args, OutputState output) {
    Throwable root = UserError.causeOf(error);
    if (root instanceof UserError rejection) {
      return SuggestedCommand.describe(rejection.diagnostic(), args)
          + (output.isUntouched() ? "" : "\n" + output.describe());
    }
    return cause(error, root) + "\n" + output.describe() + " --verbose shows more.";
  }

  private static String cause(Throwable error, Throwable root) {
    String message = root.getMessage() == null ? root.toString() : root.getMessage();
    if (root instanceof OutOfMemoryError) {
      return "Out of memory. Give Java more, for example with JAVA_OPTS=-Xmx8g, or on a cluster with --conf spark.executor.memory=8g.";
    }
    if (root instanceof FileNotFoundException
        && ExceptionUtils.indexOfType(error, SparkException.class) >= 0) {
      return message
          + "\nThe file is gone, or an executor cannot see it. Put it where every machine can see it, and read it again.";
    }
    if (root instanceof AccessDeniedException) {
      return "Permission denied: " + message;
    }
    if (ExceptionUtils.indexOfType(error, LinkageError.class) >= 0
        || error instanceof ServiceConfigurationError) {
      return "Some jar is not built for Spark %s, or lacks another: %s\nCheck --jars, or set SPARK_HOME to the Spark 4 that the jars are built for."
          .formatted(package$.MODULE$.SPARK_VERSION(), root);
    }
    if (message.matches("(?s)Could not load (YARN|KUBERNETES) classes.*")) {
      return "bpvol's own Spark cannot use that cluster manager. Set SPARK_HOME to your cluster's Spark 4.";
    }
    if (message.contains("No space left")) {
      return "No space left on the disk of the output or of %s. Free some, or set JAVA_OPTS=-Djava.io.tmpdir=FOLDER."
          .formatted(System.getProperty("java.io.tmpdir"));
    }
    // Spark appends the query's plan to an analysis error.
    return message.replaceFirst("(?s);\n.*", "").strip();
  }
}
