package io.bpvol.files.internal.checks;

import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.options.StrikeScales;
import io.bpvol.files.internal.plan.Decision;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.plan.ProductKeys;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.internal.evidence.QuoteSample;
import io.bpvol.internal.evidence.SampledQuote;
import io.bpvol.internal.evidence.StrikeScale;
import io.bpvol.internal.listed.Contracts;
import io.bpvol.internal.listed.Notation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Some smiles of every family of listed options, of which a sample of the rows would miss many.
 *
 * @param asWritten by family, with the strikes as the input has them
 */
public record FamilyQuotes(Plan draft, Map<String, QuoteSample> asWritten) {
  public static FamilyQuotes of(Plan draft, Probe probe) {
    Plan unscaled = draft.with(Setting.STRIKE_SCALE, Decision.given("1")).withoutDiscountCurve();
    return new FamilyQuotes(draft, ProductKeys.split(probe.eachFamily(unscaled), draft));
  }

  /**
   * Returns the draft with a scale for each family. An expression gives the strikes as they are.
   */
  public Plan withStrikeScales() {
    if (draft.column(Role.STRIKE) == null) {
      return draft;
    }
    List<Integer> keys = draft.keyIndexes();
    Map<String, Double> inferred = new TreeMap<>();
    asWritten.forEach(
        (family, own) ->
            inferred.put(family, StrikeScale.of(own, keys, Contracts.notation(family))));
    String scales = draft.options().strikeScales().completedBy(inferred).toString();
    return draft.with(
        Setting.STRIKE_SCALE,
        draft.isGiven(Setting.STRIKE_SCALE)
            ? Decision.given(scales)
            : new Decision(
                scales,
                Decision.Origin.CONTRACT,
                "Divided by this, each family's strikes are in the unit of its prices."));
  }

  /** Returns the quotes with the strikes and the smile keys of the finished plan. */
  public QuoteSample readBy(Plan plan) {
    StrikeScales scales = plan.options().strikeScales();
    List<Integer> keys = plan.smileKeys().stream().map(draft.smileKeys()::indexOf).toList();
    List<SampledQuote> quotes = new ArrayList<>();
    asWritten.forEach(
        (family, own) -> {
          Notation notation = Contracts.notation(family);
          double scale = plan.column(Role.STRIKE) == null ? 1 : scales.of(family, notation);
          for (SampledQuote quote : own.quotes()) {
            quotes.add(
                quote
                    .withKeys(keys)
                    .withStrike(Notation.strike(quote.strike(), scale, notation.strikeStep())));
          }
        });
    return new QuoteSample(quotes, false);
  }
}
