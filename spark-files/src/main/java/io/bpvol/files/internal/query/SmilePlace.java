package io.bpvol.files.internal.query;

import static io.bpvol.files.internal.cells.DateCells.DATE_LENGTH;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.concat;
import static org.apache.spark.sql.functions.concat_ws;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.months_between;
import static org.apache.spark.sql.functions.regexp_replace;
import static org.apache.spark.sql.functions.round;
import static org.apache.spark.sql.functions.trim;
import static org.apache.spark.sql.functions.upper;
import static org.apache.spark.sql.functions.when;

import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.TextCells;
import io.bpvol.files.internal.plan.Decision;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.plan.PlannedColumn;
import io.bpvol.files.internal.plan.PlannedColumn.Content;
import io.bpvol.files.internal.plan.PlannedColumn.Detail;
import io.bpvol.files.internal.plan.SmileKey;
import io.bpvol.files.internal.plan.SmileKey.Kind;
import io.bpvol.files.internal.query.ContractLookup.Term;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.files.internal.table.Table;
import io.bpvol.spark.internal.columns.Columns;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/**
 * Where a row's smile belongs: its day, underlying, expiry and swap tenor. The columns refer to
 * {@link Inversion#unordered}, and a text is empty where the input does not say.
 */
public record SmilePlace(Inversion inversion) {

  /**
   * Returns a plan in which the dates and the swap tenors are smile keys, if it has such columns.
   */
  public static Plan withOwnKeys(Plan plan) {
    List<SmileKey> keys = new ArrayList<>(plan.smileKeys());
    BiConsumer<String, Kind> addIfAbsent =
        (column, kind) -> {
          if (keys.stream().noneMatch(key -> key.column().equals(column))) {
            keys.add(new SmileKey(column, kind, Decision.Origin.NAME));
          }
        };
    int date = dateColumn(plan);
    if (date >= 0) {
      addIfAbsent.accept(plan.columns().get(date).name(), Kind.DAY);
    }
    String tenor = tenorColumn(plan);
    if (tenor != null && !plan.usesCurve()) {
      addIfAbsent.accept(tenor, Kind.VALUE);
    }
    return plan.withKeys(keys);
  }

  /** Returns whether a plan's options are on swaps. */
  static boolean areSwaptions(Plan plan) {
    return plan.has(Role.TENOR) || tenorColumn(plan) != null;
  }

  /** Returns whether the input, or its curve, says when it was quoted. */
  public boolean hasDates() {
    return plan().has(Role.AS_OF) || plan().usesCurve() || dateColumn(plan()) >= 0;
  }

  /** Returns the date by the quote's own clock; NULL if there is none. */
  public Column date() {
    int index = dateColumn(plan());
    if (index >= 0 && inversion.stored(index).equals(DataTypes.DateType)) {
      return Table.column(index);
    }
    Column time;
    if (index >= 0) {
      time =
          CellReader.isTime(inversion.stored(index))
              ? Table.column(index)
              : CellReader.localText(plan(), index);
    } else if (plan().has(Role.AS_OF)) {
      time = inversion.quote().term(Role.AS_OF);
    } else {
      time = plan().usesCurve() ? CurveJoin.curve(Setting.CURVE).getField("date") : lit(null);
    }
    return Columns.tryCast(time.cast("string").substr(1, DATE_LENGTH), DataTypes.DateType);
  }

  /** Returns the date, with the time of day only where that tells snapshots apart. */
  public Column snapshot() {
    Column asOf = inversion.quote().terms().get(Role.AS_OF);
    Column day = concat_ws("", date().cast("string"));
    Optional<SmileKey> key = keys(each -> each.kind() == Kind.TIMESTAMP).stream().findFirst();
    if (key.isEmpty()) {
      return when(day.equalTo(""), joined(each -> each.kind() == Kind.DAY)).otherwise(day);
    }
    return withoutMidnight(asOf != null ? asOf : typed(key.get()));
  }

  public Column expiry() {
    Column date = inversion.quote().terms().get(Role.EXPIRY);
    return date != null ? withoutMidnight(date) : joined(key -> key.kind() == Kind.EXPIRY);
  }

  /**
   * One of the columns that name the underlying.
   *
   * @param text its value. Of an option symbol, that is the root.
   * @param type that its values have in the input
   */
  public record Underlying(String name, Column text, DataType type) {}

  /** What names the underlying of a listed option. */
  public enum Listing {
    FAMILY,
    FUTURE
  }

  /** Returns the columns that name the underlying. */
  public List<Underlying> underlyings(Listing listing) {
    String tenor = tenorColumn(plan());
    Stream<Underlying> keys =
        keys(key -> key.namesUnderlying() && !key.column().equals(tenor) && !isTime(key)).stream()
            .map(this::underlying);
    Column family = ListedColumns.of(Term.FAMILY);
    // A user's contract may name no future.
    Column future = coalesce(ListedColumns.of(Term.FUTURE), ListedColumns.of(Term.SYMBOL));
    Underlying listed =
        new Underlying(
            listing.name().toLowerCase(Locale.ROOT),
            concat_ws("", listing == Listing.FAMILY ? family : future),
            DataTypes.StringType);
    return (plan().isListed() ? Stream.concat(keys, Stream.of(listed)) : keys).toList();
  }

