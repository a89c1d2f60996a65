package io.bpvol.cli.internal.output;

import io.bpvol.files.internal.messages.UserError;
import java.io.IOException;

/** What the user allows an output to replace. */
public enum Replacing {
  NOTHING,
  /** An earlier output, but not with an empty result, which is what a failed download gives. */
  UNLESS_EMPTY,
  EVEN_IF_EMPTY;

  /** Says whether an output has a row. That may take a job, so it is asked only if it matters. */
  public interface Rows {
    boolean exist() throws IOException;
  }

  public static Replacing of(boolean overwrite, boolean allowsEmpty) {
    return !overwrite ? NOTHING : allowsEmpty ? EVEN_IF_EMPTY : UNLESS_EMPTY;
  }

  /** Rejects an empty result in the place of an earlier output that has rows. */
  public void requireRows(Rows result, Rows earlier, Object output) throws IOException {
    if (this == UNLESS_EMPTY && !result.exist() && earlier.exist()) {
      throw new UserError(
          "The result has no rows, so it does not replace the rows of %s. Check the input, or pass --allow-empty to replace them.",
          output);
    }
  }
}
