package io.bpvol.spark.internal.kernels;

import io.bpvol.internal.conventions.DayCount;
import io.bpvol.internal.conventions.SwapConvention;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Reads a column of long words for one call. It remembers the few spellings that a table has. */
public final class KnownWords {
  private static final int MAX_WORDS = 32;

  private final Function<String, @Nullable Object> parser;
  private final List<UTF8String> words = new ArrayList<>();
  private final List<@Nullable Object> meanings = new ArrayList<>();

  private KnownWords(Function<String, @Nullable Object> parser) {
    this.parser = parser;
  }

  public static KnownWords dayCounts() {
    return new KnownWords(DayCount::parse);
  }

  public static KnownWords conventions() {
    return new KnownWords(SwapConvention::parse);
  }

  public @Nullable Object read(UTF8String text) {
    for (int i = 0; i < words.size(); i++) {
      UTF8String word = words.get(i);
      if (word.numBytes() == text.numBytes() && word.matchAt(text, 0)) {
        return meanings.get(i);
      }
    }
    Object meaning = parser.apply(text.toString());
    if (words.size() < MAX_WORDS) {
      words.add(text.clone());
      meanings.add(meaning);
    }
    return meaning;
  }
}
