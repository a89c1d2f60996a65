package io.bpvol.files.internal.infer;

import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.Trait;
import io.bpvol.files.internal.options.Options;
import io.bpvol.files.internal.plan.Decision;
import io.bpvol.files.internal.plan.Decision.Origin;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.sample.SampledColumn;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.internal.conventions.OptionSymbol;
import io.bpvol.internal.listed.Contracts;

/** Decides whether the exchanges' rules apply, and leaves to them what the input does not say. */
record ListedRules(RoleChoices roles, Options given, Contracts contracts) {
  private static final String FROM_THE_RULES = "contract";

  /** Binds the product and the month, and returns whether the rules apply. */
  boolean inferContract() {
    if (!given.asksForContracts() && (given.refusesContracts() || hasOwnTime())) {
      return false;
    }
    ContractColumns found = ContractColumns.ofOptions(roles.unused(column -> true), contracts);
    SampledColumn product = found.product();
    boolean isWhole =
        product != null
            && (found.month() != null || product.cells().stream().anyMatch(contracts::isSymbol));
    if (!given.asksForContracts() && !isWhole) {
      return false;
    }
    roles.choose(
        Role.PRODUCT,
        Origin.CELLS,
        "The cells name listed options.",
        column -> column.equals(product));
    roles.byName(Role.PRODUCT, ContractColumns::isProductName);
    roles.require(
        Role.PRODUCT,
        "Found no column of listed products, such as OZN, or of their symbols, such as OZNF26. Name one with --product.",
        "COLUMN");
    if (!holdsSymbols()) {
      roles.choose(
          Role.MONTH,
          Origin.CELLS,
          "The cells are contract months.",
          column -> column.equals(found.month()));
    }
    return true;
  }

  private boolean holdsSymbols() {
    SampledColumn product = roles.column(Role.PRODUCT);
    return product == null
        ? contracts.isSymbol(roles.text(Role.PRODUCT))
        : product.cells().stream().distinct().anyMatch(contracts::isSymbol);
  }

  /**
   * Takes a column of forwards unless there is a file of futures. A future's name is no forward.
   */
  void inferForward() {
    if (!given.has(Setting.FUTURES)) {
      roles.byNameIf(
          Role.FWD, column -> column.profile().holdsAmounts() || column.profile().has(Trait.TICKS));
    }
    byContract(
        Role.FWD,
        "futures",
        "It is the future's price. A smile whose future has none takes parity's.");
  }

  void inferExpiry() {
    if (!hasOwnTime()) {
      byContract(
          Role.EXPIRY,
          FROM_THE_RULES,
          "The input has no expiries, so each product's rule gives them.");
    }
  }

  void inferTerms() {
    byContract(Role.EXERCISE, FROM_THE_RULES, "Each product has its exchange's style.");
    if (!roles.has(Role.RATE)
        && !given.has(Setting.DISCOUNT_CURVE)
        && roles.isOpen(Role.DISCOUNT)) {
      roles.decide(
          Role.DISCOUNT,
          new Decision(
              Plan.PARITY,
              Origin.DEFAULT,
              "It is 1 for a margined option, and where the quotes do not determine it."));
    }
  }

  private boolean hasOwnTime() {
    return roles.has(Role.T)
        || roles.has(Role.EXPIRY)
        || !roles.unused(ListedRules::holdsTimes).isEmpty();
  }

  private static boolean holdsTimes(SampledColumn column) {
    String name = column.header();
    if (column.profile().holdsSymbols()) {
      OptionSymbol symbol = OptionSymbol.parse(column.profile().example(Trait.TYPE_PHRASE));
      return symbol != null && symbol.expiry() != null;
    }
    return Role.T.hasName(name)
        || Role.isDaysName(name)
        || ((Role.EXPIRY.hasName(name) || Role.EXPIRY.hasSpareName(name))
            && !ContractColumns.holdsMonths(column));
  }

  private void byContract(Role role, String value, String evidence) {
    if (roles.isOpen(role)) {
      roles.decide(role, new Decision(value, Origin.CONTRACT, evidence));
    }
  }
}
