package io.bpvol.spark.internal.overwrite;

import java.net.URI;
import java.util.Collection;
import java.util.stream.Stream;

/** What a job reads, and its output must therefore leave alone. */
public interface Inputs {
  /** Returns the files and folders that are read, and that a write to the target harms. */
  Stream<URI> overlapping(Target target);

  /** Returns the inputs that are some files, or the folders of tables. */
  static Inputs of(Collection<URI> places) {
    return target -> places.stream().filter(target::overlaps);
  }

  /** Returns these inputs without some that were checked already. */
  default Inputs without(Collection<URI> checked) {
    return target ->
        overlapping(target).filter(input -> checked.stream().noneMatch(new Target(input)::holds));
  }
}
