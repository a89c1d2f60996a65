package io.bpvol.files.internal.checks;

import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.Trait;
import io.bpvol.files.internal.messages.Diagnostic;
import io.bpvol.files.internal.messages.Diagnostic.Code;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.sample.SampledColumn;
import io.bpvol.files.internal.sample.TableSample;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.internal.evidence.FactorVerdict;
import io.bpvol.internal.evidence.QuoteSample;
import io.bpvol.internal.evidence.SampledSmile;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Whether the premiums include a column that is named like an annuity or a discount factor. */
public final class Annuities {
  private Annuities() {}

  /** Returns the unused columns of numbers with such names, where the plan has no discount yet. */
  public static List<String> candidates(Plan plan, TableSample table) {
    boolean isOpen =
        (!plan.has(Role.DISCOUNT) || plan.fitsDiscountForExercise()) && !plan.has(Role.RATE);
    return isOpen ? named(plan, table).map(SampledColumn::name).toList() : List.of();
  }

  static Stream<SampledColumn> named(Plan plan, TableSample table) {
    return table
        .unused(plan)
        .filter(column -> column.profile().most(Trait.NUMBER))
        .filter(
            column ->
                Names.stem(column.name())
                    .matches(".*(annuity|discount).*|df|dfactor|discfactor|pv01|pvbp|level"));
  }

  /** Returns the place of the first candidate that the premiums include; -1 if there is none. */
  static int included(
      QuoteSample sample,
      List<SampledSmile> smiles,
      List<String> names,
      Consumer<Diagnostic> notes) {
    for (int factor = 0; factor < names.size(); factor++) {
      String name = names.get(factor);
      FactorVerdict verdict = FactorVerdict.of(sample, smiles, factor);
      notes.accept(
          switch (verdict) {
            case INCLUDED ->
                note(
                    "The prices show that they include '%s', so it is the discount."
                        .formatted(name),
                    "If not",
                    "1");
            case NOT_INCLUDED ->
                note(
                    "The prices show that they do not include '%s', so it was not used."
                        .formatted(name),
                    "To use it",
                    name);
            case UNKNOWN ->
                note("'%s' was not used.".formatted(name), "If the prices include it", name);
          });
      if (verdict == FactorVerdict.INCLUDED) {
        return factor;
      }
    }
    return -1;
  }

  private static Diagnostic note(String evidence, String condition, String discount) {
    return Diagnostic.note(Code.ANNUITY, evidence)
        .suggesting(condition, Setting.DISCOUNT, discount);
  }
}
