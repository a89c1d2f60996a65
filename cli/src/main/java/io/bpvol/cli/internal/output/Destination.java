package io.bpvol.cli.internal.output;

import io.bpvol.spark.internal.overwrite.Inputs;
import java.io.IOException;
import java.net.URI;
import java.util.List;

/** Where a result goes. */
public interface Destination {
  /** Rejects an output that would replace one of the inputs. */
  default void protect(Inputs inputs) throws IOException {}

  /** Does the same, but lets a file be replaced by what is made of that file alone. */
  default void protectUnlessOnlyFile(List<URI> inputs) throws IOException {
    protect(Inputs.of(inputs));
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
