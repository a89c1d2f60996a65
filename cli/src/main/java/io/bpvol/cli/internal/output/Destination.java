package io.bpvol.cli.internal.output;

import java.io.IOException;
import java.net.URI;
import java.util.List;

/** Where a result goes. */
public interface Destination {
  /** Rejects, before any work, to replace what the command is about to read. */
  default void spare(List<URI> inputs) throws IOException {}

  /** Does the same for a result that lacks the input's rows, and so may replace no input at all. */
  default void spareAll(List<URI> inputs) throws IOException {
    spare(inputs);
  }

  /** Returns whether the output has types of its own, as Parquet has. */
  default boolean storesTypes() {
    return false;
  }

  /** Returns whether the input's text must get types even without a plan, as a table's must. */
  default boolean needsTypes() {
    return false;
  }

  void write(Result result) throws IOException;

  /** Writes a result, and prints its summary as soon as all rows have been computed. */
  default void write(Result result, Runnable summary) throws IOException {
    write(result);
    summary.run();
  }
}
