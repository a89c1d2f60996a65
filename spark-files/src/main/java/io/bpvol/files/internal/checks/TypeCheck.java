package io.bpvol.files.internal.checks;

import io.bpvol.OptionType;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.TypeWords;
import io.bpvol.files.internal.messages.Diagnostic.Code;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.sample.TableSample;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.internal.conventions.OptionTypes;
import io.bpvol.internal.evidence.PriceCurve;
import io.bpvol.internal.evidence.SampledSmile;
import io.bpvol.internal.evidence.TypeEvidence;
import java.util.List;
import java.util.Optional;

/** Calls fall with the strike, and puts rise. */
record TypeCheck(List<SampledSmile> smiles, Plan plan, TableSample table) {

  Optional<Finding> run() {
    TypeEvidence prices = new TypeEvidence(smiles);
    PriceCurve reversed = prices.reversedCurve();
    if (reversed != null) {
      return Optional.of(reversed(reversed));
    }
    if (plan.indexOf(Role.OPTION_TYPE) >= 0) {
      return Optional.empty();
    }
    if (prices.riseAndFall()) {
      return Optional.of(
          finding(
              "The prices both rise and fall with the strike, so they are not all of one type: they are straddles, or puts below the forward and calls above it. Say which with --option-type.",
              "if(%s < %s, 'put', 'call')"
                  .formatted(plan.operand(Role.STRIKE), plan.operand(Role.FWD))));
    }
    return smiles.stream().anyMatch(SampledSmile::hasTwoPricesAStrike)
        ? Optional.of(
            finding(
                "Strikes have two prices that differ as a call and a put do, but no column gives the type. Name it with --option-type.",
                "COLUMN"))
        : Optional.empty();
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
}
