package io.bpvol.cli.internal.output;

import java.io.IOException;
import java.io.InterruptedIOException;

/** What has become of the output so far, so that a command that fails or is stopped can say so. */
public final class OutputState {
  private static final String UNTOUCHED = "Nothing was written.";

  /** A change to the output that happens whole or not at all. */
  interface Step {
    void run() throws IOException;
  }

  private String description = UNTOUCHED;
  private boolean isStopped;

  /** Takes a step, unless the command was stopped. A signal waits for it. */
  synchronized void advance(Step step, String descriptionAfter) throws IOException {
    if (isStopped) {
      throw new InterruptedIOException("The command was stopped");
    }
    step.run();
    description = descriptionAfter;
  }

  void complete(Step lastStep, Object output) throws IOException {
    advance(lastStep, output + " was written whole.");
  }

  /** Forbids further steps, and returns the description that therefore stays true. */
  public synchronized String stop() {
    isStopped = true;
    return description;
  }

  public synchronized String describe() {
    return description;
  }

  public synchronized boolean isUntouched() {
    return description.equals(UNTOUCHED);
  }
}
