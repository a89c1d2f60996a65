package io.bpvol.spark.internal.expressions;

import static java.util.stream.Collectors.joining;

import io.bpvol.internal.conventions.WallClock;
import io.bpvol.spark.internal.catalog.Kind;
import io.bpvol.spark.internal.catalog.Parameter;
import io.bpvol.spark.internal.catalog.SqlFunction;
import io.bpvol.spark.internal.kernels.Kernels;
import io.bpvol.spark.internal.version.Shim;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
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
  private final CallSettings settings;

  /** For EXPLAIN alone: whether the columnar operator takes this call, and if not, why. */
  private final String note;

  private transient volatile @Nullable Interpreter interpreter;

  ScalarCall(SqlFunction function, List<Expression> arguments, CallSettings settings, String note) {
    this.function = function;
    this.arguments = new ArrayList<>(arguments);
    this.children = Shim.seq(arguments);
    this.settings = settings;
    this.note = note;
  }

  public SqlFunction function() {
    return function;
  }

  public List<Expression> arguments() {
    return arguments;
  }

  /** Null for a call that is European throughout. */
  public @Nullable Expression exercise() {
    int last = arguments.size() - 1;
    return function.kind(last) == Kind.EXERCISE ? arguments.get(last) : null;
  }

  CallSettings settings() {
    return settings;
  }

  /** The clock on which each argument is read. */
  public WallClock[] clocks() {
    return settings.clocks(function, arguments);
  }

  public ScalarCall withNote(String newNote) {
    return note.equals(newNote) ? this : new ScalarCall(function, arguments, settings, newNote);
  }

  @Override
  public Expression canonicalized() {
    return note.isEmpty() ? super.canonicalized() : withNote("").canonicalized();
  }

  @Override
  public boolean canFail() {
    return settings.failOnInvalid() && nullable();
  }

  /** From Spark 4.2, this keeps a filter from repeating the call for each of its conditions. */
  @SuppressWarnings("MissingOverride")
  public boolean expensive() {
    return true;
  }

  @Override
  public @Nullable Object eval(@Nullable InternalRow row) {
    @Nullable Object[] values = new Object[arguments.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = arguments.get(i).eval(row);
      if (values[i] == null && function.kind(i).forNull() == null) {
        return nullable() ? null : Kernels.MISSING;
      }
    }
    Interpreter known = interpreter;
    if (known == null) {
      known = new Interpreter(function, clocks());
      interpreter = known;
    }
    Object result = known.apply(values);
    if (result == null && canFail()) {
      fail(values);
    }
    return result;
  }

  /** Throws the error for a row without an answer. Generated code calls this. */
  public void fail(@Nullable Object[] values) {
    Map<Parameter, Object> row = new LinkedHashMap<>();
    for (int i = 0; i < values.length; i++) {
      Object value = values[i];
      if (value != null) {
        row.put(function.parameters().get(i).parameter(), value);
      }
    }
    throw Reasons.failure(function, row);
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
  protected boolean isNullForNull() {
    return nullable()
        && IntStream.range(0, arguments.size()).allMatch(i -> function.kind(i).forNull() == null);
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
    return new ScalarCall(function, newArguments, settings, note);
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
    String suffix = note.isEmpty() ? ")" : ") [" + note + "]";
    return arguments.stream()
        .map(Expression::toString)
        .collect(joining(", ", prettyName() + "(", suffix));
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
    return other instanceof ScalarCall;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ScalarCall call && product().equals(call.product());
  }

  @Override
  public int hashCode() {
    return product().hashCode();
  }

  private List<Object> product() {
    return List.of(children, function.sqlName(), settings, note);
  }
}
