package io.bpvol.files.internal.messages;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An error that the user can fix. The message names the cause and the fix. */
public class UserError extends IllegalArgumentException {
  private final transient @Nullable Diagnostic diagnostic;

  @SuppressWarnings("AnnotateFormatMethod")
  public UserError(String format, @Nullable Object... arguments) {
    super(format.formatted(arguments));
    diagnostic = null;
  }

  public UserError(Diagnostic diagnostic) {
    super(Dialect.COMMAND.describe(diagnostic));
    this.diagnostic = diagnostic;
  }

  /** Returns the error as a value, with the options that it suggests. */
  public Diagnostic diagnostic() {
    return diagnostic != null
        ? diagnostic
        : Diagnostic.error(Diagnostic.Code.READING, String.valueOf(getMessage()), Map.of());
  }

  /** The user's error behind a failure, which Spark wraps when a task meets it; else its root. */
  public static Throwable causeOf(Throwable failure) {
    Throwable cause = failure;
    while (!(cause instanceof UserError) && cause.getCause() != null) {
      cause = cause.getCause();
    }
    return cause;
  }
}
