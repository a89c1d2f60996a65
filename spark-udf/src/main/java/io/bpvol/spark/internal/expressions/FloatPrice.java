package io.bpvol.spark.internal.expressions;

import static java.util.stream.Collectors.joining;

import io.bpvol.internal.conventions.Exercise;
import io.bpvol.internal.inversion.FloatBand;
import io.bpvol.spark.internal.catalog.Kind;
import io.bpvol.spark.internal.version.Shim;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.codegen.CodegenContext;
import org.apache.spark.sql.catalyst.expressions.codegen.ExprCode;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import scala.collection.immutable.Seq;

/**
 * The price of a quote that has FLOAT arguments, after {@link FloatBand}. It prints as the price.
 */
public final class FloatPrice extends Shim.ExpressionBase {
  /** The positions in a call of the price, the forward, the strike and the discount. */
  private static final int[] NUMBERS = {0, 1, 2, 5};

  private static final int[] BITS = {
    FloatBand.PRICE, FloatBand.FWD, FloatBand.STRIKE, FloatBand.DISCOUNT
  };
  private static final int CALLS_TYPE = 4;

  /** The children are those four numbers, the option type, and perhaps the exercise style. */
  public static final int TYPE = 4;

  public static final int EXERCISE = 5;

  private final List<Expression> arguments;
  private final FloatBand band;

  private FloatPrice(List<Expression> arguments, FloatBand band) {
    this.arguments = new ArrayList<>(arguments);
    this.band = band;
  }

  /** Returns the price that a call of bp_vol, normal_vol or bp_vol_status is to invert. */
  static Expression of(List<Expression> written, ScalarCall call) {
    List<Expression> arguments = new ArrayList<>();
    int floats = 0;
    for (int i = 0; i < NUMBERS.length; i++) {
      arguments.add(call.arguments().get(NUMBERS[i]));
      floats |= written.get(NUMBERS[i]).dataType().equals(DataTypes.FloatType) ? BITS[i] : 0;
    }
    arguments.add(call.arguments().get(CALLS_TYPE));
    Stream.ofNullable(call.exercise()).forEach(arguments::add);
    // A random argument would have another value here than in the call.
    return floats == 0 || !arguments.stream().allMatch(Expression::deterministic)
        ? arguments.get(0)
        : new FloatPrice(arguments, new FloatBand(floats));
  }

  public FloatBand band() {
    return band;
  }

  /** Generated code calls this. An American option's intrinsic value is not discounted. */
  public double snapped(
      double price, double fwd, double strike, double discount, Object type, Object exercise) {
    if (!band.isNear(price, fwd, strike, discount) && !band.isNear(price, fwd, strike, 1)) {
      return price;
    }
    boolean isAmerican = Exercise.parse(exercise.toString()) == Exercise.AMERICAN;
    return band.snapped(
        price, fwd, strike, Kind.optionType(type), isAmerican ? Math.max(1, discount) : discount);
  }

  @Override
  public @Nullable Object eval(@Nullable InternalRow row) {
    Object[] values = arguments.stream().map(argument -> argument.eval(row)).toArray();
    return Arrays.asList(values).contains(null)
        ? values[0]
        : (Object)
            snapped(
                (Double) values[0],
                (Double) values[1],
                (Double) values[2],
                (Double) values[3],
                values[TYPE],
                values.length > EXERCISE ? values[EXERCISE] : "");
  }

  @Override
  public ExprCode doGenCode(CodegenContext context, ExprCode result) {
    List<ExprCode> given = arguments.stream().map(argument -> argument.genCode(context)).toList();
    String java =
        """
        boolean %s = %s;
        double %s = %s ? %s : %s.snapped(%s%s);
        """
            .formatted(
                result.isNull().code(),
                given.get(0).isNull().code(),
                result.value().code(),
                given.stream().map(each -> each.isNull().code()).collect(joining(" || ", "(", ")")),
                given.get(0).value().code(),
                context.addReferenceObj("floatPrice", this, FloatPrice.class.getName()),
                given.stream().map(each -> each.value().code()).collect(joining(", ")),
                given.size() > EXERCISE ? "" : ", \"\"");
    var code = given.stream().map(ExprCode::code).reduce((a, b) -> a.$plus(b)).orElseThrow();
    return new ExprCode(code.$plus(CallCode.block(java)), result.isNull(), result.value());
  }

  @Override
  public DataType dataType() {
    return DataTypes.DoubleType;
  }

  @Override
  public boolean nullable() {
    return true;
  }

  @Override
  protected boolean isNullForNull() {
    return false;
  }

  @Override
  public boolean foldable() {
    return arguments.stream().allMatch(Expression::foldable);
  }

  @Override
  protected boolean canFail() {
    return false;
  }

  @Override
  public Seq<Expression> children() {
    return Shim.seq(arguments);
  }

  @Override
  protected Expression withArguments(List<Expression> others) {
    return new FloatPrice(others, band);
  }

  @Override
  @SuppressWarnings("unchecked")
  public Expression makeCopy(Object[] product) {
    return withArguments(Shim.list((scala.collection.Seq<Expression>) product[0]));
  }

  @Override
  public String sql() {
    return arguments.get(0).sql();
  }

  @Override
  public String toString() {
    return arguments.get(0).toString();
  }

  @Override
  public int productArity() {
    return product().size();
  }

  @Override
  public Object productElement(int index) {
    return product().get(index);
  }

  @Override
  public boolean canEqual(Object other) {
    return other instanceof FloatPrice;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FloatPrice price && product().equals(price.product());
  }

  @Override
  public int hashCode() {
    return product().hashCode();
  }

  private List<Object> product() {
    return List.of(children(), band);
  }
}