  private Underlying underlying(SmileKey key) {
    int index = plan().lookup().indexOf(key.column());
    PlannedColumn column = plan().columns().get(index);
    Column text =
        key.kind() == Kind.SYMBOL
            ? TextCells.SYMBOL_ROOT.of(Table.column(index))
            : column.is(Detail.TRIM) ? TextCells.CLEAN.of(typed(key)) : typed(key).cast("string");
    return new Underlying(key.column(), concat_ws("", text), TypedCells.type(column));
  }

  /** Returns false for a listed future, and for a contract that is unknown. */
  public Column isOption() {
    return plan().isListed() ? ListedColumns.of(Term.FAMILY).isNotNull() : lit(true);
  }

  /**
   * Returns the snapshot, after text by which a monthly option sorts after a weekly. Of those that
   * share an expiry, a surface takes the last.
   */
  public Column rankedSnapshot() {
    return plan().isListed()
        ? concat_ws("", ListedColumns.of(Term.PRECEDENCE), snapshot())
        : snapshot();
  }

  /** Returns the expiry, and after it the symbol of a listed option. */
  public Column expiryWithSymbol() {
    return plan().isListed() ? concat_ws(" ", expiry(), ListedColumns.of(Term.SYMBOL)) : expiry();
  }

  /** Returns the name of the column of swap tenors; null unless the input is a swaption cube. */
  public @Nullable String tenorName() {
    String column = tenorColumn(plan());
    return plan().has(Role.TENOR) && (column == null || plan().holds(Role.TENOR, Content.DATES))
        ? Role.TENOR.toString()
        : column;
  }

  public Column tenor() {
    String column = tenorColumn(plan());
    if (plan().holds(Role.TENOR, Content.DATES) || (column == null && plan().usesCurve())) {
      return concat_ws("", swapLength());
    }
    return column == null
        ? lit("")
        : concat_ws("", upper(trim(Table.column(plan().lookup().indexOf(column)).cast("string"))));
  }

  /** Returns the length of a swaption's swap to the nearest month, such as 18M or 10Y. */
  private static Column swapLength() {
    Column months =
        round(months_between(CurveJoin.swap("end"), CurveJoin.swap("start"))).cast("int");
    return when(months.mod(12).equalTo(0), concat(months.divide(12).cast("int"), lit("Y")))
        .otherwise(concat(months, lit("M")));
  }

  /** Beside a column of years, the quotes' dates play no role, and are found by their name. */
  static int dateColumn(Plan plan) {
    if (plan.has(Role.AS_OF)) {
      return plan.indexOf(Role.AS_OF);
    }
    return plan.lookup().names().stream()
        .filter(Role.AS_OF::hasName)
        .min(Comparator.comparingInt(Role.AS_OF::rank))
        .map(plan.lookup()::indexOf)
        .orElse(-1);
  }

  private static @Nullable String tenorColumn(Plan plan) {
    if (plan.has(Role.TENOR)) {
      PlannedColumn bound = plan.column(Role.TENOR);
      return bound == null ? null : bound.name();
    }
    return plan.lookup().names().stream()
        .filter(
            name ->
                Role.TENOR.hasName(name)
                    && Role.TENOR.rank(name) < Role.END_DATES
                    && !name.equals(plan.text(Role.T))
                    && !name.equals(plan.text(Role.EXPIRY)))
        .findFirst()
        .orElse(null);
  }

  /** A key that the user gave may be a date or an expiry, which has its own place. */
  private boolean isTime(SmileKey key) {
    int index = plan().lookup().indexOf(key.column());
    return key.kind() == Kind.VALUE
        && (index == dateColumn(plan())
            || Stream.of(Role.EXPIRY, Role.T).anyMatch(role -> index == plan().indexOf(role))
            || !keys(other ->
                    other.column().equals(key.column())
                        && !other.namesUnderlying()
                        && other.kind() != Kind.FORWARD)
                .isEmpty());
  }

  private List<SmileKey> keys(Predicate<SmileKey> isWanted) {
    return plan().smileKeys().stream().filter(isWanted).toList();
  }

  private Column joined(Predicate<SmileKey> isWanted) {
    return concat_ws(
        " ",
        keys(isWanted).stream().map(key -> withoutMidnight(typed(key))).toArray(Column[]::new));
  }

  private Column typed(SmileKey key) {
    return Inversion.typed(plan().lookup().indexOf(key.column()));
  }

  private Plan plan() {
    return inversion.plan();
  }

  private static Column withoutMidnight(Column date) {
    return concat_ws("", regexp_replace(date.cast("string"), "[ T]00:00(:00)?$", ""));
  }
}
