package io.bpvol.files.internal.infer;

import io.bpvol.files.internal.cells.Cells;
import io.bpvol.files.internal.cells.FileColumns;
import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.Numbers;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.Trait;
import io.bpvol.files.internal.cells.TypeWords;
import io.bpvol.files.internal.messages.Diagnostic;
import io.bpvol.files.internal.messages.Diagnostic.Code;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.options.Options;
import io.bpvol.files.internal.plan.Decision;
import io.bpvol.files.internal.plan.Decision.Origin;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.sample.SampledColumn;
import io.bpvol.files.internal.sample.TableSample;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.internal.conventions.ConventionText;
import io.bpvol.internal.conventions.OptionSymbol;
import io.bpvol.internal.conventions.OptionTypes;
import io.bpvol.internal.listed.Contracts;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gives each role its option, or else a column by its name or its cells. The order matters. */
final class RoleRules {
  private final RoleChoices roles;
  private final PriceRules prices;
  private final TypeRules types;
  private final boolean isMatrix;

  private final Options given;

  private RoleRules(TableSample table, Options given, Consumer<Diagnostic> notes) {
    this.given = given;
    isMatrix = given.isMatrix();
    roles = new RoleChoices(table);
    prices = new PriceRules(roles, notes);
    types = new TypeRules(roles);
  }

  static Map<Setting, Decision> infer(
      TableSample table, Options given, Contracts contracts, Consumer<Diagnostic> notes) {
    RoleRules rules = new RoleRules(table, given, notes);
    ListedRules listed = new ListedRules(rules.roles, given, contracts);
    for (Role role : Role.values()) {
      String text = given.get(role.setting());
      if (text != null) {
        rules.take(role, text);
      }
    }
    rules.rejectMatrix();
    rules.prices.infer();
    if (given.has(Setting.CURVE)) {
      rules.inferSwaption();
    } else if (rules.roles.has(Role.VOL)) {
      rules.inferVolQuote();
    } else if (listed.inferContract()) {
      rules.inferListedOption(listed);
    } else {
      rules.inferOption();
    }
    return rules.roles.finish();
  }

  private void take(Role role, String text) {
    List<String> headers = roles.table.columns().stream().map(SampledColumn::header).toList();
    int index = headers.contains(text) ? headers.indexOf(text) : roles.table.lookup().indexOf(text);
    if (index < 0 || role.isKeyword(text)) {
      roles.decide(role, Decision.given(text));
      return;
    }
    SampledColumn column = roles.table.columns().get(index);
    if (role == Role.OPTION_TYPE
        && OptionTypes.parse(text) != null
        && !TypeRules.holdsTypes(column)) {
      // A sheet may have a column Put of prices, or P; the word then still means the type.
      roles.decide(role, Decision.given("'" + text + "'"));
    } else {
      roles.bind(role, column, Origin.USER, "");
    }
  }

  private void rejectMatrix() {
    int strikes = roles.table.where(column -> Numbers.isNumber(column.header())).size();
    if (2 * strikes > roles.table.columns().size()
        && !roles.has(Role.STRIKE)
        && roles.table.where(column -> Role.STRIKE.hasName(column.header())).isEmpty()
        && !roles.has(Role.PRICE)
        && !roles.has(Role.VOL)) {
      throw new UserError(
          Diagnostic.error(
              Code.NO_COLUMN,
              "Found no column for price or strike, and most headers are numbers. If they are strikes, with the prices below them, give --matrix.",
              Map.of(Setting.MATRIX, "true")));
    }
  }

