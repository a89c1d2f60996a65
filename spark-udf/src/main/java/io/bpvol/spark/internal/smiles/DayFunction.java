package io.bpvol.spark.internal.smiles;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.inline;

import io.bpvol.internal.conventions.Tenors;
import io.bpvol.internal.surface.ConstantMaturities;
import io.bpvol.internal.surface.DayQuotes;
import io.bpvol.spark.internal.groups.Argument;
import io.bpvol.spark.internal.groups.GroupFunction;
import io.bpvol.spark.internal.groups.Groups;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.util.GenericArrayData;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Fits the surface of each day, underlying and swap tenor, by one call of the core. */
public record DayFunction(ConstantMaturities table) implements GroupFunction {
  /** The columns of a surface's rows. A contract is NULL where the surface runs across them all. */
  private static final StructType ROW =
      new StructType()
          .add("position", DataTypes.IntegerType)
          .add("contract", DataTypes.createArrayType(DataTypes.StringType))
          .add("tenor_years", DataTypes.DoubleType)
          .add("maturity", DataTypes.StringType)
          .add("is_listed", DataTypes.BooleanType)
          .add("is_repeat", DataTypes.BooleanType)
          .add("vols", DataTypes.createArrayType(DataTypes.DoubleType))
          .add("outcome", DataTypes.StringType)
          .add("is_first", DataTypes.BooleanType)
          .add("notes", DataTypes.LongType);

  private static final String PREFIX = "_day_";
  private static final String ROWS = "rows";

  /** The positions of the arguments. Those from {@code EXPIRY} on name a snapshot, and are text. */
  private static final int VOL = 0;

  private static final int FWD = 1;
  private static final int STRIKE = 2;
  private static final int T = 3;
  private static final int UNCERTAINTY = 4;
  private static final int NOTES = 5;
  private static final int DAY = 6;
  private static final int TENOR = 7;
  private static final int EXPIRY = 8;
  private static final int TIME = 9;
  private static final int CONTRACT = 10;

  /**
   * Returns the key columns, and then the columns of {@link #ROW}.
   *
   * @param keys the names of the day since 1970, of the swap's tenor, and of the underlying's keys
   * @param quote a good quote's vol, the forward, the strike, t, the vol's uncertainty, and a set
   *     of bits. The column notes has the union of a day's sets.
   * @param snapshot as text: the expiry's label, the time of day, and the contract's keys
   */
  public Dataset<Row> rows(
      Dataset<Row> quotes, List<String> keys, List<Column> quote, List<Column> snapshot) {
    List<Column> groups = keys.stream().map(name -> col(name)).toList();
    List<Column> arguments =
        Stream.of(quote, List.of(groups.get(0).cast("double"), groups.get(1)), snapshot)
            .flatMap(List::stream)
            .toList();
    Column rows = inline(col(PREFIX + ROWS));
    return Groups.apply(quotes, groups, this, arguments, PREFIX)
        .select(Stream.concat(groups.stream(), Stream.of(rows)).toArray(Column[]::new));
  }

  @Override
  public String groupName() {
    return "day";
  }

  /** A day's first quote carries all of its rows. */
  @Override
  public StructType results() {
    return new StructType().add(ROWS, DataTypes.createArrayType(ROW));
  }

  /** A good quote is kept as a point, and once more for its fit. */
  @Override
  public int bytesPerRow() {
    return 160;
  }

  @Override
  public Worker worker(List<Argument> arguments, List<String> wanted) {
    return new DayWorker(table, arguments.toArray(Argument[]::new));
  }

  private static final class DayWorker implements Worker {
    private final ConstantMaturities table;
    private final Argument[] arguments;
    private final UTF8String[] lastNames;
    private DayQuotes quotes = new DayQuotes();
    private DayQuotes.@Nullable Snapshot snapshot;
    private @Nullable Integer day;
    private String tenor = "";
    private long notes;
    private @Nullable GenericArrayData rows;

    DayWorker(ConstantMaturities table, Argument[] arguments) {
      this.table = table;
      this.arguments = arguments;
      lastNames = new UTF8String[arguments.length];
    }

    @Override
    public void start() {
      quotes = new DayQuotes();
      snapshot = null;
      notes = 0;
    }

    @Override
    public void add() {
      if (snapshot == null || !hasTheLastNames()) {
        snapshot = snapshotOf();
      }
      notes |= arguments[NOTES].code();
      snapshot.add(number(VOL), number(FWD), number(STRIKE), number(T), number(UNCERTAINTY));
    }

    /** A smile's rows come together, so most rows need no look-up. */
    private boolean hasTheLastNames() {
      for (int i = EXPIRY; i < arguments.length; i++) {
        if (!lastNames[i].equals(arguments[i].text())) {
          return false;
        }
      }
      return true;
    }

    private DayQuotes.Snapshot snapshotOf() {
      day = arguments[DAY].isNull() ? null : (int) number(DAY);
      tenor = String.valueOf(arguments[TENOR].text());
      for (int i = EXPIRY; i < arguments.length; i++) {
        lastNames[i] = Objects.requireNonNull(arguments[i].text()).copy();
      }
      return quotes.snapshot(
          Arrays.stream(lastNames, CONTRACT, lastNames.length).map(UTF8String::toString).toList(),
          lastNames[EXPIRY].toString(),
          lastNames[TIME].toString());
    }

    private double number(int argument) {
      return arguments[argument].number();
    }

    @Override
    public void finish() {
      List<InternalRow> all = new ArrayList<>();
      Set<List<?>> seen = new HashSet<>();
      for (ConstantMaturities.Row row : table.rows(quotes, day, !tenor.isEmpty())) {
        List<String> contract = row.contract();
        all.add(
            new GenericInternalRow(
                new @Nullable Object[] {
                  all.size(),
                  contract == null ? null : array(contract.stream().map(UTF8String::fromString)),
                  Tenors.years(tenor),
                  UTF8String.fromString(row.maturity()),
                  row.isListed(),
                  !seen.add(Arrays.asList(contract, row.maturity())),
                  array(Arrays.stream(row.vols()).mapToObj(vol -> Double.isNaN(vol) ? null : vol)),
                  UTF8String.fromString(row.outcome().name()),
                  row.isFirst(),
                  notes
                }));
      }
      rows = array(all.stream());
    }

    private static GenericArrayData array(Stream<?> values) {
      return new GenericArrayData(values.toArray());
    }

    @Override
    public void write(int position, InternalRow results) {
      results.update(0, position == 0 ? rows : null);
    }
  }
}
