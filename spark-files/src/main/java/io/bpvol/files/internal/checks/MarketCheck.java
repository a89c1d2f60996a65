package io.bpvol.files.internal.checks;

import static io.bpvol.files.internal.checks.Thresholds.MAX_RATE_VOL;
import static io.bpvol.internal.smile.ParityLimits.MIN_ANNUITY;
import static io.bpvol.internal.smile.ParityLimits.MIN_EVIDENCE;
import static java.util.stream.Collectors.partitioningBy;

import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.Trait;
import io.bpvol.files.internal.cells.Unit;
import io.bpvol.files.internal.messages.Diagnostic.Code;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.sample.SampledColumn;
import io.bpvol.files.internal.sample.TableSample;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.internal.evidence.ColumnEvidence;
import io.bpvol.internal.evidence.QuoteSample;
import io.bpvol.internal.evidence.SampledQuote;
import io.bpvol.internal.evidence.SampledSmile;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Where parity cannot show the prices' scale, their vols must still be some market's.
 *
 * @param sample with its forwards
 */
record MarketCheck(QuoteSample sample, List<SampledSmile> smiles, Plan plan, TableSample table) {
  Optional<Finding> run() {
    Map<Boolean, List<SampledSmile>> byParity =
        smiles.stream()
            .collect(
                partitioningBy(
                    smile ->
                        smile.impliedOverAssumedDiscount() != null
                            || smile.any().discount() > MIN_ANNUITY));
    QuoteSample confirmed = joined(byParity.getOrDefault(true, List.of()));
    QuoteSample open = joined(byParity.getOrDefault(false, List.of())).withVols();
    // Smiles that show no annuity speak for the whole table.
    return open.quotes().isEmpty() || confirmed.median(SampledQuote::discount) <= MIN_ANNUITY
        ? Optional.empty()
        : missingAnnuity(open).or(() -> packedTicks(open));
  }

  private Optional<Finding> missingAnnuity(QuoteSample open) {
    List<String> annuities =
        Annuities.named(plan, table)
            .filter(column -> QuoteSample.median(Arrays.stream(column.numbers())) > MIN_ANNUITY)
            .map(SampledColumn::name)
            .toList();
    boolean hasDiscount =
        plan.usesCurve() || (plan.has(Role.DISCOUNT) && !plan.isFromParity(Role.DISCOUNT));
    if (hasDiscount || plan.unit() == Unit.PRICE || (annuities.isEmpty() && !areSwaptions())) {
      return Optional.empty();
    }
    // A rate of 40% may have a vol of as much.
    boolean isImpossible =
        open.median(
                    quote ->
                        quote.vol()
                            / Math.max(MAX_RATE_VOL * plan.unit().one(), Math.abs(quote.fwd())))
                > 1
            && open.quotes().size() >= Math.min(MIN_EVIDENCE, sample.withVols().quotes().size());
    String evidence =
        "%s, so the premiums were taken as rates. Their median vol is then %s bp%s. If they include the annuity, give it with --discount, or give --curve. If they do not, set --discount to 1."
            .formatted(
                annuities.isEmpty()
                    ? "These look like swaptions, but nothing gives their annuity"
                    : "The column '%s' was not used".formatted(annuities.get(0)),
                Notes.number(open.median(SampledQuote::vol) * plan.unit().inBasisPoints()),
                isImpossible ? ", which no rates market has" : "");
    return Optional.of(
        new Finding(
                Code.NO_ANNUITY,
                evidence,
                Setting.DISCOUNT,
                Stream.concat(annuities.stream(), Stream.of("COLUMN_OR_NUMBER")).toList(),
                isImpossible)
            .neverOverridden());
  }

  private boolean areSwaptions() {
    SampledColumn types = table.column(plan, Role.OPTION_TYPE);
    return (types == null
                ? Stream.of(plan.text(Role.OPTION_TYPE))
                : types.cells().stream().distinct())
            .anyMatch(
                word -> word.matches("(?is).*\\b(swaption.*|pay(ers?)?|rec(eive(rs?)?)?)\\b.*"))
        || table
            .unused(plan)
            .anyMatch(
                column ->
                    Role.TENOR.rank(column.header()) == 0 && column.profile().has(Trait.FILLED));
  }

  /** The digits could be chance, so the vols must be too high as well: above the forward itself. */
  private Optional<Finding> packedTicks(QuoteSample open) {
    SampledColumn prices = table.column(plan, Role.PRICE);
    int denominator =
        prices == null || plan.has(Role.NOTIONAL)
            ? 0
            : ColumnEvidence.packedDenominator(prices.numbers());
    if (denominator == 0 || !(open.median(quote -> quote.vol() - Math.abs(quote.fwd())) > 0)) {
      return Optional.empty();
    }
    int base = denominator < 10 ? 10 : 100;
    return Optional.of(
        new Finding(
            Code.TICKS,
            "The prices are whole numbers whose last digits never reach %d, and their vols exceed the forward. So they look like points and ticks of 1/%d, with nothing between them. Convert them in --price, or name their column there to take them as they are."
                .formatted(denominator, denominator),
            Setting.PRICE,
            List.of(
                "floor(%1$s / %2$d) + %1$s %% %2$d / %3$d"
                    .formatted(plan.operand(Role.PRICE), base, denominator)),
            true));
  }

  private static QuoteSample joined(List<SampledSmile> some) {
    return new QuoteSample(some.stream().flatMap(smile -> smile.quotes().stream()).toList(), false);
  }
}
