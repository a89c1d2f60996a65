package io.bpvol.spark.internal.kernels;

import io.bpvol.internal.conventions.DayCount;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Reads a column of day counts for one call. It remembers the few spellings that a table has. */
public final class DayCountWords {
  private static final int MOST_WORDS = 16;

  private final List<UTF8String> words = new ArrayList<>();
  private final List<@Nullable DayCount> meanings = new ArrayList<>();

  public @Nullable DayCount read(UTF8String text) {
    for (int i = 0; i < words.size(); i++) {
      UTF8String word = words.get(i);
      if (word.numBytes() == text.numBytes() && word.matchAt(text, 0)) {
        return meanings.get(i);
      }
    }
    DayCount dayCount = DayCount.parse(text.toString());
    if (words.size() < MOST_WORDS) {
      words.add(text.clone());
      meanings.add(dayCount);
    }
    return dayCount;
  }
}
