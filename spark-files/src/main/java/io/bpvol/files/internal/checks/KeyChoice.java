package io.bpvol.files.internal.checks;

import static io.bpvol.files.internal.checks.Thresholds.MIN_QUOTES_IN_A_WHOLE_SMILE;
import static io.bpvol.internal.smile.ParityLimits.MIN_EVIDENCE;

import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.plan.Decision.Origin;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.plan.SmileKey;
import io.bpvol.files.internal.plan.SmileKey.Kind;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Chooses the smile keys. Rows that a column tells apart are not one smile until prices show it.
 */
record KeyChoice(Sample sample, List<SmileKey> candidates, String asOfColumn) {
  KeyChoice(Sample sample, Plan draft) {
    this(sample, draft.smileKeys(), draft.text(Role.AS_OF));
  }

  /** Returns the indexes of the keys to group by. */
  List<Integer> keys() {
    List<Integer> kept =
        new ArrayList<>(
            indexes().filter(i -> candidates.get(i).origin() == Origin.USER).boxed().toList());
    indexes().filter(i -> !kept.contains(i) && isUseful(i, kept)).forEachOrdered(kept::add);
    return kept;
  }

  private boolean isUseful(int index, List<Integer> kept) {
    SmileKey key = candidates.get(index);
    List<Integer> more = Stream.concat(kept.stream(), Stream.of(index)).toList();
    if (key.origin() == Origin.PRICES) {
      // Its name says nothing, so it must explain all that contradicts one smile.
      return pairedRows(more) > 0 && contradictions(more) == 0 && contradictions(kept) > 0;
    }
    // A timestamp tells its day already.
    if (key.kind() == Kind.DAY && kept.contains(index - 1)) {
      return false;
    }
    // Quotes of two days have two times to expiry, however few pairs each day has.
    if (key.kind() == Kind.DAY && key.column().equals(asOfColumn)) {
      return true;
    }
    long paired = pairedRows(kept);
    long values = sample.quotes().stream().map(quote -> quote.keys().get(index)).distinct().count();
    boolean keepsPairs =
        paired > 0
            ? 2 * pairedRows(more) > paired
            : values <= Math.max(1, sample.quotes().size() / MIN_EVIDENCE);
    // Without pairs, only the forwards tell one underlying from another.
    return keepsPairs
        || (key.kind() == Kind.FORWARD && paired == 0)
        || (key.kind() == Kind.VALUE && 2 * rowsInTwoSidedSmiles(more) > sample.quotes().size());
  }

  private long pairedRows(List<Integer> keys) {
    return rowsBesideAnotherType(
        sample.grouped(quote -> List.of(quote.expiry(), quote.strike(), quote.keys(keys))), 2);
  }

  /** A column that names each option, or each side, leaves no such smiles. */
  private long rowsInTwoSidedSmiles(List<Integer> keys) {
    return rowsBesideAnotherType(sample.byExpiry(keys), MIN_QUOTES_IN_A_WHOLE_SMILE);
  }

  private static long rowsBesideAnotherType(Collection<List<Quote>> groups, int minSize) {
    return groups.stream()
        .filter(
            group ->
                group.size() >= minSize && group.stream().map(Quote::word).distinct().count() > 1)
        .mapToLong(List::size)
        .sum();
  }

  /**
   * Returns how many options have two prices, or a price that moves the wrong way with the strike.
   */
  private long contradictions(List<Integer> keys) {
    return sample.byExpiry(keys).stream()
        .map(Smile::new)
        .mapToLong(
            smile ->
                smile.curves().stream()
                    .mapToLong(
                        curve ->
                            curve.wrongWay()
                                + smile.prices(curve.type()).size()
                                - curve.strikes().length)
                    .sum())
        .sum();
  }

  private IntStream indexes() {
    return IntStream.range(0, candidates.size());
  }
}
