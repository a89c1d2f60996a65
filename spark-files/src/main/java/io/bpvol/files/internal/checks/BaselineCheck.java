package io.bpvol.files.internal.checks;

import static io.bpvol.files.internal.checks.Thresholds.MAX_SHARE_OF_STRAYS;
import static io.bpvol.internal.smile.ParityLimits.MIN_EVIDENCE;

import io.bpvol.files.internal.messages.Diagnostic.Code;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.plan.ProductKeys;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.internal.evidence.QuoteSample;
import io.bpvol.internal.evidence.SampledQuote;
import io.bpvol.internal.evidence.VolScatter;
import io.bpvol.internal.evidence.VolSize;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Checks a day's vols against those that the plan recorded, and against other readings of the day's
 * own quotes.
 *
 * @param sample with its forwards
 */
record BaselineCheck(QuoteSample sample, Plan plan) {
  /** The factors by which a changed unit multiplies the prices alone. */
  private static final List<Double> SCALES = List.of(0.01, 0.1, 10.0, 100.0);

  /**
   * In logarithms. Such a factor moves a vol by more, even two standard deviations from the money.
   */
  private static final double MIN_DISTANCE_OF_A_SCALE = 0.3;

  /** A product whose vols the plan knows. */
  private record Move(String product, VolSize before, VolSize now, int quotes) {
    boolean isContradiction() {
      return before.isContradictedBy(now);
    }
  }

  /**
   * Finds vols of another size. Among many products, one may have had a split, so that is only a
   * warning.
   */
  Optional<Finding> ofSize() {
    List<Move> moves = moves();
    List<Move> wrong = moves.stream().filter(Move::isContradiction).toList();
    if (wrong.isEmpty()) {
      return Optional.empty();
    }
    Move first = wrong.get(0);
    boolean isSure =
        wrong.size() > MAX_SHARE_OF_STRAYS * moves.size()
            && wrong.stream().mapToInt(Move::quotes).sum()
                >= Math.min(MIN_EVIDENCE, moves.stream().mapToInt(Move::quotes).sum());
    return Optional.of(
        finding(
            Code.UNUSUAL_VOLS,
            "The normal vols%s are about %s at the money, and were about %s when the plan was made. A unit, a scale or a format may have changed."
                .formatted(
                    first.product.isEmpty() ? "" : " of " + Notes.quote(first.product),
                    Notes.number(first.now.median()),
                    Notes.number(first.before.median())),
            isSure));
  }

  /** Finds exchanged types, or rescaled prices, where there are no smiles to show them. */
  Optional<Finding> ofOtherReadings() {
    if (plan.usesParity()) {
      return Optional.empty();
    }
    long quotes = sample.quotes().stream().distinct().count();
    VolScatter own = scatter();
    if (reading(sample.map(SampledQuote::asOtherType)).scatter().beats(own, quotes)) {
      return Optional.of(
          finding(
              Code.WRONG_TYPE,
              "The vols are far more regular with the calls and the puts exchanged.",
              true));
    }
    double distance = distance();
    return SCALES.stream()
        .filter(scale -> distance > MIN_DISTANCE_OF_A_SCALE)
        .filter(
            scale -> {
              BaselineCheck other = reading(sample.map(quote -> quote.withPriceTimes(1 / scale)));
              return other.distance() < distance && other.scatter().beats(own, quotes);
            })
        .findFirst()
        .map(
            scale ->
                finding(
                    Code.UNUSUAL_VOLS,
                    "The prices seem to be %s times what the plan expects: without that factor, their vols are far more regular, and nearer to the plan's."
                        .formatted(Notes.number(scale)),
                    true));
  }

  /**
   * Where every date reads both ways, the other order must not fit the plan's expiries, or the
   * vols, better.
   */
  Optional<Finding> ofDateOrder(QuoteSample inOtherOrder) {
    BaselineCheck other = reading(inOtherOrder);
    boolean isNearer = other.distance() < distance();
    long moreKnown = other.knownExpiries() - knownExpiries();
    long expiries = sample.quotes().stream().mapToDouble(SampledQuote::t).distinct().count();
    boolean isSure =
        moreKnown > 1
            || (isNearer
                && (moreKnown > 0 || expiries == 0 || other.scatter().beats(scatter(), expiries)));
    // Vols that have doubled, and that the other order explains, are worth a word.
    return !isSure && !(distance() - other.distance() > Math.log(2))
        ? Optional.empty()
        : Optional.of(
            finding(
                    Code.WRONG_FORMAT,
                    "The dates could have the day or the month first, and the other order than the plan's fits %s better. Give the right one with --date-format."
                        .formatted(moreKnown > 0 ? "the expiries that the plan knows" : "the vols"),
                    isSure)
                .overriddenBy(Setting.DATE_FORMAT));
  }

  private BaselineCheck reading(QuoteSample other) {
    return new BaselineCheck(other, plan);
  }

  private long knownExpiries() {
    return sample.quotes().stream()
        .map(SampledQuote::expiry)
        .distinct()
        .filter(plan.baseline().expiries()::contains)
        .count();
  }

  private VolScatter scatter() {
    return VolScatter.of(ProductKeys.split(sample, plan).values());
  }

  /** Returns how far the vols are from the plan's; infinity if no product that it knows has one. */
  private double distance() {
    double median =
        QuoteSample.median(moves().stream().mapToDouble(move -> move.before.distanceTo(move.now)));
    return Double.isNaN(median) ? Double.POSITIVE_INFINITY : median;
  }

  private List<Move> moves() {
    List<Move> moves = new ArrayList<>();
    ProductKeys.split(sample, plan)
        .forEach(
            (name, quotes) -> {
              VolSize before = plan.baseline().product(name).vols();
              VolSize now = before == null ? null : VolSize.of(quotes);
              if (before != null && now != null) {
                moves.add(new Move(name, before, now, quotes.quotes().size()));
              }
            });
    return moves;
  }

  private static Finding finding(Code code, String evidence, boolean isSure) {
    return new Finding(code, evidence, List.of(), Set.of(), isSure);
  }
}