  private void inferOption() {
    roles.byName(Role.FWD);
    findStrike();
    roles.requireColumn(Role.STRIKE);
    inferTime();
    types.inferType();
    if (isMatrix) {
      types.inferTypeFromFileNames();
    }
    if (!hasInterestRate()) {
      roles.byName(Role.DISCOUNT);
    }
    types.inferExercise();
    if (!mayHavePairs()) {
      roles.bySpareName(Role.FWD);
    }
    if (types.mayHaveBothTypes()) {
      byDefault(Role.FWD, Plan.PARITY, "No column holds a forward, and there are calls and puts.");
    }
    roles.require(
        Role.FWD,
        "Found no column for fwd, and no calls and puts for parity. Name one with --fwd.",
        "COLUMN_OR_NUMBER");
    if (roles.text(Role.FWD).strip().equalsIgnoreCase(Plan.PARITY)
        && roles.column(Role.FWD) == null
        && !hasInterestRate()) {
      byDefault(
          Role.DISCOUNT,
          Plan.PARITY,
          "No column holds a discount. It is 1 where the quotes do not determine it.");
    }
    if (!hasInterestRate() && types.mayHaveBothTypes() && types.mayBeAmerican()) {
      byDefault(
          Role.DISCOUNT,
          Plan.PARITY,
          "Early exercise needs a discount. It is 1 where the quotes do not determine it.");
    }
  }

  private void inferListedOption(ListedRules listed) {
    listed.inferForward();
    findStrike();
    roles.requireColumn(Role.STRIKE);
    listed.inferExpiry();
    inferTime();
    types.inferType();
    if (!hasInterestRate()) {
      roles.byName(Role.DISCOUNT);
    }
    types.inferExercise();
    listed.inferTerms();
  }

  private void findStrike() {
    roles.byName(Role.STRIKE);
    inSymbols(Role.STRIKE, OptionSymbol::strike);
  }

  private boolean hasInterestRate() {
    return roles.has(Role.RATE) || given.has(Setting.DISCOUNT_CURVE);
  }

  /** A vol needs no type and no discount, and no forward if its strike is an offset. */
  private void inferVolQuote() {
    if (given.asksForContracts() || given.has(Setting.DISCOUNT_CURVE)) {
      throw new UserError(
          "The input has vols, and --listed and --discount-curve are for prices. Name the prices with --price, or leave those options out.");
    }
    roles.byName(Role.FWD);
    roles.byName(Role.FWD, column -> Names.letters(column.header()).equals("impliedfwd"));
    findStrike();
    roles.require(
        Role.STRIKE,
        "Found no column for strike. Name one with --strike. For offsets in basis points, write ATM+ before the name, and for vols at the money write ATM alone.",
        "COLUMN");
    SampledColumn strike = roles.column(Role.STRIKE);
    List<String> strikes = strike == null ? List.of(roles.text(Role.STRIKE)) : strike.cells();
    if (strikes.stream()
        .allMatch(
            cell ->
                Cells.isMissing(cell) || Cells.RELATIVE_STRIKE.matcher(cell.strip()).matches())) {
      byDefault(Role.FWD, "0", "The strikes are offsets, so the forward does not matter.");
    }
    roles.require(
        Role.FWD,
        "Found no column for fwd. Name one with --fwd. If the strikes are offsets in basis points, write ATM+ before their name in --strike.",
        "COLUMN_OR_NUMBER");
    inferTime();
  }

  /** Only an option overrules the curve's forward and annuity. */
  private void inferSwaption() {
    for (Role role : List.of(Role.STRIKE, Role.EXPIRY, Role.TENOR)) {
      roles.byName(role);
      roles.requireColumn(role);
    }
    roles.byName(Role.CONVENTION);
    roles.require(
        Role.CONVENTION,
        "Found no column for convention. Name one with --convention, or give one of %s."
            .formatted(ConventionText.NAMES),
        "COLUMN_OR_NAME");
    roles.byName(Role.AS_OF);
    roles.byName(Role.PREMIUM_DATE);
    roles.byNameIf(
        Role.START, column -> Role.START.rank(column.header()) == 0 || !isTradesStart(column));
    types.inferType();
    types.inferExercise();
    byDefault(Role.FWD, Plan.CURVE, "It is the forward swap rate.");
    byDefault(Role.DISCOUNT, Plan.CURVE, "It is the swap's annuity.");
  }

