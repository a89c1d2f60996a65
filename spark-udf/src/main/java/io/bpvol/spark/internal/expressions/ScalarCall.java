package io.bpvol.spark.internal.expressions;

import static java.util.stream.Collectors.joining;

import io.bpvol.spark.internal.catalog.Parameter;
import io.bpvol.spark.internal.catalog.SqlFunction;
import io.bpvol.spark.internal.kernels.Kernels;
import io.bpvol.spark.internal.version.Shim;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.codegen.CodegenContext;
import org.apache.spark.sql.catalyst.expressions.codegen.ExprCode;
import org.apache.spark.sql.types.DataType;
import org.jspecify.annotations.Nullable;
import scala.collection.immutable.Seq;

/** A call of any scalar function. Its arguments are complete, in order and cast already. */
public final class ScalarCall extends Shim.ExpressionBase {
  private final SqlFunction function;
  private final List<Expression> arguments;
  private final Seq<Expression> children;
  private final boolean failOnInvalid;
  private transient @Nullable Method kernel;

  /** For EXPLAIN alone: whether the columnar operator takes this call, and if not, why. */
  private transient volatile @Nullable String note;

  ScalarCall(SqlFunction function, List<Expression> arguments, boolean failOnInvalid) {
    this.function = function;
    this.arguments = new ArrayList<>(arguments);
    this.children = Shim.seq(arguments);
    this.failOnInvalid = failOnInvalid;
  }

  public SqlFunction function() {
    return function;
  }

  public List<Expression> arguments() {
    return arguments;
  }

  public void explain(String note) {
    this.note = note;
  }

  @Override
  public boolean canFail() {
    return failOnInvalid && nullable();
  }

  @Override
  public @Nullable Object eval(@Nullable InternalRow row) {
    Object[] values = new Object[arguments.size()];
    @Nullable Object[] converted = new Object[values.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = arguments.get(i).eval(row);
      if (values[i] == null) {
        return nullable() ? null : Kernels.MISSING;
      }
      converted[i] = function.kind(i).convert(values[i]);
    }
    Object result = invokeKernel(converted);
    if (result != null && !(result instanceof Double number && number.isNaN())) {
      return result;
    }
    if (failOnInvalid) {
      fail(values);
    }
    return null;
  }

  /** Throws the error for a row without an answer. Generated code calls this. */
  public void fail(Object[] values) {
    Map<Parameter, Object> row = new LinkedHashMap<>();
    for (int i = 0; i < values.length; i++) {
      row.put(function.parameters().get(i).parameter(), values[i]);
    }
    throw Reasons.failure(function, row);
  }

  private @Nullable Object invokeKernel(@Nullable Object[] converted) {
    try {
      if (kernel == null) {
        Class<?>[] types = new Class<?>[converted.length];
        Arrays.setAll(types, i -> function.kind(i).javaType);
        kernel = Kernels.class.getMethod(function.sqlName(), types);
      }
      return kernel.invoke(null, converted);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("The kernel of " + function.sqlName() + " failed", e);
    }
  }

  @Override
  public ExprCode doGenCode(CodegenContext context, ExprCode result) {
    return CallCode.generate(this, context, result);
  }

  @Override
  public DataType dataType() {
    return function.result;
  }

  @Override
  public boolean nullable() {
    return function != SqlFunction.BP_VOL_STATUS;
  }

  @Override
  public boolean foldable() {
    return arguments.stream().allMatch(Expression::foldable);
  }

  @Override
  public Seq<Expression> children() {
    return children;
  }

  @Override
  protected Expression withArguments(List<Expression> newArguments) {
    return new ScalarCall(function, newArguments, failOnInvalid);
  }

  @Override
  @SuppressWarnings("unchecked")
  public Expression makeCopy(Object[] product) {
    return withArguments(Shim.list((scala.collection.Seq<Expression>) product[0]));
  }

  @Override
  public String prettyName() {
    return function.sqlName();
  }

  @Override
  public String nodeName() {
    return function.sqlName();
  }

  @Override
  public String toString() {
    String suffix = note == null ? ")" : ") [" + note + "]";
    return arguments.stream()
        .map(Expression::toString)
        .collect(joining(", ", prettyName() + "(", suffix));
  }

  @Override
  public int productArity() {
    return 3;
  }

  @Override
  public Object productElement(int index) {
    return List.of(children, function.sqlName(), failOnInvalid).get(index);
  }

  @Override
  public boolean canEqual(Object other) {
    return other instanceof ScalarCall;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ScalarCall call
        && function == call.function
        && failOnInvalid == call.failOnInvalid
        && arguments.equals(call.arguments);
  }

  @Override
  public int hashCode() {
    return Objects.hash(function.name(), failOnInvalid, arguments);
  }
}
