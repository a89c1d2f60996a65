package io.bpvol.spark.internal.columnar;

import io.bpvol.Bachelier;
import io.bpvol.OptionType;
import io.bpvol.Solver;
import io.bpvol.internal.conventions.BasisPoints;
import io.bpvol.spark.internal.catalog.Kind;
import io.bpvol.spark.internal.catalog.SqlFunction;
import io.bpvol.spark.internal.expressions.ScalarCall;
import java.util.List;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates one call of {@code bp_vol} or {@code normal_vol} on batches, into one reused vector.
 */
final class BatchCall {
  private static final int TYPE = 4;
  private static final int DISCOUNT = 5;
  private static final int SOLVER = 6;

  private final List<NumberColumn> quote;
  private final @Nullable TypeColumn types;
  private final @Nullable NumberColumn discounts;
  private final VolVector result;

  BatchCall(ScalarCall call, List<Attribute> input) {
    List<Expression> arguments = call.arguments();
    quote =
        arguments.subList(0, TYPE).stream()
            .map(argument -> new NumberColumn(argument, input))
            .toList();
    types =
        is(arguments.get(TYPE), Kind.OPTION_TYPE, OptionType.CALL)
            ? null
            : new TypeColumn(arguments.get(TYPE), input);
    discounts =
        is(arguments.get(DISCOUNT), Kind.NUMBER, 1.0)
            ? null
            : new NumberColumn(arguments.get(DISCOUNT), input);
    result = new VolVector(call.function() == SqlFunction.BP_VOL ? BasisPoints.PER_UNIT : 1);
  }

  /** Why a call cannot be evaluated here, or null. */
  static @Nullable String obstacle(ScalarCall call) {
    List<Expression> arguments = call.arguments();
    if (!is(arguments.get(SOLVER), Kind.SOLVER, Solver.FAST)) {
      return "only the fast solver has a batch form";
    }
    boolean plain =
        arguments.stream()
            .allMatch(
                argument -> argument instanceof Literal || NumberColumn.source(argument) != null);
    return plain ? null : "an argument is computed, and not a column or a constant";
  }

  ColumnVector evaluate(ColumnarBatch batch) {
    int rows = batch.numRows();
    Bachelier.normalVols(
        quote.get(0).read(batch),
        quote.get(1).read(batch),
        quote.get(2).read(batch),
        quote.get(3).read(batch),
        types == null ? null : types.read(batch),
        discounts == null ? null : discounts.read(batch),
        result.resize(rows),
        0,
        rows);
    return result;
  }

  private static boolean is(Expression argument, Kind kind, Object value) {
    return argument instanceof Literal literal
        && literal.value() != null
        && value.equals(kind.convert(literal.value()));
  }
}
