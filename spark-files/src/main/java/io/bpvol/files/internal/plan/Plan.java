package io.bpvol.files.internal.plan;

import static io.bpvol.files.internal.plan.Binding.Absent.FROM_CURVE;
import static io.bpvol.files.internal.plan.Binding.Absent.FROM_PARITY;
import static io.bpvol.files.internal.plan.Binding.Absent.UNUSED;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import io.bpvol.OptionType;
import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.Unit;
import io.bpvol.files.internal.messages.Shell;
import io.bpvol.files.internal.options.Addition;
import io.bpvol.files.internal.options.Options;
import io.bpvol.files.internal.plan.PlannedColumn.Content;
import io.bpvol.files.internal.plan.PlannedColumn.Detail;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.internal.conventions.DateText;
import io.bpvol.internal.conventions.OptionTypes;
import io.bpvol.internal.smile.SmilePolicy;
import io.bpvol.internal.smile.SmilePolicy.Discount;
import io.bpvol.internal.smile.SmilePolicy.Forward;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every decision on how an input becomes quotes. A query is a function of a plan and the rows. */
public final class Plan {
  /** The values of a forward or a discount that is computed. */
  public static final String PARITY = "parity";

  public static final String CURVE = "curve";

  private final Map<Setting, Decision> decisions;
  private final List<SmileKey> smileKeys;
  private final List<PlannedColumn> columns;
  private final Map<Setting, CurvePlan> curves;
  private final Baseline baseline;
  private final @Nullable FuturesPlan futures;
  private final Options options;
  private final ColumnLookup lookup;
  private final Map<Role, Binding> bindings = new EnumMap<>(Role.class);

  /**
   * Resolves the decisions, or rejects them.
   *
   * @param decisions each as the value of the flag that would give it
   * @param curves by the flag that names the file
   */
  public Plan(
      Map<Setting, Decision> decisions,
      List<SmileKey> smileKeys,
      List<PlannedColumn> columns,
      Map<Setting, CurvePlan> curves) {
    this(decisions, smileKeys, columns, curves, Baseline.NONE, null);
  }

  private Plan(
      Map<Setting, Decision> decisions,
      List<SmileKey> smileKeys,
      List<PlannedColumn> columns,
      Map<Setting, CurvePlan> curves,
      Baseline baseline,
      @Nullable FuturesPlan futures) {
    this.futures = futures;
    this.baseline = baseline;
    this.decisions = Collections.unmodifiableMap(new TreeMap<>(decisions));
    this.smileKeys = List.copyOf(smileKeys);
    this.columns = List.copyOf(columns);
    this.curves = Collections.unmodifiableMap(new TreeMap<>(curves));
    Map<Setting, String> values = new EnumMap<>(Setting.class);
    decisions.forEach((setting, decision) -> values.put(setting, decision.value()));
    options = new Options(values);
    lookup = new ColumnLookup(columns.stream().map(PlannedColumn::name).toList());
    for (Role role : Role.values()) {
      bindings.put(role, resolve(role));
    }
  }

  private Binding resolve(Role role) {
    Decision decision = decisions.get(role.setting());
    if (decision != null && decision.origin() == Decision.Origin.CONTRACT) {
      // A smile whose future has no price takes parity's forward.
      return role == Role.FWD ? FROM_PARITY : Binding.Absent.FROM_CONTRACT;
    }
    if (role == Role.DISCOUNT && usesDiscountCurve()) {
      return FROM_CURVE;
    }
    // A default is a keyword, even if the trades have a column named curve.
    int index =
        decision == null
                || decision.origin() == Decision.Origin.DEFAULT
                || role.isKeyword(decision.value())
            ? -1
            : lookup.indexOf(decision.value());
    if (role == Role.OPTION_TYPE && index < 0 && (decision == null || constantType() != null)) {
      index = columns.stream().map(PlannedColumn::content).toList().indexOf(Content.SIDE);
    }
    if (index >= 0 || decision == null) {
      return index >= 0 ? new Binding.FromColumn(index) : UNUSED;
    }
    String word = role == Role.FWD || role == Role.DISCOUNT ? Names.folded(decision.value()) : "";
    return word.equals(PARITY)
        ? FROM_PARITY
        : word.equals(CURVE) && usesCurve() ? FROM_CURVE : new Binding.Formula(decision.value());
  }

  public Map<Setting, Decision> decisions() {
    return decisions;
  }

