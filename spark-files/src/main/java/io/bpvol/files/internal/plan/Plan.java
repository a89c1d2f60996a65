package io.bpvol.files.internal.plan;

import static java.util.stream.Collectors.joining;

import io.bpvol.OptionType;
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
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Every decision on how an input becomes quotes. A query is a function of a plan and the rows.
 *
 * @param decisions each as the value of the flag that would give it
 * @param curves by the flag that names the file
 */
public record Plan(
    Map<Setting, Decision> decisions,
    List<SmileKey> smileKeys,
    List<PlannedColumn> columns,
    Map<Setting, CurvePlan> curves) {

  /** The values of a forward or a discount that is computed. */
  public static final String PARITY = "parity";

  public static final String CURVE = "curve";

  public Plan {
    decisions = Collections.unmodifiableMap(new TreeMap<>(decisions));
    smileKeys = List.copyOf(smileKeys);
    columns = List.copyOf(columns);
    curves = Collections.unmodifiableMap(new TreeMap<>(curves));
  }

  /** Returns the decisions as the flags that would give them. */
  public Options options() {
    Map<Setting, String> values = new EnumMap<>(Setting.class);
    decisions.forEach((setting, decision) -> values.put(setting, decision.value()));
    return new Options(values);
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
    return decisions.containsKey(role.setting());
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
    // A default is a keyword, even if the trades have a column named curve.
    Decision decision = decisions.get(role.setting());
    int named =
        decision == null
                || decision.origin() == Decision.Origin.DEFAULT
                || role.isKeyword(decision.value())
            ? -1
            : lookup().indexOf(decision.value());
    return role == Role.OPTION_TYPE && named < 0 && (!has(role) || constantType() != null)
        ? columns.stream().map(PlannedColumn::content).toList().indexOf(Content.SIDE)
        : named;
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

  /** Returns whether a forward or a discount comes from {@link #PARITY} or the {@link #CURVE}. */
  public boolean isFrom(String source, Role role) {
    return text(role).strip().equalsIgnoreCase(source) && indexOf(role) < 0;
  }

  public boolean isImplied(Role role) {
    return isFrom(PARITY, role) || (usesCurve() && isFrom(CURVE, role));
  }

  public boolean usesParity() {
    return isFrom(PARITY, Role.FWD) || isFrom(PARITY, Role.DISCOUNT);
  }

  /** Returns whether the discount is fitted only for the sake of American exercise. */
  public boolean fitsDiscountForExercise() {
    return isFrom(PARITY, Role.DISCOUNT) && !isFrom(PARITY, Role.FWD) && !isGiven(Setting.DISCOUNT);
  }

  /** Returns whether the query looks at whole smiles, which takes a shuffle. */
  public boolean checksSmiles() {
    return usesParity() || adds(Addition.QUALITY);
  }

  /** Returns what the plan asks of each smile's fit. */
  public SmilePolicy smilePolicy() {
    return new SmilePolicy(
        isFrom(PARITY, Role.FWD)
            ? Forward.IMPLIED
            : isGiven(Setting.FWD) ? Forward.TRUSTED : Forward.FOUND,
        !isFrom(PARITY, Role.DISCOUNT)
            ? Discount.GIVEN
            : isGiven(Setting.DISCOUNT) ? Discount.IMPLIED : Discount.IMPLIED_IF_DETERMINED,
        hasGivenKeys(),
        options().tick(),
        !isGiven(Setting.TICK));
  }

  public boolean adds(Addition addition) {
    return options().additions().contains(addition);
  }

  /** Returns the indexes of the columns that are in the result. */
  public List<Integer> shown() {
    return IntStream.range(0, columns.size())
        .filter(i -> !columns.get(i).isHidden())
        .boxed()
        .toList();
  }

  public boolean usesCurve() {
    return decisions.containsKey(Setting.CURVE);
  }

  /** Returns whether premiums are discounted from their date. A given discount may include that. */
  public boolean usesPremiumDate() {
    return usesCurve()
        && has(Role.PREMIUM_DATE)
        && (isFrom(CURVE, Role.DISCOUNT) || isGiven(Setting.PREMIUM_DATE));
  }

  public boolean isSideBySide() {
    return columns.stream().anyMatch(column -> column.content() == Content.SIDE);
  }

  public Unit unit() {
    return Objects.requireNonNullElse(options().unit(), Unit.DECIMAL);
  }

  public ColumnLookup lookup() {
    return new ColumnLookup(columns.stream().map(PlannedColumn::name).toList());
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
    String own = column.details().get(Detail.DATE_FORMAT);
    return Options.dates(own != null ? own : options().dateFormat());
  }

  public Plan with(Setting setting, Decision decision) {
    Map<Setting, Decision> changed = new TreeMap<>(decisions);
    changed.keySet().removeAll(setting.mutuallyExclusive());
    changed.put(setting, decision);
    return new Plan(changed, smileKeys, columns, curves);
  }

  /** Returns the plan with each vol's quality among its results. */
  public Plan withQuality() {
    String additions =
        Stream.concat(Stream.ofNullable(options().get(Setting.ADD)), Stream.of("quality"))
            .collect(joining(","));
    return adds(Addition.QUALITY)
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
        decisions, smileKeys, Stream.concat(columns.stream(), others.stream()).toList(), curves);
  }

  public Plan withKeys(List<SmileKey> keys) {
    return new Plan(decisions, keys, columns, curves);
  }

  public Plan withColumns(UnaryOperator<PlannedColumn> change) {
    return new Plan(decisions, smileKeys, columns.stream().map(change).toList(), curves);
  }

  /** Returns the plan with each given option in place of the decision that it stands for. */
  public Plan overriddenBy(Options given) {
    Plan plan =
        given.mentionsFile() && lookup().indexOf("file") < 0
            ? withMore(List.of(new PlannedColumn("file", "STRING", Content.FILE, Map.of())))
            : this;
    for (Map.Entry<Setting, String> option : given.values().entrySet()) {
      String value = option.getValue();
      plan =
          switch (option.getKey()) {
            case PLAN -> plan;
            case GROUP_BY -> plan.groupedBy(value);
            case OPTION_TYPE -> plan.with(option.getKey(), Decision.given(typeOrColumn(value)));
            case FWD -> plan.with(Setting.FWD, Decision.given(value)).keyedByItsForward();
            case DECIMAL ->
                plan.with(option.getKey(), Decision.given(value))
                    .withColumns(column -> column.with(Detail.DECIMAL, null));
            case DATE_FORMAT ->
                plan.with(option.getKey(), Decision.given(value))
                    .withColumns(column -> column.with(Detail.DATE_FORMAT, null));
            default -> plan.with(option.getKey(), Decision.given(value));
          };
    }
    return plan;
  }

  /** Smiles that were told apart by a column of forwards are now told apart by the new one. */
  private Plan keyedByItsForward() {
    PlannedColumn fwd = column(Role.FWD);
    return withKeys(
        smileKeys.stream()
            .map(
                key ->
                    fwd != null && key.kind() == SmileKey.Kind.FORWARD
                        ? new SmileKey(fwd.name(), key.kind(), key.origin())
                        : key)
            .toList());
  }

  private Plan groupedBy(String list) {
    Stream<SmileKey> dates =
        smileKeys.stream()
            .filter(key -> key.kind() != SmileKey.Kind.VALUE && key.kind() != SmileKey.Kind.SYMBOL);
    return withKeys(Stream.concat(lookup().givenKeys(list).stream(), dates).toList());
  }

  /** A sheet may have a column Put of prices; the word then still means the type. */
  private String typeOrColumn(String value) {
    int column = lookup().indexOf(value);
    return OptionTypes.parse(value) != null
            && column >= 0
            && column != indexOf(Role.OPTION_TYPE)
            && columns.get(column).content() == Content.NUMBERS
        ? "'" + value + "'"
        : value;
  }

  /** Returns a field that the plan lacks for a quote; null if it is complete. */
  public @Nullable String missingField() {
    if (!has(Role.PRICE) && !(has(Role.BID) && has(Role.ASK))) {
      return "decisions.price";
    }
    if (usesCurve() && !curves.containsKey(Setting.CURVE)) {
      return "curve";
    }
    List<Role> needed =
        usesCurve()
            ? List.of(Role.STRIKE, Role.FWD, Role.EXPIRY, Role.TENOR, Role.CONVENTION)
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
