package io.bpvol.files.internal.session;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;

/** Deals pieces of files to tasks without changing their order. */
public final class Packing {
  private Packing() {}

  /** Runs of neighbours, each as long as fits in {@code capacity}, and never empty. */
  public static <T> List<List<T>> inOrder(List<T> pieces, ToLongFunction<T> size, long capacity) {
    List<List<T>> runs = new ArrayList<>();
    long filled = 0;
    for (T piece : pieces) {
      if (runs.isEmpty() || filled + size.applyAsLong(piece) > capacity) {
        runs.add(new ArrayList<>());
        filled = 0;
      }
      runs.get(runs.size() - 1).add(piece);
      filled += size.applyAsLong(piece);
    }
    return runs;
  }
}