  public List<SmileKey> smileKeys() {
    return smileKeys;
  }

  /** Returns the indexes of all the smile keys, by which a sample of quotes is grouped. */
  public List<Integer> keyIndexes() {
    return IntStream.range(0, smileKeys.size()).boxed().toList();
  }

  public List<PlannedColumn> columns() {
    return columns;
  }

  public Map<Setting, CurvePlan> curves() {
    return curves;
  }

  public Baseline baseline() {
    return baseline;
  }

  /** Returns how the file of {@code --futures} is read; null if there is none. */
  public @Nullable FuturesPlan futures() {
    return futures;
  }

  /** Returns the decisions as the flags that would give them. */
  public Options options() {
    return options;
  }

  public Binding binding(Role role) {
    return bindings.getOrDefault(role, UNUSED);
  }

  /** Returns the options that open the input, with all the columns that the plan reads. */
  public Options readingOptions() {
    boolean readsFileName = columns.stream().anyMatch(column -> column.content() == Content.FILE);
    return readsFileName ? options().with(Map.of(Setting.ADD, Addition.FILE.name())) : options();
  }

  public boolean isGiven(Setting setting) {
    Decision decision = decisions.get(setting);
    return decision != null && decision.origin() == Decision.Origin.USER;
  }

  public boolean has(Role role) {
    return decisions.containsKey(role.setting()) || isFromCurve(role);
  }

  /** Returns a role's column name, constant or expression; "" if the role is not used. */
  public String text(Role role) {
    Decision decision = decisions.get(role.setting());
    return decision == null ? "" : decision.value();
  }

  /** Returns a role as a part of a SQL expression. */
  public String operand(Role role) {
    PlannedColumn column = column(role);
    return column != null ? Shell.column(column.name()) : "(" + text(role) + ")";
  }

  /** Returns the index of the column that plays a role; -1 if none does. */
  public int indexOf(Role role) {
    return binding(role) instanceof Binding.FromColumn column ? column.index() : -1;
  }

  public @Nullable PlannedColumn column(Role role) {
    int index = indexOf(role);
    return index < 0 ? null : columns.get(index);
  }

  public boolean holds(Role role, Content content) {
    PlannedColumn column = column(role);
    return column != null && column.content() == content;
  }

  /** Returns the option type that is given as a word; null if there is none. */
  public @Nullable OptionType constantType() {
    String text = text(Role.OPTION_TYPE);
    return lookup().indexOf(text) >= 0
        ? null
        : OptionTypes.parse(text.replaceFirst("^'(.*)'$", "$1"));
  }

  public boolean hasGivenKeys() {
    return smileKeys.stream().anyMatch(key -> key.origin() == Decision.Origin.USER);
  }

  public boolean isFromParity(Role role) {
    return binding(role) == FROM_PARITY;
  }

  public boolean isFromCurve(Role role) {
    return binding(role) == FROM_CURVE;
  }

  public boolean isFromContract(Role role) {
    return binding(role) == Binding.Absent.FROM_CONTRACT;
  }

  /** Returns whether each row is a listed contract, whose exchange's rules apply. */
  public boolean isListed() {
    return has(Role.PRODUCT);
  }

  /** Returns whether the futures' prices are the forwards, where the input has them. */
  public boolean usesFutures() {
    Decision fwd = decisions.get(Setting.FWD);
    return fwd != null && fwd.origin() == Decision.Origin.CONTRACT;
  }

  public boolean usesDiscountCurve() {
    return decisions.containsKey(Setting.DISCOUNT_CURVE);
  }

  public boolean usesParity() {
    return isFromParity(Role.FWD) || isFromParity(Role.DISCOUNT);
  }

  /** Returns whether the discount is fitted only for the sake of American exercise. */
  public boolean fitsDiscountForExercise() {
    return isFromParity(Role.DISCOUNT) && !isFromParity(Role.FWD) && !isGiven(Setting.DISCOUNT);
  }

  /** Returns whether the query looks at whole smiles, which takes a shuffle. */
  public boolean checksSmiles() {
    return !has(Role.VOL) && (usesParity() || adds(Addition.QUALITY) || adds(Addition.FIT));
  }

