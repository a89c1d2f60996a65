package io.bpvol.internal.listed;

import io.bpvol.internal.conventions.Exercise;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Gathers the contracts that a user lists, which add to the rules or override them. */
public final class ContractList {
  private final Map<String, Contract> contracts = new HashMap<>();

  /**
   * One line of a list. What is null is as the product's rules have it. Without rules, the option
   * is American, is not margined, and is a family of its own.
   */
  public record Entry(
      String symbol,
      LocalDate expiry,
      @Nullable String future,
      @Nullable String family,
      @Nullable Exercise exercise,
      @Nullable Boolean isMargined,
      @Nullable Double tick) {}

  /**
   * Adds a contract, or throws {@link IllegalArgumentException} with a sentence on what is wrong.
   */
  public void add(Entry entry) {
    Contract usual = usual(entry);
    Contract own =
        new Contract(
            usual.symbol(),
            usual.product(),
            Objects.requireNonNullElse(entry.family, usual.family()),
            entry.expiry,
            usual.time(),
            usual.zone(),
            entry.future == null ? usual.future() : future(entry.future, entry.expiry),
            Objects.requireNonNullElse(entry.exercise, usual.exercise()),
            Objects.requireNonNullElse(entry.isMargined, usual.isMargined()),
            Objects.requireNonNullElse(entry.tick, usual.tick()),
            usual.multiplier(),
            usual.notation(),
            usual.precedence());
    Contract earlier = contracts.put(own.symbol(), own);
    if (earlier != null && !earlier.equals(own)) {
      throw new IllegalArgumentException(
          own.symbol() + " is listed above with other terms. Keep one of the lines.");
    }
  }

  public Contracts contracts() {
    return new Contracts(Map.copyOf(contracts));
  }

  private static Contract usual(Entry entry) {
    ContractSymbol read = ContractSymbol.parse(entry.symbol, any -> !any.hasType());
    if (read == null) {
      throw new IllegalArgumentException(
          "The symbol is not a product and a month. Write it like OZNF26.");
    }
    YearMonth month = Objects.requireNonNull(read.month().on(entry.expiry));
    List<Product> rows = Products.ALL.option(read.product(), false);
    return !rows.isEmpty()
        ? rows.get(0).contract(month, entry.expiry)
        : new Contract(
            read.product() + ContractMonth.code(month),
            read.product(),
            read.product(),
            entry.expiry,
            LocalTime.MIDNIGHT,
            ZoneOffset.UTC,
            null,
            Exercise.AMERICAN,
            false,
            0,
            Double.NaN,
            Notation.DECIMAL,
            0);
  }

  private static String future(String symbol, LocalDate expiry) {
    Contracts.Future future = Contracts.future(symbol, expiry);
    if (future == null) {
      throw new IllegalArgumentException(
          "The future is not a product and a month. Write it like ZNH26, or leave it empty.");
    }
    return future.symbol();
  }
}
