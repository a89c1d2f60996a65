package io.bpvol.files.internal.options;

import io.bpvol.files.internal.messages.Shell;
import io.bpvol.files.internal.messages.UserError;

/** What the user asked for, so that a refusal can end with the command that would do. */
public record Invocation(String input, Options options) {
  /** The flags are ready for a shell. */
  public UserError refusal(String reason, String flags) {
    return new UserError(
        "%s\n  bpvol invert %s%s %s", reason, Shell.word(input), options.asFlags(flags), flags);
  }
}
