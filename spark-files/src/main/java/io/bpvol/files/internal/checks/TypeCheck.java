package io.bpvol.files.internal.checks;

import static io.bpvol.files.internal.checks.Thresholds.CLEAR_MAJORITY;
import static io.bpvol.files.internal.checks.Thresholds.MAX_PARITY_SLOPE_GAP;
import static io.bpvol.files.internal.checks.Thresholds.MIN_PARITY_SLOPE;
import static io.bpvol.internal.smile.ParityLimits.MIN_EVIDENCE;

import io.bpvol.OptionType;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.TypeWords;
import io.bpvol.files.internal.messages.Diagnostic.Code;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.sample.TableSample;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.internal.conventions.OptionTypes;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.Predicate;

/** Calls fall with the strike, and puts rise. */
record TypeCheck(List<Smile> smiles, Plan plan, TableSample table) {

  Optional<Finding> run() {
    List<PriceCurve> curves =
        smiles.stream()
            .flatMap(smile -> smile.curves().stream())
            .filter(curve -> curve.rightWay() + curve.wrongWay() >= MIN_EVIDENCE - 1)
            .toList();
    Predicate<PriceCurve> isReversed =
        curve -> curve.wrongWay() >= CLEAR_MAJORITY * curve.rightWay();
    if (mostOf(curves, isReversed)) {
      return Optional.of(reversed(curves.stream().filter(isReversed).findFirst().orElseThrow()));
    }
    if (plan.indexOf(Role.OPTION_TYPE) >= 0) {
      return Optional.empty();
    }
    if (mostOf(
        curves,
        curve ->
            curve.turns() == 1
                && curve.wrongWay() >= MIN_EVIDENCE - 1
                && (CLEAR_MAJORITY + 1) * curve.wrongWay() >= curve.rightWay())) {
      return Optional.of(
          finding(
              "The prices both rise and fall with the strike, so they are not all of one type: they are straddles, or puts below the forward and calls above it. Say which with --option-type.",
              "if(%s < %s, 'put', 'call')"
                  .formatted(plan.operand(Role.STRIKE), plan.operand(Role.FWD))));
    }
    return smiles.stream().anyMatch(TypeCheck::hasTwoPricesAStrike)
        ? Optional.of(
            finding(
                "Strikes have two prices that differ as a call and a put do, but no column gives the type. Name it with --option-type.",
                "COLUMN"))
        : Optional.empty();
  }

  /** Two steps the wrong way may be chance, unless a price is far below its intrinsic value too. */
  private boolean mostOf(List<PriceCurve> curves, Predicate<PriceCurve> isWrong) {
    long steps = curves.stream().filter(isWrong).mapToLong(PriceCurve::wrongWay).sum();
    boolean isBacked =
        smiles.stream()
            .flatMap(smile -> smile.quotes().stream())
            .anyMatch(Quote::isFarBelowIntrinsic);
    return CLEAR_MAJORITY * curves.stream().filter(isWrong.negate()).count() < curves.size()
        && (steps >= MIN_EVIDENCE || isBacked);
  }

  private Finding reversed(PriceCurve curve) {
    boolean areCalls = curve.type() == OptionType.CALL;
    int last = curve.strikes().length - 1;
    String evidence =
        "The prices that were taken as %s %s with the strike (%s at %s, %s at %s), so they are %s. Give the type with --option-type."
            .formatted(
                areCalls ? "calls" : "puts",
                areCalls ? "rise" : "fall",
                Notes.number(curve.prices()[0]),
                Notes.number(curve.strikes()[0]),
                Notes.number(curve.prices()[last]),
                Notes.number(curve.strikes()[last]),
                areCalls ? "puts" : "calls");
    String other = areCalls ? "put" : "call";
    int column = plan.indexOf(Role.OPTION_TYPE);
    if (column < 0) {
      return finding(evidence, other);
    }
    String word =
        table.columns().get(column).cells().stream()
            .filter(
                cell ->
                    OptionTypes.parse(TypeWords.word(cell)) == curve.type()
                        && cell.matches("[^'\\\\]*"))
            .findFirst()
            .orElse("");
    return finding(
        evidence + " Options on a price that is 100 less a rate are the opposite type on the rate.",
        "if(%s = '%s', '%s', '%s')"
            .formatted(plan.operand(Role.OPTION_TYPE), word, other, areCalls ? "call" : "put"));
  }

  private static Finding finding(String evidence, String type) {
    return new Finding(
        Code.WRONG_TYPE, evidence, Setting.OPTION_TYPE, List.of(type, "COLUMN"), true);
  }

  private static boolean hasTwoPricesAStrike(Smile smile) {
    NavigableMap<Double, List<Double>> prices = smile.prices(OptionType.CALL);
    double[] slopes =
        prices.entrySet().stream()
            .filter(strike -> strike.getValue().size() == 2)
            .mapToDouble(
                strike ->
                    Math.abs(
                        (strike.getValue().get(0) - strike.getValue().get(1))
                            / (strike.getKey() - smile.any().fwd())))
            .toArray();
    double median = Sample.median(Arrays.stream(slopes));
    long inliers =
        Arrays.stream(slopes)
            .filter(slope -> Math.abs(slope / median - 1) < MAX_PARITY_SLOPE_GAP)
            .count();
    return median > MIN_PARITY_SLOPE && inliers >= MIN_EVIDENCE && 2 * inliers > prices.size();
  }
}
