package io.bpvol.cli.internal.output;

import java.io.IOException;
import java.net.URI;
import java.util.List;

/** Where a result goes. */
public interface Destination {
  /** Refuses, before any work, to replace what the command is about to read. */
  default void spare(List<URI> inputs) throws IOException {}

  /** Returns whether the output has types of its own, as Parquet has. */
  default boolean storesTypes() {
    return false;
  }

  void write(Result result) throws IOException;
}
