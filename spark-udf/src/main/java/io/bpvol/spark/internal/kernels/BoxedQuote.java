package io.bpvol.spark.internal.kernels;

import io.bpvol.Bachelier;
import io.bpvol.OptionType;
import io.bpvol.internal.american.AnyExercise;
import io.bpvol.internal.conventions.Exercise;
import io.bpvol.internal.conventions.OptionTypes;
import org.jspecify.annotations.Nullable;

/** A quote as a plain UDF gets it: boxed, and without casts. */
public final class BoxedQuote {
  private final double price;
  private final double fwd;
  private final double strike;
  private final double t;
  private final @Nullable OptionType type;
  private final double discount;
  private boolean missing;

  public BoxedQuote(
      @Nullable Object price,
      @Nullable Object fwd,
      @Nullable Object strike,
      @Nullable Object t,
      @Nullable Object type,
      @Nullable Object discount) {
    this.missing = type == null;
    this.price = number(price);
    this.fwd = number(fwd);
    this.strike = number(strike);
    this.t = number(t);
    this.type =
        type instanceof Number sign
            ? OptionTypes.ofSign(sign.doubleValue())
            : OptionTypes.parse(String.valueOf(type));
    this.discount = number(discount);
  }

  public @Nullable Double normalVol() {
    return orNull(Bachelier.normalVol(price, fwd, strike, t, type, discount));
  }

  public @Nullable Double bpVol() {
    return orNull(Bachelier.bpVol(price, fwd, strike, t, type, discount));
  }

  public String status() {
    return missing
        ? "missing"
        : AnyExercise.STATUSES.get(
            AnyExercise.status(price, fwd, strike, t, type, discount, Exercise.EUROPEAN));
  }

  private double number(@Nullable Object value) {
    Number number = value instanceof Number given ? given : Texts.number(String.valueOf(value));
    missing |= number == null;
    return number == null ? Double.NaN : number.doubleValue();
  }

  private static @Nullable Double orNull(double vol) {
    return Double.isNaN(vol) ? null : vol;
  }
}
