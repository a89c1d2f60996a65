package io.bpvol.spark.internal.smiles;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.inline;

import io.bpvol.internal.surface.DayQuotes;
import io.bpvol.internal.surface.GoodQuotes;
import io.bpvol.internal.surface.Underlying;
import io.bpvol.spark.internal.columns.Calls;
import io.bpvol.spark.internal.groups.Argument;
import io.bpvol.spark.internal.groups.GroupFunction;
import io.bpvol.spark.internal.groups.Groups;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.util.GenericArrayData;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * Gathers the good quotes of each day, and makes a table of them by one call of the core.
 *
 * @param areGivenVols whether the user gave vols, and not prices
 * @param keepsNames whether the keys name the underlyings as they are, with any month in them
 */
public record DayFunction(DayTable table, boolean areGivenVols, boolean keepsNames)
    implements GroupFunction {
  /** These columns come before the table's own. */
  private static final StructType COMMON =
      new StructType()
          .add("position", DataTypes.IntegerType)
          .add("names", DataTypes.createArrayType(DataTypes.StringType))
          .add("notes", DataTypes.LongType)
          .add("has_mixed_expiry", DataTypes.BooleanType)
          .add("has_one_sided_expiry", DataTypes.BooleanType)
          .add("is_first", DataTypes.BooleanType);

  private static final String PREFIX = "_day_";
  private static final String ROWS = "rows";

  /** The positions of the arguments. Those from {@code TENOR} on are text. */
  private static final int DAY = 0;

  private static final int GOOD_QUOTES = 1;
  private static final int NOTES = 2;
  private static final int TENOR = 3;
  private static final int EXPIRY = 4;
  private static final int TIME = 5;
  private static final int CONTRACT = 6;

  /** Returns the bytes of the {@link GoodQuotes} of each given vol. No number may be NULL. */
  public static Column ofGivenVols(Column vol, Column fwd, Column strike, Column t) {
    return Calls.pure(new GivenVols(), "toBytes", DataTypes.BinaryType, vol, fwd, strike, t);
  }

  /** Generated code calls this. */
  public record GivenVols() implements Serializable {
    public byte[] toBytes(double vol, double fwd, double strike, double t) {
      return GoodQuotes.ofVol(vol, fwd, strike, t).toBytes();
    }
  }

  /**
   * Returns the day, then the columns of {@link #COMMON} and of the table.
   *
   * @param keys the names of the day since 1970, and of the underlying's keys without their months
   * @param quotes the bytes of some {@link GoodQuotes}, and a set of bits for the column notes;
   *     then as text the swap's tenor, the expiry's label, the time of day, and the contract's keys
   */
  public Dataset<Row> rows(Dataset<Row> smiles, List<String> keys, List<Column> quotes) {
    List<Column> groups = keys.stream().map(name -> col(name)).toList();
    List<Column> arguments =
        Stream.concat(Stream.of(groups.get(0).cast("double")), quotes.stream()).toList();
    return Groups.apply(smiles, groups, this, arguments, PREFIX)
        .select(groups.get(0), inline(col(PREFIX + ROWS)));
  }

  @Override
  public String groupName() {
    return "day";
  }

  /** A day's first row carries all of its results. */
  @Override
  public StructType results() {
    StructField[] columns =
        Stream.concat(Stream.of(COMMON.fields()), Stream.of(table.columns().fields()))
            .toArray(StructField[]::new);
    return new StructType().add(ROWS, DataTypes.createArrayType(new StructType(columns)));
  }

  @Override
  public int bytesPerRow() {
    return 160;
  }

  /** A good quote is kept as a point, once more for its fit, and then as knots. */
  @Override
  public int bytesPerByte() {
    return 5;
  }

  @Override
  public Worker worker(List<Argument> arguments, List<String> wanted) {
    return new DayWorker(this, arguments);
  }

  private static final class DayWorker implements Worker {
    private final DayFunction function;
    private final List<Argument> arguments;
    private @Nullable DayQuotes quotes;
    private @Nullable GenericArrayData rows;

    DayWorker(DayFunction function, List<Argument> arguments) {
      this.function = function;
      this.arguments = arguments;
    }

    @Override
    public void start() {
      quotes = null;
    }

    @Override
    public void add() {
      if (quotes == null) {
        Argument day = arguments.get(DAY);
        quotes = new DayQuotes(day.isNull() ? null : (int) day.number(), function.areGivenVols);
      }
      quotes.add(
          IntStream.range(CONTRACT, arguments.size()).mapToObj(this::text).toList(),
          text(TENOR),
          text(EXPIRY),
          text(TIME),
          GoodQuotes.of(arguments.get(GOOD_QUOTES).bytes()),
          arguments.get(NOTES).code());
    }

    private String text(int argument) {
      return String.valueOf(arguments.get(argument).text());
    }

    @Override
    public void finish() {
      List<InternalRow> all = new ArrayList<>();
      for (Underlying underlying :
          Objects.requireNonNull(quotes).underlyings(function.keepsNames)) {
        function.table.parts(underlying).forEach(part -> addRows(part, all));
      }
      rows = new GenericArrayData(all.toArray());
    }

    private void addRows(Underlying part, List<InternalRow> all) {
      var names = new GenericArrayData(part.names().stream().map(UTF8String::fromString).toArray());
      boolean isFirst = true;
      for (@Nullable Object[] own : function.table.rows(part)) {
        Stream<Object> common =
            Stream.of(
                all.size(),
                names,
                part.notes(),
                part.hasMixedExpiry(),
                part.hasOneSidedExpiry(),
                isFirst);
        all.add(new GenericInternalRow(Stream.concat(common, Arrays.stream(own)).toArray()));
        isFirst = false;
      }
    }

    @Override
    public void write(int position, InternalRow results) {
      results.update(0, position == 0 ? rows : null);
    }
  }
}
