package io.bpvol.files.internal.sample;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Samples one part of an input in one pass. It keeps blocks of neighbouring rows, which hold whole
 * smiles, and its choice depends on their places alone, so it is the same in every run.
 */
public final class Reservoir<T> {
  /** Enough for some ten smiles of an exchange's chain. */
  public static final int MAX_ROWS = 2048;

  /** With more parts than this, only some are sampled. */
  public static final int MAX_PARTS = 256;

  private static final int BLOCK_ROWS = 128;

  /** Multiples of these spread most evenly over the interval from 0 to 1. */
  private static final double GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

  private static final double SILVER_RATIO = 1 + Math.sqrt(2);

  /** Neighbouring rows. Those of the lowest priority are kept. */
  public record Block<T>(int part, long index, List<T> rows) implements Serializable {
    double priority() {
      return ((index + 1) * GOLDEN_RATIO + part * SILVER_RATIO) % 1;
    }
  }

  private final PriorityQueue<Block<T>> kept =
      new PriorityQueue<>(Comparator.comparingDouble(block -> -block.priority()));
  private final int part;
  private final int maxBlocks;
  private @Nullable List<T> filling;
  private long rows;

  /** For the part with that index, of so many. */
  public Reservoir(int part, int parts) {
    this.part = part;
    // Twice the fair share, since parts differ in size.
    int share = 2 * MAX_ROWS / BLOCK_ROWS / parts;
    maxBlocks = isSampled(part, parts) ? Math.max(1, Math.min(share, MAX_ROWS / BLOCK_ROWS)) : 0;
  }

  /** Returns whether a part is one of the {@link #MAX_PARTS} that are spread evenly over all. */
  public static boolean isSampled(int part, int parts) {
    return (long) part * MAX_PARTS % parts < MAX_PARTS;
  }

  /** Counts a row, and returns the list to add it to; null if it is not kept. */
  public @Nullable List<T> next() {
    if (rows++ % BLOCK_ROWS == 0) {
      Block<T> block = new Block<>(part, rows / BLOCK_ROWS, new ArrayList<>());
      kept.add(block);
      boolean isDropped = kept.size() > maxBlocks && kept.remove().index() == block.index();
      filling = isDropped ? null : block.rows();
    }
    return filling;
  }

  public long rows() {
    return rows;
  }

  public <U> List<Block<U>> blocks(Function<T, U> convert) {
    return kept.stream()
        .map(block -> new Block<>(part, block.index(), block.rows().stream().map(convert).toList()))
        .toList();
  }

  /** Returns the blocks of all parts that make one sample, in the input's order. */
  public static <T> List<Block<T>> merge(Stream<Block<T>> blocks) {
    List<Block<T>> chosen = new ArrayList<>();
    int size = 0;
    for (Block<T> block : blocks.sorted(Comparator.comparingDouble(Block::priority)).toList()) {
      if (size < MAX_ROWS) {
        chosen.add(block);
        size += block.rows().size();
      }
    }
    chosen.sort(Comparator.<Block<T>>comparingInt(Block::part).thenComparingLong(Block::index));
    return chosen;
  }
}
