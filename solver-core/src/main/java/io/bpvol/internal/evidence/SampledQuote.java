package io.bpvol.internal.evidence;

import static io.bpvol.internal.evidence.EvidenceLimits.MIN_SHARE_OF_INTRINSIC;

import io.bpvol.Bachelier;
import io.bpvol.OptionType;
import io.bpvol.internal.conventions.Exercise;
import io.bpvol.internal.conventions.OptionTypes;
import io.bpvol.internal.inversion.Signs;
import io.bpvol.internal.smile.SmileQuotes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A row of a {@link QuoteSample}. A number that is still unknown is NaN.
 *
 * @param spread the ask less the bid, or 0
 * @param word its type, as the file has it
 * @param keys the value of each column that may tell smiles apart
 * @param factors the value of each column that may be a discount
 */
public record SampledQuote(
    double price,
    double spread,
    double fwd,
    double strike,
    double t,
    String word,
    double discount,
    boolean isAmerican,
    String expiry,
    List<String> keys,
    List<Double> factors) {
  public @Nullable OptionType type() {
    return OptionTypes.parse(word);
  }

  List<String> keys(List<Integer> some) {
    return some.stream().map(keys::get).toList();
  }

  static SmileQuotes asColumns(List<SampledQuote> quotes) {
    SmileQuotes columns = new SmileQuotes();
    for (SampledQuote each : quotes) {
      Exercise exercise = each.isAmerican ? Exercise.AMERICAN : Exercise.EUROPEAN;
      columns.add(each.price, each.fwd, each.strike, each.t, each.type(), each.discount, exercise);
      columns.setMarket(each.price - each.spread / 2, each.price + each.spread / 2);
    }
    return columns;
  }

  public double intrinsic() {
    return type() == OptionType.STRADDLE
        ? Math.abs(fwd - strike)
        : Math.max(Signs.of(type()) * (fwd - strike), 0);
  }

  /** By more than a stale quote or a discount factor that was left out would be. */
  public boolean isFarBelowIntrinsic() {
    return price < MIN_SHARE_OF_INTRINSIC * discount * intrinsic();
  }

  public double vol() {
    return Bachelier.normalVol(price, fwd, strike, t, type(), discount);
  }

  /**
   * Returns the strike's distance from the forward, in standard deviations by the quote's own vol.
   */
  public double deviations() {
    return Math.abs(strike - fwd) / (vol() * Math.sqrt(t));
  }

  /** Returns a call as a put, and a put as a call. */
  public SampledQuote asOtherType() {
    return type() == OptionType.CALL
        ? withWord("put")
        : type() == OptionType.PUT ? withWord("call") : this;
  }

  /** Returns the quote with only some of its keys. */
  public SampledQuote withKeys(List<Integer> some) {
    return new SampledQuote(
        price, spread, fwd, strike, t, word, discount, isAmerican, expiry, keys(some), factors);
  }

  public SampledQuote withPriceTimes(double factor) {
    return new SampledQuote(
        factor * price,
        factor * spread,
        fwd,
        strike,
        t,
        word,
        discount,
        isAmerican,
        expiry,
        keys,
        factors);
  }

  public SampledQuote withWord(String other) {
    return new SampledQuote(
        price, spread, fwd, strike, t, other, discount, isAmerican, expiry, keys, factors);
  }

  public SampledQuote with(double otherFwd, double otherDiscount) {
    return new SampledQuote(
        price, spread, otherFwd, strike, t, word, otherDiscount, isAmerican, expiry, keys, factors);
  }

  public SampledQuote withStrike(double other) {
    return new SampledQuote(
        price, spread, fwd, other, t, word, discount, isAmerican, expiry, keys, factors);
  }
}
