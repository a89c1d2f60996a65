package io.bpvol.spark.internal.smiles;

import io.bpvol.OptionType;
import io.bpvol.Solver;
import io.bpvol.internal.conventions.Exercise;
import io.bpvol.internal.cube.Slice;
import io.bpvol.internal.inversion.FloatBand;
import io.bpvol.internal.inversion.Signs;
import io.bpvol.internal.smile.SmilePolicy;
import io.bpvol.internal.smile.SmileQuotes;
import io.bpvol.internal.smile.SmileVols;
import io.bpvol.internal.smile.VolRules;
import io.bpvol.internal.surface.GoodQuotes;
import io.bpvol.internal.surface.QuotedSmile;
import io.bpvol.spark.internal.groups.Argument;
import io.bpvol.spark.internal.groups.GroupFunction;
import io.bpvol.spark.internal.groups.Groups;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Fits and inverts each smile, by one call of {@link SmileVols}.
 *
 * @param solver its name
 */
@SuppressWarnings("EnumOrdinal")
public record SmileFunction(
    SmilePolicy policy, VolRules rules, String solver, FloatBand floats, FitRules fitRules)
    implements GroupFunction {
  /**
   * What a fitted smile needs to know of its quotes.
   *
   * @param onlyType null, or the type of the rows that stay in the result
   */
  public record FitRules(@Nullable OptionType onlyType, boolean areSwaptions)
      implements Serializable {}

  /** The positions of the arguments. Those of {@code bp_vol_status} come first. */
  private static final int PRICE = 0;

  private static final int FWD = 1;
  private static final int STRIKE = 2;
  private static final int T = 3;
  private static final int TYPE = 4;
  private static final int DISCOUNT = 5;
  private static final int EXERCISE = 6;
  private static final int BID = 7;
  private static final int ASK = 8;
  private static final int TICK = 9;
  private static final int MAX_VOL = 10;
  private static final int REASON = 11;

  private static final Map<Integer, Integer> FLOAT_BITS =
      Map.of(
          PRICE, FloatBand.PRICE,
          FWD, FloatBand.FWD,
          STRIKE, FloatBand.STRIKE,
          DISCOUNT, FloatBand.DISCOUNT);

  private static final StructType RESULTS =
      new StructType(
          Stream.of(SmileResult.values())
              .map(result -> DataTypes.createStructField(result.fieldName(), result.type, true))
              .toArray(StructField[]::new));

  /**
   * Returns the rows with a column for each {@link SmileResult}.
   *
   * @param quote the arguments of {@code bp_vol_status}, then the bid and the ask, then the tick
   *     and the largest plausible vol of the product, then a column that is NULL unless the row is
   *     to be left out
   */
  public static Dataset<Row> addedTo(
      Dataset<Row> rows,
      List<Column> keys,
      List<Column> quote,
      SmilePolicy policy,
      VolRules rules,
      Solver solver,
      FitRules fitRules) {
    StructField[] given = rows.select(quote.toArray(Column[]::new)).schema().fields();
    List<Column> arguments = new ArrayList<>(quote);
    int floats = 0;
    for (int i = 0; i < REASON; i++) {
      DataType type = given[i].dataType();
      if (i == TYPE || i == EXERCISE) {
        arguments.set(
            i,
            i == TYPE ? WordCodes.ofType(quote.get(i), type) : WordCodes.ofExercise(quote.get(i)));
      } else if (!type.equals(DataTypes.DoubleType)) {
        arguments.set(i, quote.get(i).cast(DataTypes.DoubleType));
      }
      floats |= type.equals(DataTypes.FloatType) ? FLOAT_BITS.getOrDefault(i, 0) : 0;
    }
    var function =
        new SmileFunction(policy, rules, solver.toString(), new FloatBand(floats), fitRules);
    return Groups.apply(rows, keys, function, arguments, SmileResult.PREFIX);
  }

  @Override
  public String groupName() {
    return "smile";
  }

  @Override
  public StructType results() {
    return RESULTS;
  }

  /** Some twenty columns of doubles, whose arrays may be half empty. */
  @Override
  public int bytesPerRow() {
    return 320;
  }

  @Override
  public Worker worker(List<Argument> arguments, List<String> wanted) {
    return new SmileWorker(this, arguments, wanted);
  }

  private static final class SmileWorker implements Worker {
    private final SmileQuotes quotes = new SmileQuotes();
    private final SmileVols smile;
    private final Argument[] arguments;
    private final SmileResult[] wanted;
    private final boolean needsRanges;
    private final boolean needsOutliers;
    private final boolean needsGoodQuotes;
    private final boolean needsLimits;
    private final boolean needsFit;
    private final FitRules fitRules;
    private final BitSet hidden = new BitSet();
    private byte[] goodQuotes = {};
    private @Nullable Slice fit;

    SmileWorker(SmileFunction function, List<Argument> arguments, List<String> names) {
      smile =
          new SmileVols(
              quotes,
              function.policy,
              function.rules,
              Solver.named(function.solver),
              function.floats);
      this.arguments = arguments.toArray(Argument[]::new);
      List<SmileResult> results =
          names.stream().map(name -> SmileResult.values()[RESULTS.fieldIndex(name)]).toList();
      wanted = results.toArray(SmileResult[]::new);
      fitRules = function.fitRules;
      needsFit = results.contains(SmileResult.FIT);
      needsLimits = results.contains(SmileResult.GOOD_QUOTES_WITH_LIMITS);
      needsGoodQuotes = needsFit || needsLimits || results.contains(SmileResult.GOOD_QUOTES);
      needsRanges =
          needsGoodQuotes
              || results.contains(SmileResult.LOW)
              || results.contains(SmileResult.HIGH);
      needsOutliers = needsGoodQuotes || results.contains(SmileResult.QUALITY);
    }

    @Override
    public void start() {
      quotes.clear();
      hidden.clear();
    }

    @Override
    public void add() {
      if (quotes.size() == 0) {
        smile.setProduct(number(TICK), number(MAX_VOL));
      }
      if (fitRules.onlyType != null && Signs.type(arguments[TYPE].code()) != fitRules.onlyType) {
        hidden.set(quotes.size());
      }
      quotes.add(
          number(PRICE),
          number(FWD),
          number(STRIKE),
          number(T),
          arguments[REASON].isNull() ? Signs.type(arguments[TYPE].code()) : null,
          number(DISCOUNT),
          Exercise.ofCode(arguments[EXERCISE].code()));
      quotes.setMarket(number(BID), number(ASK));
    }

    private double number(int argument) {
      return arguments[argument].number();
    }

    @Override
    public void finish() {
      smile.solve();
      if (needsRanges) {
        smile.findRanges();
      }
      if (needsOutliers) {
        smile.findOutliers();
      }
      if (needsGoodQuotes) {
        GoodQuotes good =
            GoodQuotes.of(
                quotes, smile, row -> !hidden.get(row), fitRules.areSwaptions, needsLimits);
        goodQuotes = good.toBytes();
        fit =
            needsFit && !good.points().isEmpty()
                ? new QuotedSmile(good.points())
                    .fitted(fitRules.areSwaptions, /* areGivenVols= */ false)
                : null;
      }
    }

    @Override
    public void write(int row, InternalRow out) {
      for (int i = 0; i < wanted.length; i++) {
        switch (wanted[i]) {
          case FWD -> setNumber(out, i, smile.fwd(row));
          case DISCOUNT -> setNumber(out, i, smile.discount(row));
          case VOL -> setNumber(out, i, smile.solved(row));
          case LOW -> setNumber(out, i, smile.low(row));
          case HIGH -> setNumber(out, i, smile.high(row));
          case QUALITY -> out.setInt(i, smile.grade(row).ordinal());
          case IS_THIN -> out.setBoolean(i, smile.isThin(row));
          case IS_REJECTED -> out.setBoolean(i, smile.isRejected(row));
          case AGREEMENT -> out.setInt(i, smile.fit().agreement().ordinal());
          case IS_DETERMINED -> out.setBoolean(i, smile.fit().isDetermined());
          case ROWS -> out.setInt(i, quotes.size());
          case FIT ->
              setNumber(
                  out, i, fit == null ? Double.NaN : fit.vol(quotes.strike(row) - smile.fwd(row)));
          case GOOD_QUOTES, GOOD_QUOTES_WITH_LIMITS ->
              out.update(i, row == hidden.nextClearBit(0) ? goodQuotes : null);
        }
      }
    }

    private static void setNumber(InternalRow out, int column, double value) {
      if (Double.isNaN(value)) {
        out.setNullAt(column);
      } else {
        out.setDouble(column, value);
      }
    }
  }
}
