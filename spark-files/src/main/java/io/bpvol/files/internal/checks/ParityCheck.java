package io.bpvol.files.internal.checks;

import static io.bpvol.internal.smile.ParityLimits.MIN_EVIDENCE;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.messages.Diagnostic.Code;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.plan.SmileKey.Kind;
import io.bpvol.files.internal.sample.SampledColumn;
import io.bpvol.files.internal.sample.TableSample;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.internal.evidence.QuoteSample;
import io.bpvol.internal.smile.ParityFit;
import io.bpvol.internal.smile.ParityFit.Agreement;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** Parity needs calls and puts at the same strikes, in one unit, and one underlying a smile. */
record ParityCheck(QuoteSample sample, List<Integer> keys, Plan plan, TableSample table) {
  /** Each column that is tried as a key costs a look at the sample. */
  private static final int MAX_TRIED_KEYS = 4;

  Optional<Finding> run() {
    Map<Agreement, Long> smiles =
        sample.fits(keys, plan.withKeys(List.of()).smilePolicy()).stream()
            .map(ParityFit::agreement)
            .filter(agreement -> agreement != Agreement.UNPAIRED)
            .collect(groupingBy(agreement -> agreement, counting()));
    long paired = smiles.values().stream().mapToLong(Long::longValue).sum();
    if (paired == 0 && sample.isComplete() && table.rows() > 0) {
      Role role = plan.isFromParity(Role.FWD) ? Role.FWD : Role.DISCOUNT;
      return Optional.of(
          new Finding(
                  Code.NO_PARITY,
                  "Found no column for %s, and parity gives none: it needs calls and puts at the same strikes and time. Name one with %s. %s"
                      .formatted(role, role.flag(), plan.lookup().describe()),
                  role.setting(),
                  List.of("COLUMN_OR_NUMBER"),
                  true)
              .neverOverridden());
    }
    long impossible = smiles.getOrDefault(Agreement.IMPOSSIBLE, 0L);
    if (2 * impossible > paired && plan.isFromParity(Role.FWD)) {
      return Optional.of(
          new Finding(
                  Code.WRONG_UNIT,
                  "In %d of %d smiles, put-call parity implies a forward far beyond the strikes, or a discount that no interest rate gives. So the prices are in another unit than the strikes: convert the strikes in --strike, or divide the prices with --notional."
                      .formatted(impossible, paired),
                  Setting.STRIKE,
                  List.of(
                      plan.operand(Role.STRIKE) + " / 100",
                      plan.operand(Role.STRIKE) + " / 1000",
                      "COLUMN_OR_EXPRESSION"),
                  true)
              .neverOverridden());
    }
    long mixed = smiles.getOrDefault(Agreement.MIXED, 0L);
    return 2 * mixed <= paired
        ? Optional.empty()
        : Optional.of(
            new Finding(
                Code.MIXED_SMILES,
                "In %d of %d smiles a strike has several prices, or is at the money far from the forward, so a smile may mix underlyings or times. Name the columns that tell them apart with --group-by. %s"
                    .formatted(mixed, paired, plan.lookup().describe()),
                Setting.GROUP_BY,
                Stream.concat(likelyKeys(), Stream.of("COLUMNS")).toList(),
                !plan.hasGivenKeys()));
  }

  /** Returns the keys so far with one more column, those with the fewest values first. */
  private Stream<String> likelyKeys() {
    String known =
        plan.smileKeys().stream()
            .filter(key -> key.kind() == Kind.VALUE)
            .map(key -> key.column() + ",")
            .collect(joining());
    ToLongFunction<SampledColumn> values = column -> column.cells().stream().distinct().count();
    return table
        .unused(plan)
        .filter(
            column ->
                values.applyAsLong(column) > 1
                    && MIN_EVIDENCE * values.applyAsLong(column) <= table.rows())
        .sorted(Comparator.comparingLong(values))
        .limit(MAX_TRIED_KEYS)
        .map(column -> known + column.name());
  }
}
