package io.bpvol.files.internal.checks;

import static io.bpvol.files.internal.checks.Thresholds.MAX_DISTANCE_AT_THE_MONEY;
import static io.bpvol.files.internal.checks.Thresholds.MAX_RELATIVE_SLOPE_ERROR;
import static io.bpvol.files.internal.checks.Thresholds.MAX_SLOPE;
import static io.bpvol.files.internal.checks.Thresholds.MIN_ANNUITY_POWER;
import static io.bpvol.files.internal.checks.Thresholds.MIN_ANNUITY_RANGE;
import static io.bpvol.internal.smile.ParityLimits.CERTAIN_Z_SCORE;
import static io.bpvol.internal.smile.ParityLimits.SIGNIFICANT_Z_SCORE;

import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.Trait;
import io.bpvol.files.internal.messages.Diagnostic;
import io.bpvol.files.internal.messages.Diagnostic.Code;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.sample.SampledColumn;
import io.bpvol.files.internal.sample.TableSample;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.internal.smile.ParityEstimate;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Whether the premiums include a column that is named like an annuity or a discount factor. */
public final class Annuities {
  private enum Verdict {
    INCLUDED,
    NOT_INCLUDED,
    UNKNOWN
  }

  private Annuities() {}

  /** Returns the unused columns of numbers with such names. */
  public static List<String> candidates(Plan plan, TableSample table) {
    return table
        .unused(plan)
        .filter(
            column ->
                (!plan.has(Role.DISCOUNT) || plan.fitsDiscountForExercise())
                    && !plan.has(Role.RATE)
                    && column.profile().most(Trait.NUMBER))
        .map(SampledColumn::name)
        .filter(
            name ->
                Names.stem(name)
                    .matches(".*(annuity|discount).*|df|dfactor|discfactor|pv01|pvbp|level"))
        .toList();
  }

  /** Returns the place of the first candidate that the premiums include; -1 if there is none. */
  static int included(
      Sample sample, List<Smile> smiles, List<String> names, Consumer<Diagnostic> notes) {
    for (int factor = 0; factor < names.size(); factor++) {
      String name = names.get(factor);
      Verdict verdict = verdict(sample, smiles, factor);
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
      if (verdict == Verdict.INCLUDED) {
        return factor;
      }
    }
    return -1;
  }

  private static Diagnostic note(String evidence, String condition, String discount) {
    return Diagnostic.note(Code.ANNUITY, evidence)
        .suggesting(condition, Setting.DISCOUNT, discount);
  }

  /** By parity, else by the slopes, else by how the premiums near the money go with the factor. */
  private static Verdict verdict(Sample sample, List<Smile> smiles, int factor) {
    int[] votes =
        smiles.stream()
            .mapToInt(smile -> vote(smile, smile.any().factors().get(factor)))
            .filter(vote -> vote != 0)
            .toArray();
    int balance = IntStream.of(votes).sum();
    if (votes.length == 0) {
      return power(sample, factor) > MIN_ANNUITY_POWER ? Verdict.INCLUDED : Verdict.UNKNOWN;
    }
    return 2 * Math.abs(balance) <= votes.length
        ? Verdict.UNKNOWN
        : balance > 0 ? Verdict.INCLUDED : Verdict.NOT_INCLUDED;
  }

  private static int vote(Smile smile, double factor) {
    if (!(factor > 0)) {
      return 0;
    }
    ParityEstimate line = smile.line();
    if (line != null && Math.abs(factor - 1) > CERTAIN_Z_SCORE * line.discountError()) {
      // The nearer quarter of the way between the two answers.
      double room = Math.abs(factor - 1) / 4;
      return Math.abs(line.discount() - factor)
              < Math.min(
                  room,
                  MAX_RELATIVE_SLOPE_ERROR * factor + SIGNIFICANT_Z_SCORE * line.discountError())
          ? 1
          : Math.abs(line.discount() - 1) < Math.min(room, MAX_RELATIVE_SLOPE_ERROR) ? -1 : 0;
    }
    double steepness = smile.steepness();
    return steepness > MAX_SLOPE && steepness < (1 + MAX_RELATIVE_SLOPE_ERROR) * factor ? 1 : 0;
  }

  /** The slope of the log of the vol in the log of the factor, within each expiry. */
  private static double power(Sample sample, int factor) {
    double covariance = 0;
    double variance = 0;
    for (List<Quote> expiry : sample.grouped(Quote::t)) {
      List<Quote> near =
          expiry.stream()
              .filter(
                  quote ->
                      quote.factors().get(factor) > 0
                          && Math.abs(quote.fwd() - quote.strike())
                              < MAX_DISTANCE_AT_THE_MONEY
                                  * quote.price()
                                  / quote.factors().get(factor)
                          && quote.vol() > 0)
              .toList();
      DoubleSummaryStatistics logs =
          near.stream()
              .mapToDouble(quote -> Math.log(quote.factors().get(factor)))
              .summaryStatistics();
      if (logs.getMax() - logs.getMin() > Math.log(MIN_ANNUITY_RANGE)) {
        for (Quote quote : near) {
          double step = Math.log(quote.factors().get(factor)) - logs.getAverage();
          covariance += step * Math.log(quote.vol());
          variance += step * step;
        }
      }
    }
    return covariance / variance;
  }
}
