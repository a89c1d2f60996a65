package io.bpvol.files.internal.messages;

import org.jspecify.annotations.Nullable;

/** A fault that the user can mend. The message names the cause and the cure. */
public final class UserError extends IllegalArgumentException {
  @SuppressWarnings("AnnotateFormatMethod")
  public UserError(String format, @Nullable Object... arguments) {
    super(format.formatted(arguments));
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
