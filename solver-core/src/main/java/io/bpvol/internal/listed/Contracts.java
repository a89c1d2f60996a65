package io.bpvol.internal.listed;

import java.io.Serializable;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds options and futures by their symbols, among a user's contracts and then by the rules. */
public final class Contracts implements Serializable {
  public static final Contracts BY_THE_RULES = new Contracts(Map.of());

  /** Brent expires two months before its own month. */
  private static final int MAX_MONTHS_AFTER_EXPIRY = 2;

  /**
   * One month of a future.
   *
   * @param ticks in a point of a price such as 110'165; 0 for decimals
   */
  public record Future(String symbol, int ticks) {}

  private final Map<String, Contract> listed;
  private final Set<String> listedProducts;

  /** The user's contracts are by their symbols. */
  Contracts(Map<String, Contract> listed) {
    this.listed = listed;
    listedProducts = listed.values().stream().map(Contract::product).collect(Collectors.toSet());
  }

  /** Returns whether a text is the name of an option, without a month. */
  public boolean isProduct(String text) {
    String name = text.strip().toUpperCase(Locale.ROOT);
    return listedProducts.contains(name) || !Products.ALL.option(name, false).isEmpty();
  }

  /** Returns whether a text is the name of an option with a month. */
  public boolean isSymbol(String text) {
    return ContractSymbol.parse(text, this::isOption) != null;
  }

  /** Returns null for a symbol that is unknown, or whose year of one digit has no date. */
  public @Nullable Contract option(String symbol, @Nullable LocalDate asOf) {
    ContractSymbol read = ContractSymbol.parse(symbol, this::isOption);
    YearMonth month = read == null ? null : read.month().on(asOf);
    return read == null || month == null ? null : option(read.product(), read.hasType(), month);
  }

  /** Returns the month of a product that expires on a day; null if none does. */
  public @Nullable Contract expiringOn(String product, LocalDate expiry) {
    String name = product.strip().toUpperCase(Locale.ROOT);
    return IntStream.rangeClosed(0, MAX_MONTHS_AFTER_EXPIRY)
        .mapToObj(months -> option(name, false, YearMonth.from(expiry).plusMonths(months)))
        .filter(contract -> contract != null && contract.expiry().equals(expiry))
        .findFirst()
        .orElse(null);
  }

  /** Returns null for text that is no product and month, or that is an option's symbol. */
  public static @Nullable Future future(String symbol, @Nullable LocalDate asOf) {
    ContractSymbol read = ContractSymbol.parse(symbol, any -> !any.hasType());
    YearMonth month = read == null ? null : read.month().on(asOf);
    if (read == null || month == null) {
      return null;
    }
    Product known = Products.ALL.future(read.product());
    return known == null
        ? new Future(read.product() + ContractMonth.code(month), 0)
        : new Future(
            known.words("future").get(0) + ContractMonth.code(month),
            known.notation().futureTicks());
  }

  /** Returns whether a text is the name of a known future with a month. */
  public static boolean isFuture(String text) {
    return ContractSymbol.parse(
            text, read -> !read.hasType() && Products.ALL.future(read.product()) != null)
        != null;
  }

  /** Returns the family of an option's name. Any other name is taken for a family's. */
  public static String family(String text) {
    String name = text.strip().toUpperCase(Locale.ROOT);
    return Products.ALL.option(name, false).stream().map(Product::family).findFirst().orElse(name);
  }

  /** Returns how a family is written; in decimals if it is unknown. */
  public static Notation notation(String family) {
    Product first = Products.ALL.family(family);
    return first == null ? Notation.DECIMAL : first.notation();
  }

  /** On Bloomberg, a symbol without a C or a P is a future. */
  private boolean isOption(ContractSymbol read) {
    return (read.hasType() || !read.isBloomberg())
        && (listedProducts.contains(read.product())
            || !Products.ALL.option(read.product(), read.hasType()).isEmpty());
  }

  private @Nullable Contract option(String name, boolean mayBeBloomberg, YearMonth month) {
    List<Product> rows =
        Products.ALL.option(name, mayBeBloomberg && !listedProducts.contains(name));
    Contract own =
        listed.get((rows.isEmpty() ? name : rows.get(0).code()) + ContractMonth.code(month));
    return own != null
        ? own
        : rows.stream().map(row -> row.in(month)).filter(Objects::nonNull).findFirst().orElse(null);
  }

  @Override
  public String toString() {
    return "contracts";
  }
}
