package io.bpvol.files.internal.cells;

import io.bpvol.internal.conventions.OptionSymbol;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How many of a column's cells have each {@link Trait}, with the first example of each. */
@SuppressWarnings("EnumOrdinal")
public final class Profile implements Serializable {
  private final long[] counts = new long[Trait.values().length];
  private final @Nullable String[] examples = new String[counts.length];
  private int seen;

  public long count(Trait trait) {
    return counts[trait.ordinal()];
  }

  public boolean has(Trait trait) {
    return count(trait) > 0;
  }

  /** Whether there are cells, and all have the trait. */
  public boolean all(Trait trait) {
    return has(trait) && count(trait) == count(Trait.FILLED);
  }

  /** Whether the cells without the trait look like slips. */
  public boolean most(Trait trait) {
    return has(trait) && 3 * count(trait) >= 2 * count(Trait.FILLED);
  }

  /** Whether most cells are numbers, if those with a {@link Suffix#LETTER} count. */
  public boolean holdsAmounts() {
    long amounts = count(Trait.NUMBER) + count(Trait.SUFFIXED);
    return amounts > 0 && 3 * amounts >= 2 * count(Trait.FILLED);
  }

  /** Returns whether most cells are {@link OptionSymbol}s. */
  public boolean holdsSymbols() {
    return most(Trait.TYPE_PHRASE)
        && OptionSymbol.parse(example(Trait.TYPE_PHRASE)) != null
        && !holdsAmounts();
  }

  /** Returns the profile of each column of some rows. */
  public static List<Profile> of(List<List<String>> rows, int columns) {
    List<Profile> profiles = Stream.generate(Profile::new).limit(columns).toList();
    // A table's dates and words repeat, and reading one is slow.
    Map<String, Integer> traits = new HashMap<>();
    for (List<String> row : rows) {
      for (int i = 0; i < row.size(); i++) {
        profiles.get(i).add(traits.computeIfAbsent(row.get(i), Traits::of), row.get(i), 1);
      }
    }
    return profiles;
  }

  public String example(Trait trait) {
    return Objects.requireNonNullElse(examples[trait.ordinal()], "");
  }

  public void add(String cell, long times) {
    if (times > 0) {
      add(Traits.of(cell), cell, times);
    }
  }

  /** Adds another's cells, as if they came after these. */
  public void merge(Profile later) {
    seen |= later.seen;
    for (int i = 0; i < counts.length; i++) {
      counts[i] += later.counts[i];
      examples[i] = examples[i] == null ? later.examples[i] : examples[i];
    }
  }

  /** The cell is turned into a String only if it is a first example. */
  void add(int traits, Object cell, long times) {
    for (int news = traits & ~seen; news != 0; news &= news - 1) {
      examples[Integer.numberOfTrailingZeros(news)] = Cells.clean(cell.toString());
    }
    seen |= traits;
    for (int rest = traits; rest != 0; rest &= rest - 1) {
      counts[Integer.numberOfTrailingZeros(rest)] += times;
    }
  }
}
