package io.bpvol.files.internal.checks;

import static io.bpvol.internal.smile.ParityLimits.MIN_EVIDENCE;

import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.plan.Decision.Origin;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.plan.SmileKey;
import io.bpvol.files.internal.plan.SmileKey.Kind;
import io.bpvol.internal.evidence.KeyEvidence;
import io.bpvol.internal.evidence.QuoteSample;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Chooses the smile keys. Rows that a column tells apart are not one smile until prices show it.
 */
record KeyChoice(QuoteSample sample, List<SmileKey> candidates, String asOfColumn) {
  KeyChoice(QuoteSample sample, Plan draft) {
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
    KeyEvidence prices = new KeyEvidence(sample);
    List<Integer> more = Stream.concat(kept.stream(), Stream.of(index)).toList();
    if (key.origin() == Origin.PRICES) {
      // Its name says nothing, so it must explain all that contradicts one smile.
      return prices.pairedRows(more) > 0
          && prices.contradictions(more) == 0
          && prices.contradictions(kept) > 0;
    }
    // A timestamp tells its day already.
    if (key.kind() == Kind.DAY && kept.contains(index - 1)) {
      return false;
    }
    // Quotes of two days have two times to expiry, however few pairs each day has.
    if (key.kind() == Kind.DAY && key.column().equals(asOfColumn)) {
      return true;
    }
    long paired = prices.pairedRows(kept);
    long values = sample.quotes().stream().map(quote -> quote.keys().get(index)).distinct().count();
    boolean keepsPairs =
        paired > 0
            ? 2 * prices.pairedRows(more) > paired
            : values <= Math.max(1, sample.quotes().size() / MIN_EVIDENCE);
    // Without pairs, only the forwards tell one underlying from another.
    return keepsPairs
        || (key.kind() == Kind.FORWARD && paired == 0)
        || (key.kind() == Kind.VALUE
            && 2 * prices.rowsInTwoSidedSmiles(more) > sample.quotes().size());
  }

  private IntStream indexes() {
    return IntStream.range(0, candidates.size());
  }
}
