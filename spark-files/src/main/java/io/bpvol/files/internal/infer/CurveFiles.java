package io.bpvol.files.internal.infer;

import io.bpvol.files.internal.cells.Cells;
import io.bpvol.files.internal.cells.FileColumns;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.messages.Diagnostic;
import io.bpvol.files.internal.messages.Diagnostic.Code;
import io.bpvol.files.internal.plan.CurvePlan;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.sample.SampledColumn;
import io.bpvol.files.internal.sample.TableSample;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.internal.conventions.ConventionText;
import io.bpvol.internal.conventions.SwapConvention;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Infers which file gives the trades their discount curve, and which their projection curve.
 *
 * @param files by the option that names each
 */
record CurveFiles(Map<Setting, Inspector.OtherFile> files, Plan plan, TableSample trades) {
  Map<Setting, CurvePlan> infer(Consumer<Diagnostic> notes) {
    Map<Setting, CurvePlan> curves = new EnumMap<>(Setting.class);
    files.forEach(
        (setting, file) -> {
          if (!Setting.curveFiles().contains(setting)) {
            return;
          }
          TableSample sample = file.sample();
          CurveRules rules =
              new CurveRules(
                  String.valueOf(plan.options().get(setting)),
                  sample.with(sample.where(column -> !FileColumns.includes(column.header()))),
                  file.reading());
          CurvePlan curve = rules.infer(setting == Setting.PROJECTION, plan, convention(setting));
          curves.put(setting, curve);
          CurvePlan.ParSwaps swaps = curve.swaps();
          boolean isAlone = setting == Setting.CURVE && files.size() == 1;
          if (isAlone && swaps != null && !swaps.hasOneConvention()) {
            // Each convention's own quotes project, and its currency's overnight quotes discount.
            curves.put(Setting.PROJECTION, curve);
          } else if (isAlone && swaps == null && rules.hasProjection()) {
            curves.put(Setting.PROJECTION, rules.infer(true, plan, null));
            notes.accept(
                Diagnostic.note(
                    Code.CURVE, "The curve's column 'projection' is the floating rate's curve."));
          }
          if (setting != Setting.PROJECTION && !curve.sharedKeys().isEmpty()) {
            notes.accept(
                Diagnostic.note(
                    Code.CURVE,
                    "Trades find their curve by " + String.join(", ", curve.sharedKeys()) + "."));
          }
        });
    return curves;
  }

  /** Returns the convention of par rates that name none; null if the trades do not show it. */
  private @Nullable String convention(Setting file) {
    SampledColumn column = trades.column(plan, Role.CONVENTION);
    List<String> known =
        (column == null ? Stream.of(plan.text(Role.CONVENTION)) : column.cells().stream())
            .map(Cells::clean)
            .distinct()
            .filter(text -> SwapConvention.parse(text) != null)
            .toList();
    if (known.stream().map(ConventionText::name).distinct().count() != 1) {
      return null;
    }
    String convention = known.size() == 1 ? known.get(0) : ConventionText.name(known.get(0));
    String overnight = ConventionText.overnight(convention);
    boolean onlyDiscounts = file == Setting.CURVE && files.size() > 1;
    return onlyDiscounts && !ConventionText.name(convention).equals(overnight)
        ? overnight
        : convention;
  }
}
