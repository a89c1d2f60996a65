package io.bpvol.files.internal.checks;

import static org.apache.spark.sql.functions.lower;
import static org.apache.spark.sql.functions.when;

import io.bpvol.OptionType;
import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.TypeCells;
import io.bpvol.files.internal.cells.TypeWords;
import io.bpvol.internal.conventions.OptionTypes;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.jspecify.annotations.Nullable;

/** A type column of two codes, such as 0 and 1, on which vendors disagree. */
public record TypeCodes(String call, String put) {
  private static final Map<String, String> OPPOSITES =
      Map.of("0", "1", "true", "false", "false", "true");

  /** The column's two codes in no order; null if it has words, or 1 and -1. */
  static @Nullable TypeCodes in(Sample sample) {
    List<String> codes =
        sample.quotes().stream()
            .map(quote -> Names.folded(quote.word()))
            .filter(word -> !word.isEmpty())
            .distinct()
            .toList();
    if (codes.size() == 1 && OPPOSITES.containsKey(codes.get(0))) {
      return new TypeCodes(codes.get(0), OPPOSITES.get(codes.get(0)));
    }
    List<String> known = codes.stream().filter(code -> OptionTypes.parse(code) != null).toList();
    return codes.size() == 2 && (known.isEmpty() || known.equals(List.of("1")))
        ? new TypeCodes(codes.get(0), codes.get(1))
        : null;
  }

  /** In the order that the prices show; null if they do not. */
  @Nullable TypeCodes byPrices(Sample sample, List<Integer> keys) {
    long own = faults(sample, keys);
    long other = swapped().faults(sample, keys);
    return other >= 3 * own + 2 ? this : own >= 3 * other + 2 ? swapped() : null;
  }

  /** In the order that a name such as {@code is_call} shows; null if it does not. */
  @Nullable TypeCodes byName(String name) {
    OptionType type = TypeWords.inName(name.replaceFirst("(?i)^is", "is_"));
    if (type == null || !Stream.of(call, put).allMatch(code -> code.matches("[01]|true|false"))) {
      return null;
    }
    return call.matches("1|true") == (type == OptionType.CALL) ? this : swapped();
  }

  Quote applyTo(Quote quote) {
    String code = Names.folded(quote.word());
    return quote.withWord(code.equals(call) ? "call" : code.equals(put) ? "put" : code);
  }

  Column applyTo(Column type) {
    Column code = lower(TypeCells.of(type.cast("string")));
    return when(code.equalTo(call), "call").when(code.equalTo(put), "put").otherwise(code);
  }

  private TypeCodes swapped() {
    return new TypeCodes(put, call);
  }

  private long faults(Sample sample, List<Integer> keys) {
    Sample typed = sample.map(this::applyTo);
    return typed.quotes().stream().filter(Quote::isFarBelowIntrinsic).count()
        + typed.smiles(keys).stream()
            .flatMap(smile -> smile.curves().stream())
            .mapToLong(PriceCurve::wrongWay)
            .sum();
  }
}
