package io.bpvol.files.internal.messages;

import org.jspecify.annotations.Nullable;

/** A fault that the user can mend. The message names the cause and the cure. */
public final class UserError extends RuntimeException {
  @SuppressWarnings("AnnotateFormatMethod")
  public UserError(String format, @Nullable Object... arguments) {
    super(format.formatted(arguments));
  }
}
