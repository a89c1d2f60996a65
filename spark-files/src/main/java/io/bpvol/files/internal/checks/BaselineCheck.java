package io.bpvol.files.internal.checks;

import static io.bpvol.files.internal.checks.Thresholds.MAX_SHARE_OF_STRAYS;
import static io.bpvol.internal.smile.ParityLimits.IMPOSSIBLE_DISCOUNT_GAP;
import static io.bpvol.internal.smile.ParityLimits.MIN_ANNUITY;
import static io.bpvol.internal.smile.ParityLimits.MIN_EVIDENCE;

import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.messages.Diagnostic.Code;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.plan.ProductKeys;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.internal.arithmetic.Logarithm;
import io.bpvol.internal.evidence.QuoteSample;
import io.bpvol.internal.evidence.SampledQuote;
import io.bpvol.internal.evidence.SampledSmile;
import io.bpvol.internal.evidence.VolScatter;
import io.bpvol.internal.evidence.VolSize;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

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
   * In logarithms, an ordinary change of the vols. Those factors make a larger one, even far from
   * the money.
   */
  private static final double MAX_DRIFT = 0.3;

  /**
   * The odds by which another reading must win. Less will do where the size of the vols favours it
   * too.
   */
  private static final double ODDS = 10_000;

  private static final double ODDS_BESIDE_THE_SIZE = 100;

  /**
   * In standard deviations. Further out, a price of one tick may have any vol up to this many times
   * the usual.
   */
  private static final double MIN_WING = 2;

  private static final double MAX_WING_VOL = 30;

  /** Another day's mix of tenors seldom lowers the median annuity by this factor. */
  private static final double MAX_ANNUITY_FALL = 4;

  /** A product whose vols the plan knows. */
  private record Move(String product, VolSize before, VolSize now, QuoteSample quotes) {
    boolean isContradiction() {
      return before.isContradictedBy(now)
          && (now.median() < before.median()
              || now.median() > MAX_WING_VOL * before.median()
              || quotes.quotes().stream().anyMatch(quote -> quote.deviations() < MIN_WING));
    }

    /**
     * Vols may triple overnight, but they fall slowly. Months that are read as years divide them by
     * 3.5.
     */
    boolean isUnlikely() {
      return now.median() < Math.min(before.median() / VolSize.CRASH, before.low());
    }

    int size() {
      return quotes.quotes().size();
    }
  }

  /**
   * Finds vols of another size. Among many products, one may have had a split, so that is only a
   * warning.
   */
  Optional<Finding> ofSize() {
    List<Move> moves = moves();
    List<Move> wrong = moves.stream().filter(Move::isContradiction).toList();
    Move first =
        (wrong.isEmpty() ? moves.stream().filter(Move::isUnlikely) : wrong.stream())
            .findFirst()
            .orElse(null);
    if (first == null) {
      return Optional.empty();
    }
    boolean isSure =
        wrong.size() > MAX_SHARE_OF_STRAYS * moves.size()
            && wrong.stream().mapToInt(Move::size).sum()
                >= Math.min(MIN_EVIDENCE, moves.stream().mapToInt(Move::size).sum());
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

  /**
   * Parity takes a factor on the prices for part of the annuity, and their vols stay right. But
   * where that leaves neither an annuity nor a discount factor, the smile is inverted without one.
   */
  Optional<Finding> ofAnnuities() {
    long smiles = 0;
    long unexplained = 0;
    for (var product : ProductKeys.split(sample, plan).entrySet()) {
      double annuity = plan.baseline().product(product.getKey()).discount();
      if (plan.isFromParity(Role.DISCOUNT) && annuity > MIN_ANNUITY) {
        QuoteSample quotes =
            product
                .getValue()
                .map(quote -> Double.isNaN(quote.discount()) ? quote.with(quote.fwd(), 1) : quote);
        boolean haveShrunk = MAX_ANNUITY_FALL * quotes.median(SampledQuote::discount) < annuity;
        for (SampledSmile smile : quotes.smiles(plan.keyIndexes())) {
          Double ratio = smile.impliedOverAssumedDiscount();
          boolean isContradicted = ratio != null && Math.abs(ratio - 1) > IMPOSSIBLE_DISCOUNT_GAP;
          unexplained +=
              smile.any().discount() == 1
                      && (isContradicted || (haveShrunk && smile.line() != null))
                  ? 1
                  : 0;
          smiles++;
        }
      }
    }
    return unexplained <= MAX_SHARE_OF_STRAYS * smiles
        ? Optional.empty()
        : Optional.of(
            finding(
                Code.WRONG_DISCOUNT,
                "Put-call parity gave annuities when the plan was made. In %d of %d smiles it now gives neither an annuity nor a discount factor, so the prices may be in another unit."
                    .formatted(unexplained, smiles),
                true));
  }

  /** Finds exchanged types, or rescaled prices, where there are no smiles to show them. */
  Optional<Finding> ofOtherReadings() {
    if (plan.usesParity()) {
      return Optional.empty();
    }
    long quotes = sample.quotes().stream().distinct().count();
    VolScatter own = scatter();
    double distance = distance();
    BaselineCheck exchanged = reading(sample.map(SampledQuote::asOtherType));
    // Prices deep in the money look regular as the other type too, but their vols are then far from
    // the plan's.
    if (exchanged.scatter().beats(own, quotes, ODDS)
        && exchanged.distance() < distance + MAX_DRIFT) {
      return Optional.of(
          finding(
              Code.WRONG_TYPE,
              "The vols are far more regular with the calls and the puts exchanged.",
              true));
    }
    if (distance <= MAX_DRIFT) {
      return Optional.empty();
    }
    Map<String, UnaryOperator<SampledQuote>> rescalings = new LinkedHashMap<>();
    rescalings.put(
        "to leave out the discount or the annuity",
        quote -> quote.withPriceTimes(quote.discount()));
    for (double scale : SCALES) {
      rescalings.put(
          "to be %s times what the plan expects".formatted(Notes.number(scale)),
          quote -> quote.withPriceTimes(1 / scale));
    }
    return rescalings.entrySet().stream()
        .filter(
            rescaling -> {
              BaselineCheck other = reading(sample.map(rescaling.getValue()));
              return other.distance() < distance
                  && other.scatter().beats(own, quotes, ODDS_BESIDE_THE_SIZE);
            })
        .findFirst()
        .map(
            rescaling ->
                finding(
                    Code.UNUSUAL_VOLS,
                    "The prices seem %s: read that way, their vols are far more regular, and nearer to the plan's."
                        .formatted(rescaling.getKey()),
                    true));
  }

  /**
   * Where every date reads both ways, the other order must not fit the plan's expiries, or the
   * vols, better.
   */
  Optional<Finding> ofDateOrder(QuoteSample inOtherOrder) {
    BaselineCheck other = reading(inOtherOrder);
    double distance = distance();
    double otherDistance = other.distance();
    long moreKnown = other.knownExpiries() - knownExpiries();
    long expiries = sample.quotes().stream().mapToDouble(SampledQuote::t).distinct().count();
    boolean isSure =
        moreKnown > 1
            || (moreKnown > 0 && otherDistance < distance + MAX_DRIFT)
            || (otherDistance < MAX_DRIFT && distance > Logarithm.of(VolSize.CRASH) + MAX_DRIFT)
            || (otherDistance < distance
                && (expiries == 0 || other.scatter().beats(scatter(), expiries, ODDS)));
    // A change of the vols that the other order would undo is worth a warning.
    return !isSure && !(distance - otherDistance > MAX_DRIFT)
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
                moves.add(new Move(name, before, now, quotes));
              }
            });
    return moves;
  }

  private static Finding finding(Code code, String evidence, boolean isSure) {
    return new Finding(code, evidence, List.of(), Set.of(), isSure);
  }
}
