package io.bpvol.files.internal.query;

import io.bpvol.OptionType;
import io.bpvol.files.internal.cells.TypeCells;
import io.bpvol.files.internal.checks.Outliers;
import io.bpvol.files.internal.checks.SmileFit;
import io.bpvol.files.internal.checks.SmileFit.Agreement;
import io.bpvol.files.internal.checks.SmileQuotes;
import io.bpvol.files.internal.options.Addition;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.internal.conventions.Exercise;
import io.bpvol.internal.conventions.WallClock;
import io.bpvol.internal.inversion.Signs;
import io.bpvol.spark.internal.catalog.Kind;
import io.bpvol.spark.internal.expressions.ArgumentReader;
import io.bpvol.spark.internal.expressions.JavaAggregate;
import io.bpvol.spark.internal.version.FrameShim;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeArrayData;
import org.apache.spark.sql.catalyst.expressions.UnsafeProjection;
import org.apache.spark.sql.catalyst.util.GenericArrayData;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Fits and checks the rows of one smile, as a window function. */
final class SmileAggregate extends JavaAggregate<SmileAggregate.Smile> {
  /**
   * The fields of a {@link SmileFit}, then each outlier's strike and price, and the rows' number.
   */
  private static final StructType FIT =
      new StructType()
          .add("fwd", DataTypes.DoubleType)
          .add("discount", DataTypes.DoubleType)
          .add("fwd_error", DataTypes.DoubleType)
          .add("discount_error", DataTypes.DoubleType)
          .add("tick", DataTypes.DoubleType)
          .add("determined", DataTypes.BooleanType)
          .add("inconsistent", DataTypes.BooleanType)
          .add("agreement", DataTypes.StringType)
          .add("conflicts", DataTypes.createArrayType(DataTypes.DoubleType))
          .add(
              "outliers",
              DataTypes.createArrayType(DataTypes.createArrayType(DataTypes.DoubleType)))
          .add("rows", DataTypes.LongType);

  /** The arguments are the six numbers of a {@link SmileQuotes.Option}, then these. */
  private static final int TYPE = 6;

  private static final int EXERCISE = 7;
  private static final int REASON = 8;

  private final SmileFit.Policy policy;
  private final boolean findsOutliers;
  private transient @Nullable ArgumentReader reader;

  /** The window copies the result into each row, which for a packed one is a copy of bytes. */
  private transient @Nullable UnsafeProjection packer;

  static final class Smile {
    final SmileQuotes quotes = new SmileQuotes();
    long rows;
  }

  private SmileAggregate(
      List<Expression> arguments, SmileFit.Policy policy, boolean findsOutliers) {
    super(arguments);
    this.policy = policy;
    this.findsOutliers = findsOutliers;
  }

  /**
   * Returns the aggregate of some rows' quotes. A row that has a reason is only counted. Spark
   * shuffles a copy of each argument that is no plain column, so only what must be is converted.
   */
  static Column of(Plan plan, Dataset<Row> rows, QuoteColumns quote, Column reason) {
    Column[] given = {
      quote.strike(),
      quote.price(),
      quote.spread(),
      quote.fwd(),
      quote.t(),
      quote.discount(),
      quote.optionType(),
      quote.exercise(),
      reason
    };
    StructField[] fields = rows.select(given).schema().fields();
    List<Expression> arguments = new ArrayList<>();
    for (int i = 0; i < given.length; i++) {
      DataType type = i < TYPE ? DataTypes.DoubleType : DataTypes.StringType;
      Column converted = i == TYPE ? TypeCells.of(given[i].cast(type)) : given[i].cast(type);
      arguments.add(FrameShim.expression(fields[i].dataType().equals(type) ? given[i] : converted));
    }
    return FrameShim.column(
        new SmileAggregate(arguments, SmileFit.Policy.of(plan), plan.adds(Addition.QUALITY))
            .toAggregateExpression());
  }

  @Override
  public Smile createAggregationBuffer() {
    return new Smile();
  }

  @Override
  public Smile update(Smile smile, InternalRow row) {
    smile.rows++;
    if (reader == null) {
      WallClock[] clocks = new WallClock[REASON];
      Arrays.fill(clocks, WallClock.UTC);
      reader =
          new ArgumentReader(
              arguments.subList(0, REASON),
              i -> i == TYPE ? Kind.OPTION_TYPE : i == EXERCISE ? Kind.EXERCISE : Kind.NUMBER,
              clocks);
    }
    double[] values = reader.read(row, null);
    OptionType type = Double.isNaN(values[TYPE]) ? null : Signs.type((long) values[TYPE]);
    if (type != null && arguments.get(REASON).eval(row) == null) {
      smile.quotes.add(
          new SmileQuotes.Option(
              values[0] + 0.0,
              type,
              values[1],
              values[2],
              values[3],
              values[4],
              values[5],
              values[EXERCISE] == Exercise.code(Exercise.AMERICAN)));
    }
    return smile;
  }

  @Override
  public Object eval(Smile smile) {
    SmileFit fit = smile.quotes.fit(policy);
    List<SmileQuotes.Option> outliers =
        findsOutliers ? Outliers.in(smile.quotes, fit, policy) : List.of();
    if (packer == null) {
      packer = UnsafeProjection.create(FIT);
    }
    return packer
        .apply(
            new GenericInternalRow(
                new @Nullable Object[] {
                  Double.isNaN(fit.fwd()) ? null : fit.fwd(),
                  Double.isNaN(fit.discount()) ? null : fit.discount(),
                  fit.fwdError(),
                  fit.discountError(),
                  fit.tick(),
                  fit.isDetermined(),
                  fit.agreement() == Agreement.MIXED || fit.agreement() == Agreement.IMPOSSIBLE,
                  UTF8String.fromString(fit.agreement().name()),
                  UnsafeArrayData.fromPrimitiveArray(fit.conflicts()),
                  new GenericArrayData(
                      outliers.stream()
                          .map(
                              option ->
                                  UnsafeArrayData.fromPrimitiveArray(
                                      new double[] {option.strike(), option.price()}))
                          .toArray()),
                  smile.rows
                }))
        .copy();
  }

  @Override
  public Smile merge(Smile smile, Smile more) {
    throw onlyInAWindow();
  }

  @Override
  public byte[] serialize(Smile smile) {
    throw onlyInAWindow();
  }

  @Override
  public Smile deserialize(byte[] bytes) {
    throw onlyInAWindow();
  }

  private static RuntimeException onlyInAWindow() {
    return new UnsupportedOperationException("A window sees all of a smile in one buffer.");
  }

  @Override
  protected JavaAggregate<Smile> of(List<Expression> others) {
    return new SmileAggregate(others, policy, findsOutliers);
  }

  @Override
  protected Object settings() {
    return List.of(policy, findsOutliers);
  }

  @Override
  public DataType dataType() {
    return FIT;
  }

  @Override
  public String prettyName() {
    return "parity";
  }
}