  /** Returns whether a column of starts lies before the expiries, and so is not of the swaps. */
  private boolean isTradesStart(SampledColumn start) {
    SampledColumn expiry = roles.column(Role.EXPIRY);
    return expiry != null && SwapChecks.comesFirst(start, expiry);
  }

  /** Years; else two dates; else days. */
  private void inferTime() {
    if (!roles.has(Role.EXPIRY) && !roles.has(Role.AS_OF)) {
      roles.byName(Role.T);
      if (!hasFilledColumn(Role.EXPIRY) || !hasFilledColumn(Role.AS_OF)) {
        roles.choose(
            Role.T,
            Origin.NAME,
            "The name says that it counts calendar days, which are divided by 365.",
            column -> Role.isDaysName(column.header()) && column.profile().most(Trait.NUMBER));
      }
    }
    if (!roles.isOpen(Role.T)) {
      return;
    }
    roles.byName(Role.EXPIRY);
    inSymbols(Role.EXPIRY, OptionSymbol::isoExpiry);
    roles.byName(Role.AS_OF);
    roles.choose(
        Role.AS_OF,
        Origin.CELLS,
        "It is the date above each file's header.",
        column -> column.header().equals(FileColumns.TITLE_DATE) && roles.has(Role.EXPIRY));
    roles.choose(
        Role.AS_OF,
        Origin.CELLS,
        "It holds the dates of the matrix's rows.",
        column -> isMatrix && roles.has(Role.EXPIRY) && RoleChoices.holdsDates(column));
    roles.bySpareName(Role.EXPIRY);
    if (roles.isOpen(Role.EXPIRY) && roles.isOpen(Role.AS_OF)) {
      roles.require(
          Role.T,
          "Found no time to expiry. Give --t in years, or --expiry and --as-of. For listed options, give --product and --month.",
          "COLUMN_OR_YEARS");
      return;
    }
    roles.require(
        Role.EXPIRY,
        "Found no time to expiry. Give --expiry, or --t in years in place of the dates.",
        "COLUMN_OR_DATE");
    roles.bySpareName(Role.AS_OF);
    SampledColumn expiry = roles.column(Role.EXPIRY);
    if (roles.has(Role.VOL) && expiry != null && expiry.profile().most(Trait.TENOR)) {
      // A vol hardly depends on the day count, so its tenor needs no date.
      return;
    }
    roles.require(
        Role.AS_OF,
        "The expiry needs a date to count from. Set --as-of to a column, or to a date such as 2020-04-21. If the expiry is in years already, give it as --t.",
        "COLUMN_OR_DATE");
  }

  /** Returns whether some strike may have a call and a put. */
  private boolean mayHavePairs() {
    SampledColumn strike = roles.column(Role.STRIKE);
    SampledColumn type = roles.column(Role.OPTION_TYPE);
    if (strike == null || type == null || strike.equals(type) || !roles.table.isWhole()) {
      return true;
    }
    double[] strikes = strike.numbers();
    Map<Double, String> firstTypes = new HashMap<>();
    return IntStream.range(0, strikes.length)
        .anyMatch(
            row -> {
              String word = TypeWords.word(type.cells().get(row));
              return !firstTypes.computeIfAbsent(strikes[row], first -> word).equals(word);
            });
  }

  private boolean hasFilledColumn(Role role) {
    return !roles
        .unused(column -> role.hasName(column.header()) && column.profile().has(Trait.FILLED))
        .isEmpty();
  }

  private void inSymbols(Role role, Function<OptionSymbol, @Nullable String> part) {
    for (SampledColumn column : roles.table.where(some -> some.profile().holdsSymbols())) {
      OptionSymbol example = OptionSymbol.parse(column.profile().example(Trait.TYPE_PHRASE));
      if (roles.isOpen(role) && example != null && part.apply(example) != null) {
        roles.bind(role, column, Origin.CELLS, "The option symbols hold it.");
      }
    }
  }

  private void byDefault(Role role, String source, String evidence) {
    if (roles.isOpen(role)) {
      roles.decide(role, new Decision(source, Origin.DEFAULT, evidence));
    }
  }
}