  /** Returns what the plan asks of each smile's fit. */
  public SmilePolicy smilePolicy() {
    return new SmilePolicy(
        isFromParity(Role.FWD)
            ? Forward.IMPLIED
            : isGiven(Setting.FWD) ? Forward.TRUSTED : Forward.FOUND,
        !isFromParity(Role.DISCOUNT)
            ? Discount.GIVEN
            : isGiven(Setting.DISCOUNT) ? Discount.IMPLIED : Discount.IMPLIED_IF_DETERMINED,
        hasGivenKeys(),
        options().tick(),
        !isGiven(Setting.TICK),
        isListed());
  }

  public boolean adds(Addition addition) {
    boolean needsPrices = addition == Addition.QUALITY || addition == Addition.FIT;
    return options().additions().contains(addition) && !(needsPrices && has(Role.VOL));
  }

  /** Returns the indexes of the columns that are in the result. */
  public List<Integer> shown() {
    return IntStream.range(0, columns.size())
        .filter(i -> !columns.get(i).isHidden())
        .boxed()
        .toList();
  }

  /** Returns the input's columns that the plan reads. */
  public List<String> sources() {
    return columns.stream()
        .filter(column -> column.content() != Content.SIDE)
        .flatMap(column -> Stream.of(column.source(Detail.CALL), column.source(Detail.PUT)))
        .distinct()
        .toList();
  }

  /** Returns whether the strikes are offsets from a forward that the input does not have. */
  public boolean lacksForward() {
    return has(Role.VOL) && !isGiven(Setting.FWD) && binding(Role.FWD) instanceof Binding.Formula;
  }

  /** Returns whether the expiries are tenors such as 3M, with no date to count them from. */
  public boolean countsTenors() {
    return has(Role.VOL) && has(Role.EXPIRY) && !has(Role.AS_OF) && !usesCurve();
  }

  public boolean usesCurve() {
    return decisions.containsKey(Setting.CURVE);
  }

  /** Returns whether premiums are discounted from their date. A given discount may include that. */
  public boolean usesPremiumDate() {
    return usesCurve()
        && has(Role.PREMIUM_DATE)
        && (isFromCurve(Role.DISCOUNT) || isGiven(Setting.PREMIUM_DATE));
  }

  public boolean isSideBySide() {
    return columns.stream().anyMatch(column -> column.content() == Content.SIDE);
  }

  public Unit unit() {
    return Objects.requireNonNullElse(options().unit(), Unit.DECIMAL);
  }

  public ColumnLookup lookup() {
    return lookup;
  }

  /** Returns the decimal separator of a column's text. */
  public char decimal(PlannedColumn column) {
    String own = column.details().get(Detail.DECIMAL);
    return own != null
        ? own.charAt(0)
        : Objects.requireNonNullElse(options().decimalSeparator(), '.');
  }

  /** Returns how a column's text writes dates. */
  public DateText dates(PlannedColumn column) {
    return Options.dates(dateFormat(column));
  }

  /** Returns the same as the value of {@code --date-format}; null if the dates read one way. */
  public @Nullable String dateFormat(PlannedColumn column) {
    String own = column.details().get(Detail.DATE_FORMAT);
    return own != null ? own : options().dateFormat();
  }

  public Plan with(Setting setting, Decision decision) {
    return with(Map.of(setting, decision));
  }

  Plan with(Map<Setting, Decision> changes) {
    Map<Setting, Decision> changed = new TreeMap<>(decisions);
    changes.keySet().forEach(setting -> changed.keySet().removeAll(setting.mutuallyExclusive()));
    changed.putAll(changes);
    return new Plan(changed, smileKeys, columns, curves, baseline, futures);
  }

  /** Returns the plan without a decision, unless the user gave it. */
  public Plan withoutInferred(Setting setting) {
    Map<Setting, Decision> kept = new TreeMap<>(decisions);
    kept.keySet().removeIf(each -> each == setting && !isGiven(setting));
    return new Plan(kept, smileKeys, columns, curves, baseline, futures);
  }

  /** Returns the plan for a look at the prices that needs no discount. */
  public Plan withoutDiscountCurve() {
    Map<Setting, Decision> kept = new TreeMap<>(decisions);
    kept.keySet().removeAll(Set.of(Setting.DISCOUNT_CURVE, Setting.CONVENTION));
    return new Plan(kept, smileKeys, columns, curves, baseline, futures);
  }

