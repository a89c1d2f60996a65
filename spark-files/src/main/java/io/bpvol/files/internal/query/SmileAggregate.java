package io.bpvol.files.internal.query;

import io.bpvol.OptionType;
import io.bpvol.files.internal.cells.TypeCells;
import io.bpvol.files.internal.checks.Outliers;
import io.bpvol.files.internal.checks.SmileFit;
import io.bpvol.files.internal.checks.SmileQuotes;
import io.bpvol.files.internal.options.Addition;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.session.Calls;
import io.bpvol.internal.conventions.Exercise;
import io.bpvol.internal.conventions.OptionTypes;
import io.bpvol.spark.internal.expressions.JavaAggregate;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeArrayData;
import org.apache.spark.sql.catalyst.util.GenericArrayData;
import org.apache.spark.sql.classic.ExpressionUtils;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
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
          .add("agreement", DataTypes.StringType)
          .add("conflicts", DataTypes.createArrayType(DataTypes.DoubleType))
          .add(
              "outliers",
              DataTypes.createArrayType(DataTypes.createArrayType(DataTypes.DoubleType)))
          .add("rows", DataTypes.LongType);

  private final SmileFit.Policy policy;
  private final boolean findsOutliers;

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

  /** Rows whose price is NULL are only counted. */
  static Column of(Plan plan, QuoteColumns quote, Column price) {
    Stream<Column> numbers =
        Stream.of(quote.strike(), price, quote.spread(), quote.fwd(), quote.t(), quote.discount())
            .map(number -> number.cast("double"));
    Stream<Column> words =
        Stream.of(TypeCells.of(quote.optionType().cast("string")), quote.exercise().cast("string"));
    List<Expression> arguments = Stream.concat(numbers, words).map(Calls::expression).toList();
    return ExpressionUtils.column(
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
    OptionType type = OptionTypes.parse(word(6, row));
    if (type != null) {
      smile.quotes.add(
          new SmileQuotes.Option(
              number(0, row) + 0.0,
              type,
              number(1, row),
              number(2, row),
              number(3, row),
              number(4, row),
              number(5, row),
              Exercise.parse(word(7, row)) == Exercise.AMERICAN));
    }
    return smile;
  }

  private double number(int argument, InternalRow row) {
    return arguments.get(argument).eval(row) instanceof Double value ? value : Double.NaN;
  }

  private String word(int argument, InternalRow row) {
    return Objects.toString(arguments.get(argument).eval(row), "");
  }

  @Override
  public Object eval(Smile smile) {
    SmileFit fit = smile.quotes.fit(policy);
    List<SmileQuotes.Option> outliers =
        findsOutliers ? Outliers.in(smile.quotes, fit, policy) : List.of();
    return new GenericInternalRow(
        new @Nullable Object[] {
          Double.isNaN(fit.fwd()) ? null : fit.fwd(),
          Double.isNaN(fit.discount()) ? null : fit.discount(),
          fit.fwdError(),
          fit.discountError(),
          fit.tick(),
          fit.isDetermined(),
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
        });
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
