package io.bpvol.files.internal.query;

import io.bpvol.files.internal.cells.TypeCells;
import io.bpvol.files.internal.checks.ParityFit;
import io.bpvol.files.internal.checks.StrikePrices;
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
import org.apache.spark.sql.classic.ExpressionUtils;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Fits parity to the rows of one smile, as a window function. */
final class SmileAggregate extends JavaAggregate<SmileAggregate.Smile> {
  /** The agreement is a {@link ParityFit.Agreement}, or NULL without a fit. */
  private static final StructType FIT =
      new StructType()
          .add("fwd", DataTypes.DoubleType)
          .add("discount", DataTypes.DoubleType)
          .add("determined", DataTypes.BooleanType)
          .add("agreement", DataTypes.StringType)
          .add("rows", DataTypes.LongType);

  private final boolean mustFitDiscount;

  static final class Smile {
    final StrikePrices prices = new StrikePrices();
    long rows;
  }

  /** The arguments are price, strike, t and discount as doubles, then type and exercise as text. */
  private SmileAggregate(List<Expression> arguments, boolean mustFitDiscount) {
    super(arguments);
    this.mustFitDiscount = mustFitDiscount;
  }

  /** Rows whose price is NULL are only counted. */
  static Column of(QuoteColumns quote, Column price, boolean mustFitDiscount) {
    Stream<Column> numbers =
        Stream.of(price, quote.strike(), quote.t(), quote.discount())
            .map(number -> number.cast("double"));
    Stream<Column> words =
        Stream.of(TypeCells.of(quote.optionType().cast("string")), quote.exercise().cast("string"));
    List<Expression> arguments = Stream.concat(numbers, words).map(Calls::expression).toList();
    return ExpressionUtils.column(
        new SmileAggregate(arguments, mustFitDiscount).toAggregateExpression());
  }

  @Override
  public Smile createAggregationBuffer() {
    return new Smile();
  }

  @Override
  public Smile update(Smile smile, InternalRow row) {
    smile.rows++;
    smile.prices.add(
        number(1, row),
        number(0, row),
        OptionTypes.parse(word(4, row)),
        number(2, row),
        number(3, row),
        Exercise.parse(word(5, row)) == Exercise.AMERICAN);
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
    ParityFit fit = smile.prices.fit(mustFitDiscount);
    return new GenericInternalRow(
        fit == null
            ? new @Nullable Object[] {null, null, true, null, smile.rows}
            : new Object[] {
              fit.fwd(),
              fit.discount(),
              fit.isDetermined(),
              UTF8String.fromString(fit.agreement().name()),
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
    return new SmileAggregate(others, mustFitDiscount);
  }

  @Override
  protected Object settings() {
    return mustFitDiscount;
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
