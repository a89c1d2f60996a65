package io.bpvol.files.internal.query;

import static java.util.stream.Collectors.joining;
import static org.apache.spark.sql.functions.abs;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.when;

import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.Unit;
import io.bpvol.files.internal.messages.Diagnostic.Code;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.internal.conventions.Exercise;
import io.bpvol.internal.smile.ParityFit.Agreement;
import io.bpvol.spark.internal.columns.Calls;
import io.bpvol.spark.internal.smiles.SmileResult;
import io.bpvol.spark.internal.smiles.WordCodes;
import java.io.Serializable;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** The warnings that bear on each row. In a query they are a set of bits, one for each code. */
public final class VolNotes {
  private VolNotes() {}

  /**
   * Returns the plan's warnings on its mapping, which hold for every row, with those of each row's
   * curve and smile.
   */
  static Column of(Plan plan, QuoteColumns quote) {
    Map<Code, Column> conditions = new EnumMap<>(Code.class);
    if (plan.usesCurve()) {
      conditions.put(Code.CURVE_EXTRAPOLATED, col(CurveJoin.IS_PAST_THE_CURVE));
      conditions.put(Code.NO_PROJECTION, col(CurveJoin.LACKS_PROJECTION));
      conditions.put(Code.ZERO_CURVE, col(CurveJoin.HAS_ZERO_CURVE));
    }
    if (plan.checksSmiles()) {
      conditions.put(
          Code.CALLS_AND_PUTS_DISAGREE,
          SmileResult.AGREEMENT
              .column()
              .equalTo(List.of(Agreement.values()).indexOf(Agreement.DISAGREES)));
      conditions.put(
          Code.DISCOUNT_ASSUMED,
          SmileResult.IS_DETERMINED.column().equalTo(false).and(quote.discount().isNotNull()));
    }
    if (!plan.has(Role.DISCOUNT) && !plan.has(Role.RATE) && plan.has(Role.EXERCISE)) {
      conditions.put(
          Code.DISCOUNT_ASSUMED,
          WordCodes.ofExercise(quote.exercise()).equalTo(Exercise.code(Exercise.AMERICAN)));
    }
    if (!plan.isGiven(Setting.UNIT) && plan.unit() == Unit.DECIMAL) {
      conditions.put(Code.WRONG_UNIT, abs(quote.fwd()).geq(Unit.DECIMAL.maxRate()));
    }
    plan.baseline().warnings().forEach(code -> conditions.put(code, lit(true)));
    return conditions.entrySet().stream()
        .map(condition -> bit(condition.getKey(), condition.getValue()))
        .reduce(lit(0L), Column::bitwiseOR);
  }

  /** Returns the set of one code where a condition holds, and else the empty set. */
  public static Column bit(Code code, Column condition) {
    return when(condition, bit(code)).otherwise(0L);
  }

  /** Returns the codes with commas between them; NULL for the empty set. */
  public static Column text(Column bits) {
    return Calls.pure(new Speller(new HashMap<>()), "spell", DataTypes.StringType, bits);
  }

  @SuppressWarnings("EnumOrdinal")
  private static long bit(Code code) {
    return 1L << code.ordinal();
  }

  /** Generated code calls this. */
  public record Speller(Map<Long, UTF8String> known) implements Serializable {
    public @Nullable UTF8String spell(long bits) {
      return bits == 0 ? null : known.computeIfAbsent(bits, Speller::codes);
    }

    private static UTF8String codes(long bits) {
      return UTF8String.fromString(
          Stream.of(Code.values())
              .filter(code -> (bits & bit(code)) != 0)
              .map(code -> code.name().toLowerCase(Locale.ROOT))
              .sorted()
              .collect(joining(",")));
    }

    @Override
    public String toString() {
      return "notes";
    }
  }
}
