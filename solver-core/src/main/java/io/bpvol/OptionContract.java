package io.bpvol;

import io.bpvol.internal.listed.Contract;
import io.bpvol.internal.listed.Contracts;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One month of an exchange's option on a future, by the exchange's rules.
 *
 * <p>A symbol is the product and then the month, as in {@code OZNF26}, {@code "LO JAN26"} or {@code
 * "SR3 202601"}. Bloomberg's symbols, such as {@code "TYF6C 110 Comdty"}, work too.
 *
 * @param product the exchange's code, such as OZN
 * @param family what a constant maturity runs across, such as ZN. A weekly has the family of its
 *     monthly, and a mid-curve is a family of its own.
 * @param expiry the last trading day
 * @param expiryTime when trading ends on that day, on the exchange's clock
 * @param future the underlying, such as ZNH26, or CLF26-CLG26 for a spread
 * @param exercise american or european
 * @param margined whether the premium is margined like a future, and so is not discounted
 * @param tick the step of the premium, in the future's unit
 * @param multiplier the cash that one point of premium is worth
 * @since 0.4.0
 */
public record OptionContract(
    String product,
    String family,
    LocalDate expiry,
    ZonedDateTime expiryTime,
    String future,
    String exercise,
    boolean margined,
    double tick,
    double multiplier) {

  /**
   * Returns the contract of a symbol whose year has two or four digits.
   *
   * @param symbol such as OZNF26
   * @return the contract; nothing for a product or a month that the rules do not cover
   */
  public static Optional<OptionContract> of(String symbol) {
    return of(symbol, null);
  }

  /**
   * Returns the contract that a symbol stood for on a date.
   *
   * @param symbol such as OZNF6
   * @param asOf a year of one digit gives the first such month that is at most a year before this
   *     date; null if the year has more digits
   * @return the contract; nothing for a product or a month that the rules do not cover
   */
  public static Optional<OptionContract> of(String symbol, @Nullable LocalDate asOf) {
    return Optional.ofNullable(Contracts.BY_THE_RULES.option(symbol, asOf)).map(OptionContract::of);
  }

  private static OptionContract of(Contract contract) {
    return new OptionContract(
        contract.product(),
        contract.family(),
        contract.expiry(),
        ZonedDateTime.of(contract.expiry(), contract.time(), contract.zone()),
        Objects.requireNonNull(contract.future()),
        contract.exercise().name().toLowerCase(Locale.ROOT),
        contract.isMargined(),
        contract.tick(),
        contract.multiplier());
  }
}
