package io.bpvol.files.internal.plan;

import static java.util.stream.Collectors.joining;

import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.plan.PlannedColumn.Content;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.internal.evidence.VolSize;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** A plan for people to read. */
public final class PlanText {
  private PlanText() {}

  /** Returns one line that says what plays each role. */
  public static String roles(Plan plan) {
    return Stream.of(Role.values())
        .filter(plan::has)
        .map(
            role ->
                role
                    + " = "
                    + source(plan, role)
                    + (role == Role.T && plan.holds(role, Content.DAYS) ? " / 365" : ""))
        .collect(joining(", ", "Columns: ", ""));
  }

  private static String source(Plan plan, Role role) {
    if (role == Role.FWD && plan.usesFutures()) {
      return "the future's";
    }
    return plan.isFromCurve(role)
        ? "the curve's"
        : plan.isFromContract(role) ? "the contract's" : plan.text(role);
  }

  /** Returns each decision's option, value, origin and evidence. */
  public static List<List<String>> decisions(Plan plan) {
    List<List<String>> decisions = new ArrayList<>();
    plan.decisions()
        .forEach(
            (setting, decision) ->
                decisions.add(
                    List.of(
                        setting.toString(),
                        decision.value(),
                        PlanJson.word(decision.origin()),
                        decision.evidence())));
    if (plan.isListed() && !plan.isGiven(Setting.TICK)) {
      decisions.add(
          List.of("tick", "contract", "contract", "Each product has its exchange's tick."));
    }
    plan.baseline()
        .products()
        .forEach((name, product) -> decisions.addAll(decisions(name, product).toList()));
    for (SmileKey key : plan.smileKeys()) {
      decisions.add(List.of("smile key", key.column(), PlanJson.word(key.origin()), meaning(key)));
    }
    plan.curves()
        .forEach(
            (setting, curve) ->
                decisions.add(
                    List.of(
                        setting + " columns",
                        curve.pillar() + ", " + curve.value() + meaning(curve.swaps()),
                        "name",
                        "")));
    return decisions;
  }

  /** Returns a table of the decisions, and a table of the columns. */
  public static String tables(Plan plan) {
    List<List<String>> decisions = new ArrayList<>(decisions(plan));
    decisions.add(0, List.of("option", "value", "origin", "evidence"));
    List<List<String>> columns = new ArrayList<>(List.of(List.of("column", "type", "content")));
    for (PlannedColumn column : plan.columns()) {
      columns.add(
          List.of(
              column.name(),
              column.type(),
              PlanJson.word(column.content()),
              column.details().entrySet().stream()
                  .map(detail -> PlanJson.word(detail.getKey()) + " = " + detail.getValue())
                  .collect(joining(", "))));
    }
    return aligned(decisions) + "\n" + aligned(columns);
  }

  private static Stream<List<String>> decisions(String name, Product product) {
    String ofWhat = name.isEmpty() ? "" : " of " + name;
    VolSize vols = product.vols();
    return Stream.of(
            row("tick" + ofWhat, product.tick(), "Its prices are multiples of this step."),
            row("max-vol" + ofWhat, product.maxVol(), "A larger vol is implausible."),
            row(
                "usual vol" + ofWhat,
                vols == null ? 0 : vols.median(),
                "A day whose vols are of another size contradicts the plan."))
        .flatMap(Optional::stream);
  }

  private static Optional<List<String>> row(String option, double value, String evidence) {
    return value > 0 && Double.isFinite(value)
        ? Optional.of(
            List.of(
                option, Notes.exactNumber(value), PlanJson.word(Decision.Origin.PRICES), evidence))
        : Optional.empty();
  }

  private static String meaning(SmileKey key) {
    return switch (key.kind()) {
      case VALUE -> "Each value has its own smiles.";
      case TIMESTAMP -> "Each date and time has its own smiles.";
      case DAY -> "Each day has its own smiles.";
      case EXPIRY -> "Each expiry has its own smiles.";
      case FORWARD -> "Each forward has its own smiles.";
      case SYMBOL -> "Each root and expiry in the symbols has its own smiles.";
    };
  }

  private static String aligned(List<List<String>> rows) {
    Map<Integer, Integer> widths = new HashMap<>();
    for (List<String> row : rows) {
      IntStream.range(0, row.size()).forEach(i -> widths.merge(i, row.get(i).length(), Math::max));
    }
    return rows.stream()
        .map(row -> padded(row, widths))
        // A header must not move the terminal's cursor or change its colours.
        .map(line -> line.replaceAll("\\p{Cc}", " ").stripTrailing() + "\n")
        .collect(joining());
  }

  private static String meaning(CurvePlan.@Nullable ParSwaps swaps) {
    return swaps == null
        ? ""
        : " (par rates; unit: %s; convention: %s)".formatted(swaps.unit(), swaps.convention());
  }

  private static String padded(List<String> row, Map<Integer, Integer> widths) {
    return IntStream.range(0, row.size())
        .mapToObj(i -> StringUtils.rightPad(row.get(i), widths.getOrDefault(i, 0)))
        .collect(joining("  "));
  }
}
