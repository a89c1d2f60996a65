package io.bpvol.spark.internal.expressions;

import io.bpvol.spark.internal.kernels.Texts;
import io.bpvol.spark.internal.version.Shim;
import java.util.List;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.codegen.CodegenContext;
import org.apache.spark.sql.catalyst.expressions.codegen.ExprCode;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import scala.collection.immutable.Seq;

/** A number given as text: NULL if it is none, in ANSI mode too. It prints as the text alone. */
public final class TextNumber extends Shim.ExpressionBase {
  private static final String TEMPLATE =
      """
      boolean %1$s = %3$s;
      double %2$s = %1$s ? 0 : %5$s.decimal(%6$s);
      if (Double.isNaN(%2$s)) {
        Double %7$s = %5$s.number(%4$s.toString());
        %1$s = %7$s == null;
        %2$s = %1$s ? 0 : %7$s.doubleValue();
      }
      """;

  private final Expression text;

  TextNumber(Expression text) {
    this.text = text;
  }

  @Override
  public @Nullable Object eval(@Nullable InternalRow row) {
    Object value = text.eval(row);
    return value == null ? null : Texts.number(value.toString());
  }

  @Override
  public ExprCode doGenCode(CodegenContext context, ExprCode result) {
    ExprCode given = text.genCode(context);
    String java =
        TEMPLATE.formatted(
            result.isNull().code(),
            result.value().code(),
            given.isNull().code(),
            given.value().code(),
            Texts.class.getName(),
            ArgumentCode.fields(given.value().code()),
            context.freshName("number"));
    return new ExprCode(given.code().$plus(CallCode.block(java)), result.isNull(), result.value());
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
    return true;
  }

  @Override
  public boolean foldable() {
    return text.foldable();
  }

  @Override
  protected boolean canFail() {
    return false;
  }

  @Override
  public Seq<Expression> children() {
    return Shim.seq(List.of(text));
  }

  @Override
  protected Expression withArguments(List<Expression> arguments) {
    return new TextNumber(arguments.get(0));
  }

  @Override
  public Expression makeCopy(Object[] product) {
    return new TextNumber((Expression) product[0]);
  }

  @Override
  public String sql() {
    return text.sql();
  }

  @Override
  public String toString() {
    return text.toString();
  }

  @Override
  public int productArity() {
    return 1;
  }

  @Override
  public Object productElement(int index) {
    return List.of(text).get(index);
  }

  @Override
  public boolean canEqual(Object other) {
    return other instanceof TextNumber;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TextNumber number && text.equals(number.text);
  }

  @Override
  public int hashCode() {
    return ~text.hashCode();
  }
}
