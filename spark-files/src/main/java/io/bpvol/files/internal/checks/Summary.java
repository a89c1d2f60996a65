package io.bpvol.files.internal.checks;

import static io.bpvol.files.internal.checks.Thresholds.MAX_SHARE_OF_STRAYS;
import static io.bpvol.files.internal.messages.Notes.count;
import static java.util.stream.Collectors.joining;

import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.Unit;
import io.bpvol.files.internal.messages.Diagnostic;
import io.bpvol.files.internal.messages.Diagnostic.Code;
import io.bpvol.files.internal.options.Addition;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.plan.SmileKey;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.internal.smile.SmileVols;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What became of some rows.
 *
 * @param statuses the number of rows with each, the commonest first
 * @param examples the first few for each status that has no vol
 */
public record Summary(
    Map<String, Long> statuses, Map<String, List<String>> examples, Map<Count, Long> counts) {
  public static final String UNREADABLE = "unreadable";
  public static final String INCONSISTENT_SMILE = SmileVols.INCONSISTENT_SMILE;
  public static final String CROSSED = SmileVols.CROSSED;
  public static final String IMPLAUSIBLE = "implausible";

  /** No status: the key of the examples of smiles whose calls and puts disagree. */
  public static final String DISAGREEING = "disagreeing";

  public static final String BAD_CURVE = "bad_curve";
  public static final String NO_CURVE = "no_curve";
  public static final String FUTURE = "future";
  public static final String CABINET = "cabinet";
  public static final String UNKNOWN_CONTRACT = "unknown_contract";
  public static final String UNKNOWN_TYPE = "unknown_option_type";

  /** What is counted besides the statuses. */
  public enum Count {
    /** The rows whose forward is too large for a decimal rate. */
    LARGE_FORWARDS,
    THIN_ROWS,
    UNPAIRED_ROWS,
    FITTED_SMILES,
    /** Their future has no price. */
    SMILES_WITHOUT_FUTURE,
    /** Their discount was taken as 1. */
    UNDETERMINED_SMILES,
    /** They keep their vols, although their calls and puts disagree. */
    DISAGREEING_SMILES,
    INCONSISTENT_SMILES,
    /** The swaptions that end well after their curve's last date. */
    PAST_THE_CURVE,
    /** The swaptions on a term rate that the discount curve projects. */
    WITHOUT_PROJECTION,
    ON_A_ZERO_CURVE
  }

  public static boolean hasVol(String status) {
    return status.equals("ok") || status.equals("at_intrinsic");
  }

  public long rows() {
    return statuses.values().stream().mapToLong(Long::longValue).sum();
  }

  /** A future is no option, and so lacks no vol. */
  public boolean hasRowWithoutVol() {
    return !statuses.keySet().stream().allMatch(status -> hasVol(status) || status.equals(FUTURE));
  }

  /** Returns whether the default unit is in use, and many forwards are too large for it. */
  public boolean doubtsTheUnit(Plan plan) {
    return !plan.isGiven(Setting.UNIT)
        && plan.unit() == Unit.DECIMAL
        && get(Count.LARGE_FORWARDS) > MAX_SHARE_OF_STRAYS * rows();
  }

  /** Returns the count of each status, then examples of what the user can fix in the input. */
  public List<String> lines() {
    String each =
        statuses.entrySet().stream()
            .map(count -> count.getValue() + " " + count.getKey())
            .collect(joining(", "));
    List<String> lines =
        new ArrayList<>(List.of(count(rows(), "row") + (each.isEmpty() ? "" : ": " + each)));
    for (String status : List.of(UNREADABLE, IMPLAUSIBLE, BAD_CURVE, INCONSISTENT_SMILE)) {
      examplesOf(status).forEach(example -> lines.add("  " + status + ": " + example));
    }
    return lines;
  }

  /** Returns what the rows say of a plan. Some of that holds only if they are all the rows. */
  public List<Diagnostic> diagnostics(Plan plan, boolean areAllRows) {
    List<Diagnostic> found = new ArrayList<>(areAllRows ? ofAllRows(plan) : List.of());
    if (statuses.containsKey(UNKNOWN_TYPE)) {
      found.add(
          Diagnostic.note(
              Code.UNKNOWN_TYPE,
              "Unknown option types: %s. Translate them with an expression in --option-type, such as if(side = 'Kauf', 'call', 'put')."
                  .formatted(String.join(", ", examplesOf(UNKNOWN_TYPE)))));
    }
    if (statuses.containsKey(UNKNOWN_CONTRACT)) {
      found.add(
          Diagnostic.warning(
              Code.SUMMARY,
              "No rule gives the expiry of some contracts, such as %s. List them with their expiries in a file, and give it as --contracts."
                  .formatted(String.join(", ", examplesOf(UNKNOWN_CONTRACT)))));
    }
    String ofWhat = areAllRows ? "" : " of the sample";
    if (get(Count.PAST_THE_CURVE) > 0) {
      found.add(
          Diagnostic.warning(
              Code.CURVE_EXTRAPOLATED,
              "In %s%s, the swap ends well past the curve's last date, so the forward and the vol rest on extrapolation. Give a longer curve."
                  .formatted(count(get(Count.PAST_THE_CURVE), "row"), ofWhat)));
    }
    if (get(Count.WITHOUT_PROJECTION) > 0) {
      found.add(
          Diagnostic.warning(
              Code.NO_PROJECTION,
              "In %s%s, the floating rate is a term rate, and one curve both discounts and projects it. The forward may then be off by the basis, and the vol by far more. Give the overnight curve as --curve, and the term rate's as --projection."
                  .formatted(count(get(Count.WITHOUT_PROJECTION), "row"), ofWhat)));
    }
    if (get(Count.ON_A_ZERO_CURVE) > 0) {
      found.add(
          Diagnostic.warning(
              Code.ZERO_CURVE,
              "In %s%s, every rate of the curve is 0, as when a download has failed. Check --curve."
                  .formatted(count(get(Count.ON_A_ZERO_CURVE), "row"), ofWhat)));
    }
    if (doubtsTheUnit(plan)) {
      found.add(
          Diagnostic.warning(
              Code.WRONG_UNIT,
              "The forwards do not look like decimal rates (0.031 for 3.1%), so bp_vol may be wrong. Set --unit to percent, bp or price."));
    }
    return found;
  }

  private List<Diagnostic> ofAllRows(Plan plan) {
    List<Diagnostic> found = new ArrayList<>();
    if (plan.usesFutures() && get(Count.SMILES_WITHOUT_FUTURE) > 0) {
      found.add(
          Diagnostic.note(
              Code.SUMMARY,
              "The future of %s has no single price, so put-call parity gave the forward.%s"
                  .formatted(
                      count(get(Count.SMILES_WITHOUT_FUTURE), "smile"),
                      get(Count.UNPAIRED_ROWS) == 0
                          ? ""
                          : " %s had no call-put pair either, and got the status missing. Give the futures' prices with --futures."
                              .formatted(count(get(Count.UNPAIRED_ROWS), "row")))));
    } else if (plan.usesParity()
        && !plan.usesFutures()
        && get(Count.FITTED_SMILES) + get(Count.UNPAIRED_ROWS) > 0) {
      found.add(
          Diagnostic.note(
              Code.SUMMARY,
              "%s were implied from put-call parity for %s.%s"
                  .formatted(
                      plan.isFromParity(Role.FWD) ? "Forwards" : "Discounts",
                      count(get(Count.FITTED_SMILES), "smile"),
                      get(Count.UNPAIRED_ROWS) == 0 || plan.fitsDiscountForExercise()
                          ? ""
                          : " %s had no call-put pair in the smile, and got the status missing. Rows form a smile if they share %s, unless --group-by names other columns."
                              .formatted(
                                  count(get(Count.UNPAIRED_ROWS), "row"),
                                  Stream.concat(
                                          plan.smileKeys().stream().map(SmileKey::column),
                                          Stream.of("the expiry"))
                                      .distinct()
                                      .collect(joining(", "))))));
    }
    if (get(Count.UNDETERMINED_SMILES) > 0) {
      found.add(
          Diagnostic.note(
              Code.DISCOUNT_ASSUMED,
              "In %s the quotes do not determine the discount, so it is 1, and early exercise counts for nothing. If you know it, pass --rate, --discount or --discount-curve."
                  .formatted(count(get(Count.UNDETERMINED_SMILES), "smile"))));
    }
    if (get(Count.DISAGREEING_SMILES) > 0) {
      found.add(
          Diagnostic.warning(
              Code.CALLS_AND_PUTS_DISAGREE,
              "In %s, calls and puts disagree beyond their ticks and spreads. The first is: %s. %s"
                  .formatted(
                      count(get(Count.DISAGREEING_SMILES), "smile"),
                      examplesOf(DISAGREEING).get(0),
                      plan.usesFutures()
                          ? "The future's price may be from another time, or some quotes are stale."
                          : plan.isFromParity(Role.FWD)
                              ? "Check --rate, --exercise and --group-by; or some quotes are stale."
                              : "The forward may be from another time: check --fwd.")));
    }
    if (statuses.containsKey(INCONSISTENT_SMILE)) {
      found.add(
          Diagnostic.warning(
              Code.MIXED_SMILES,
              "No single forward and discount explain %s%s. The first is: %s. Remove repeated quotes, check the units, or name the columns that tell underlyings apart with --group-by."
                  .formatted(
                      count(statuses.getOrDefault(INCONSISTENT_SMILE, 0L), "row"),
                      get(Count.INCONSISTENT_SMILES) == 0
                          ? ""
                          : ", which include "
                              + count(get(Count.INCONSISTENT_SMILES), "whole smile"),
                      examplesOf(INCONSISTENT_SMILE).get(0))));
    }
    if (get(Count.THIN_ROWS) > 0) {
      Diagnostic thin =
          Diagnostic.note(
              Code.SUMMARY,
              "The vol of %s is thin: its time value is within a tick or the spread, or it has no bid."
                  .formatted(count(get(Count.THIN_ROWS), "row")));
      found.add(
          plan.adds(Addition.QUALITY)
              ? thin
              : thin.suggesting(
                  "To see which",
                  Setting.ADD,
                  String.valueOf(plan.withQuality().options().get(Setting.ADD))));
    }
    if (rows() > 0 && statuses.keySet().stream().noneMatch(Summary::hasVol)) {
      String status = statuses.keySet().iterator().next();
      found.add(
          Diagnostic.warning(
              Code.SUMMARY,
              "No row has a vol. The commonest reason is %s. For example: %s."
                  .formatted(status, examplesOf(status).get(0))));
    }
    return found;
  }

  private List<String> examplesOf(String status) {
    return examples.getOrDefault(status, List.of());
  }

  private long get(Count count) {
    return counts.getOrDefault(count, 0L);
  }
}
