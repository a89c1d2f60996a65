package io.bpvol.files.internal.checks;

import static io.bpvol.internal.evidence.EvidenceLimits.CLEAR_MAJORITY;

import io.bpvol.OptionType;
import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.TypeWords;
import io.bpvol.files.internal.messages.Diagnostic;
import io.bpvol.files.internal.messages.Diagnostic.Code;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.messages.Shell;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.plan.PlannedColumn;
import io.bpvol.files.internal.plan.PlannedColumn.Detail;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.internal.conventions.OptionTypes;
import io.bpvol.internal.evidence.QuoteSample;
import io.bpvol.internal.evidence.SampledQuote;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A type column of two codes, such as 0 and 1, on which vendors disagree. */
record TypeCodes(String call, String put) {
  private static final Map<String, String> OPPOSITES =
      Map.of("0", "1", "true", "false", "false", "true");

  /** The column's two codes in no order; null if it has words, or 1 and -1. */
  static @Nullable TypeCodes in(QuoteSample sample, Plan plan) {
    if (plan.indexOf(Role.OPTION_TYPE) < 0) {
      return null;
    }
    List<String> codes =
        sample.quotes().stream()
            .map(quote -> Names.folded(quote.word()))
            .filter(word -> !word.isEmpty())
            .distinct()
            .toList();
    if (codes.size() == 1 && OPPOSITES.containsKey(codes.get(0))) {
      return new TypeCodes(codes.get(0), OPPOSITES.get(codes.get(0)));
    }
    if (codes.equals(List.of("1"))
        && new TypeCodes("1", "0").byName(plan.text(Role.OPTION_TYPE)) != null) {
      return new TypeCodes("1", "0");
    }
    List<String> known = codes.stream().filter(code -> OptionTypes.parse(code) != null).toList();
    return codes.size() == 2 && (known.isEmpty() || known.equals(List.of("1")))
        ? new TypeCodes(codes.get(0), codes.get(1))
        : null;
  }

  /** Returns the codes in the order that the column's name or the prices show; else null. */
  @Nullable TypeCodes inOrder(
      String column, QuoteSample sample, List<Integer> keys, Consumer<Diagnostic> notes) {
    TypeCodes byName = byName(column);
    TypeCodes known = byName != null ? byName : byPrices(sample, keys);
    if (known != null) {
      notes.accept(
          Diagnostic.note(
              Code.TYPE_CODES,
              "In '%s', %s is a call and %s a put, as %s."
                  .formatted(
                      column,
                      Notes.quote(known.call),
                      Notes.quote(known.put),
                      byName != null ? "its name says" : "the prices show")));
    }
    return known;
  }

  /** Left alone, the code 1 would be taken for a call. */
  boolean hasOne() {
    return call.equals("1") || put.equals("1");
  }

  Finding unresolved(String column) {
    return new Finding(
            Code.TYPE_CODES,
            "'%s' holds %s and %s, and the prices do not show which is the call. Say so with --option-type. The suggestion takes 1 for the call."
                .formatted(column, Notes.quote(call), Notes.quote(put)),
            Setting.OPTION_TYPE,
            List.of("if(%s = 1, 'call', 'put')".formatted(Shell.column(column)), "COLUMN"),
            true)
        .neverOverridden();
  }

  Plan addedTo(Plan plan) {
    PlannedColumn types = plan.column(Role.OPTION_TYPE);
    return plan.withColumns(
        column ->
            column.equals(types)
                ? column.with(Detail.CALL_CODE, call).with(Detail.PUT_CODE, put)
                : column);
  }

  private @Nullable TypeCodes byPrices(QuoteSample sample, List<Integer> keys) {
    long own = sample.map(this::applyTo).signsOfTheWrongType(keys);
    long other = sample.map(swapped()::applyTo).signsOfTheWrongType(keys);
    return other > CLEAR_MAJORITY * own + 1
        ? this
        : own > CLEAR_MAJORITY * other + 1 ? swapped() : null;
  }

  /** In the order that a name such as {@code is_call} shows; null if it does not. */
  private @Nullable TypeCodes byName(String name) {
    OptionType type = TypeWords.inName(name.replaceFirst("(?i)^is", "is_"));
    if (type == null || !Stream.of(call, put).allMatch(code -> code.matches("[01]|true|false"))) {
      return null;
    }
    return call.matches("1|true") == (type == OptionType.CALL) ? this : swapped();
  }

  SampledQuote applyTo(SampledQuote quote) {
    String code = Names.folded(quote.word());
    return quote.withWord(code.equals(call) ? "call" : code.equals(put) ? "put" : code);
  }

  private TypeCodes swapped() {
    return new TypeCodes(put, call);
  }
}
