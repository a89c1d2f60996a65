package io.bpvol.files.internal.checks;

import static io.bpvol.files.internal.checks.Thresholds.MAX_REPEATED_STRIKES;

import io.bpvol.OptionType;
import io.bpvol.internal.conventions.Exercise;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Gathers one smile's calls and puts by strike, in any order, for its {@link ParityFit}. */
public final class StrikePrices {
  private static final class Strike {
    double lowCall = Double.POSITIVE_INFINITY;
    double highCall;
    double lowPut = Double.POSITIVE_INFINITY;
    double highPut;
    double t = Double.POSITIVE_INFINITY;
    double discount = Double.POSITIVE_INFINITY;
    boolean isAmerican;
  }

  private final TreeMap<Double, Strike> strikes = new TreeMap<>();

  /** A number that is unknown is NaN. A price of 0 stands for no trade. */
  public void add(
      double strike,
      double price,
      @Nullable OptionType type,
      double t,
      double discount,
      boolean isAmerican) {
    if (!(price > 0) || Double.isNaN(strike)) {
      return;
    }
    Strike at = strikes.computeIfAbsent(strike + 0.0, key -> new Strike());
    if (type == OptionType.CALL) {
      at.lowCall = Math.min(at.lowCall, price);
      at.highCall = Math.max(at.highCall, price);
    } else if (type == OptionType.PUT) {
      at.lowPut = Math.min(at.lowPut, price);
      at.highPut = Math.max(at.highPut, price);
    }
    at.t = t < at.t ? t : at.t;
    at.discount = discount < at.discount ? discount : at.discount;
    at.isAmerican |= isAmerican;
  }

  /** Returns null if the pairs give no forward. See {@link ParityFit#of} for the argument. */
  public @Nullable ParityFit fit(boolean mustFit) {
    List<CallAndPut> pairs = new ArrayList<>();
    List<Strike> paired = new ArrayList<>();
    strikes.forEach(
        (strike, at) -> {
          if (at.highCall > 0 && at.highPut > 0) {
            pairs.add(
                new CallAndPut(
                    strike, (at.lowCall + at.highCall) / 2, (at.lowPut + at.highPut) / 2));
            paired.add(at);
          }
        });
    ParityFit fit =
        ParityFit.of(
            pairs,
            paired.stream().mapToDouble(at -> at.t).filter(Double::isFinite).min().orElse(0),
            Sample.median(paired.stream().mapToDouble(at -> at.discount)),
            paired.stream().anyMatch(at -> at.isAmerican) ? Exercise.AMERICAN : Exercise.EUROPEAN,
            mustFit);
    long repeats =
        paired.stream().filter(at -> at.lowCall != at.highCall || at.lowPut != at.highPut).count();
    return fit == null || repeats == 0
        ? fit
        : fit.atBest(
            repeats > MAX_REPEATED_STRIKES * pairs.size()
                ? ParityFit.Agreement.MIXED
                : ParityFit.Agreement.STRAY_QUOTE);
  }
}