  /** Returns the plan with each vol's quality among its results. */
  public Plan withQuality() {
    String additions =
        Stream.concat(Stream.ofNullable(options().get(Setting.ADD)), Stream.of("quality"))
            .collect(joining(","));
    return adds(Addition.QUALITY) || has(Role.VOL)
        ? this
        : with(
            Setting.ADD,
            new Decision(additions, Decision.Origin.DEFAULT, "The fits follow the good quotes."));
  }

  /** Returns how a file of curves is read. Without its own layout, it has that of the first. */
  public CurvePlan curve(Setting file) {
    return Objects.requireNonNull(curves.getOrDefault(file, curves.get(Setting.CURVE)));
  }

  public Plan withMore(List<PlannedColumn> others) {
    return new Plan(
        decisions,
        smileKeys,
        Stream.concat(columns.stream(), others.stream()).toList(),
        curves,
        baseline,
        futures);
  }

  /**
   * Returns the plan without the columns that it only carries, save some. Spark takes time in the
   * square of a query's columns. A column that an expression might name is kept.
   */
  public Plan withoutCarriedColumns(List<String> save) {
    Set<String> names = new HashSet<>(save);
    smileKeys.forEach(key -> names.add(key.column()));
    curves.values().forEach(curve -> names.addAll(curve.keys().values()));
    Stream.of(Role.values())
        .flatMap(role -> Stream.ofNullable(column(role)))
        .forEach(column -> names.add(column.name()));
    String formulas =
        Stream.of(Role.values())
            .filter(role -> binding(role) instanceof Binding.Formula)
            .map(role -> Names.letters(text(role).replace("`", "")))
            .collect(joining(","));
    List<PlannedColumn> kept =
        columns.stream()
            .filter(
                column ->
                    names.contains(column.name())
                        || column.content() == Content.SIDE
                        || formulas.contains(Names.stem(column.name().replace("`", ""))))
            .toList();
    return new Plan(decisions, smileKeys, kept, curves, baseline, futures);
  }

  public Plan withKeys(List<SmileKey> keys) {
    return new Plan(decisions, keys, columns, curves, baseline, futures);
  }

  public Plan withColumns(UnaryOperator<PlannedColumn> change) {
    return new Plan(
        decisions, smileKeys, columns.stream().map(change).toList(), curves, baseline, futures);
  }

  /** Returns the plan with the spaces ignored in those text keys that pass a test. */
  public Plan withTrimmedKeys(Predicate<PlannedColumn> test) {
    Set<String> keys =
        smileKeys.stream()
            .filter(key -> key.kind() == SmileKey.Kind.VALUE)
            .map(SmileKey::column)
            .collect(toSet());
    return withColumns(
        column ->
            keys.contains(column.name())
                    && column.content() == Content.TEXT
                    && !column.is(Detail.FOLDER)
                    && test.test(column)
                ? column.with(Detail.TRIM, "true")
                : column);
  }

  public Plan withFutures(@Nullable FuturesPlan other) {
    return new Plan(decisions, smileKeys, columns, curves, baseline, other);
  }

  public Plan withBaseline(Baseline other) {
    return new Plan(decisions, smileKeys, columns, curves, other, futures);
  }

  /** Returns a field that the plan lacks for a quote; null if it is complete. */
  public @Nullable String missingField() {
    if (!has(Role.PRICE) && !has(Role.VOL) && !(has(Role.BID) && has(Role.ASK))) {
      return "decisions.price";
    }
    if (usesCurve() && !curves.containsKey(Setting.CURVE)) {
      return "curve";
    }
    if (usesDiscountCurve() && !curves.containsKey(Setting.DISCOUNT_CURVE)) {
      return Setting.DISCOUNT_CURVE.toString();
    }
    if (options.has(Setting.FUTURES) && futures == null) {
      return Setting.FUTURES.toString();
    }
    if (options.asksForContracts() && !isListed()) {
      return "decisions.product";
    }
    List<Role> needed =
        usesCurve()
            ? List.of(Role.STRIKE, Role.FWD, Role.EXPIRY, Role.TENOR, Role.CONVENTION)
            : countsTenors()
                ? List.of(Role.STRIKE, Role.FWD)
                : has(Role.EXPIRY) || has(Role.AS_OF)
                    ? List.of(Role.STRIKE, Role.FWD, Role.EXPIRY, Role.AS_OF)
                    : List.of(Role.STRIKE, Role.FWD, Role.T);
    return needed.stream()
        .filter(role -> !has(role))
        .map(role -> "decisions." + role.setting())
        .findFirst()
        .orElse(null);
  }
}
