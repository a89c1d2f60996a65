package io.bpvol.files.internal.options;

import io.bpvol.files.internal.messages.Shell;
import io.bpvol.files.internal.messages.UserError;
import java.util.List;

/** What the user asked for, so that a refusal can end with the command that would do. */
public record Invocation(List<String> words, Options options) {
  /** The flags are ready for a shell. */
  public UserError refusal(String reason, String flags) {
    return new UserError(
        "%s\n  bpvol %s%s %s",
        reason,
        String.join(" ", words.stream().map(Shell::word).toList()),
        options.asFlags(flags),
        flags);
  }
}
