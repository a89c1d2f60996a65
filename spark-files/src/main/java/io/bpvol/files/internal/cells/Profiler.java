package io.bpvol.files.internal.cells;

import io.bpvol.spark.internal.kernels.TextBytes;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Makes the {@link Profile} of a long column, from Spark's text. */
public final class Profiler {
  private final Profile profile = new Profile();
  private final Memo<Integer> unusual = new Memo<>();

  public void add(@Nullable UTF8String cell) {
    if (cell != null) {
      int start = TextBytes.start(cell);
      int traits = Traits.ofCommonForm(TextBytes.array(cell), start, start + cell.numBytes());
      profile.add(traits != 0 ? traits : unusual.get(cell, Traits::of), cell, 1);
    }
  }

  public Profile profile() {
    return profile;
  }
}
