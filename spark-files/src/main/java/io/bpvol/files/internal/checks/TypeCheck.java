package io.bpvol.files.internal.checks;

import io.bpvol.OptionType;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.TypeCells;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.messages.Shell;
import io.bpvol.files.internal.options.Setting;
import io.bpvol.files.internal.roles.Mapping;
import io.bpvol.internal.conventions.OptionTypes;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Calls fall with the strike, and puts rise. */
record TypeCheck(List<Smile> smiles, Mapping mapping) {
  private static final Set<Setting> OVERRIDES = Set.of(Setting.OPTION_TYPE);

  Optional<Finding> run() {
    List<PriceCurve> curves =
        smiles.stream()
            .flatMap(smile -> smile.curves().stream())
            .filter(curve -> curve.rightWay() + curve.wrongWay() >= 2)
            .toList();
    if (mostOf(curves, curve -> curve.wrongWay() >= 3 * curve.rightWay())) {
      return Optional.of(
          reversed(
              curves.stream()
                  .filter(curve -> curve.wrongWay() >= 3 * curve.rightWay())
                  .findFirst()
                  .orElseThrow()));
    }
    if (mapping.columns().containsKey(Role.OPTION_TYPE)) {
      return Optional.empty();
    }
    if (mostOf(
        curves,
        curve ->
            curve.turns() == 1
                && curve.wrongWay() >= 2
                && 4 * curve.wrongWay() >= curve.rightWay())) {
      return Optional.of(
          new Finding(
              "The prices both rise and fall with the strike, so they are not all of one type: they are straddles, or puts below the forward and calls above it. Say which with --option-type.",
              "--option-type "
                  + Shell.word(
                      "if(%s < %s, 'put', 'call')".formatted(name(Role.STRIKE), name(Role.FWD))),
              OVERRIDES,
              true));
    }
    return smiles.stream().anyMatch(TypeCheck::hasTwoPricesAStrike)
        ? Optional.of(
            new Finding(
                "Strikes have two prices that differ as a call and a put do, but no column gives the type. Name it with --option-type.",
                "--option-type COLUMN",
                OVERRIDES,
                true))
        : Optional.empty();
  }

  /** Two steps the wrong way may be chance, unless a price is far below its intrinsic value too. */
  private boolean mostOf(List<PriceCurve> curves, Predicate<PriceCurve> isWrong) {
    long steps = curves.stream().filter(isWrong).mapToLong(PriceCurve::wrongWay).sum();
    boolean isBacked =
        smiles.stream()
            .flatMap(smile -> smile.quotes().stream())
            .anyMatch(Quote::isFarBelowIntrinsic);
    return 3 * curves.stream().filter(isWrong).count() > 2L * curves.size()
        && (steps > 2 || isBacked);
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
    String word =
        Stream.ofNullable(mapping.columns().get(Role.OPTION_TYPE))
            .filter(column -> !mapping.holdsSymbols(column))
            .flatMap(column -> mapping.table().sampleOf(column).stream())
            .filter(
                cell ->
                    OptionTypes.parse(TypeCells.word(cell)) == curve.type() && !cell.contains("'"))
            .findFirst()
            .orElse("WORD");
    String other = areCalls ? "put" : "call";
    String cure =
        mapping.columns().containsKey(Role.OPTION_TYPE)
            ? Shell.word(
                "if(%s = '%s', '%s', '%s')"
                    .formatted(name(Role.OPTION_TYPE), word, other, areCalls ? "call" : "put"))
            : other;
    return new Finding(
        evidence
            + (mapping.columns().containsKey(Role.OPTION_TYPE)
                ? " Options on a price that is 100 less a rate are the opposite type on the rate."
                : ""),
        "--option-type " + cure,
        OVERRIDES,
        true);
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
    double usual = Sample.median(Arrays.stream(slopes));
    long agreeing =
        Arrays.stream(slopes).filter(slope -> Math.abs(slope / usual - 1) < 0.15).count();
    return usual > 0.3 && agreeing >= 3 && 2 * agreeing > prices.size();
  }

  private String name(Role role) {
    return mapping.columns().containsKey(role)
        ? Shell.column(mapping.name(role))
        : mapping.typed().getOrDefault(role, "FORWARD");
  }
}
