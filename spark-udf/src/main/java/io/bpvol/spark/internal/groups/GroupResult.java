package io.bpvol.spark.internal.groups;

import io.bpvol.spark.internal.expressions.JavaAggregate;
import java.util.List;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.types.DataType;

/**
 * One result of a {@link GroupFunction}, as it stands in a logical plan. It is an aggregate only in
 * form, because Spark allows nothing else over a whole window, and it is never evaluated.
 */
final class GroupResult extends JavaAggregate<Object> {
  private final GroupCall call;
  private final DataType type;

  GroupResult(GroupCall call, List<Expression> arguments) {
    super(arguments);
    this.call = call;
    type = call.function().results().apply(call.wanted().get(0)).dataType();
  }

  GroupCall call() {
    return call;
  }

  List<Expression> arguments() {
    return arguments;
  }

  /**
   * Also gives the active session the strategy. A query may move to a session that has never seen
   * bpvol, as through a global view, and the optimiser asks for this before the planner runs.
   */
  @Override
  public DataType dataType() {
    var active = SparkSession.getActiveSession();
    if (active.isDefined()) {
      GroupStrategy.install(active.get());
    }
    return type;
  }

  @Override
  public String prettyName() {
    return call.function().groupName() + "_" + call.wanted().get(0);
  }

  @Override
  protected JavaAggregate<Object> of(List<Expression> others) {
    return new GroupResult(call, others);
  }

  @Override
  protected Object settings() {
    return call;
  }

  @Override
  public Object createAggregationBuffer() {
    throw notPlanned();
  }

  @Override
  public Object update(Object buffer, InternalRow row) {
    throw notPlanned();
  }

  @Override
  public Object merge(Object buffer, Object other) {
    throw notPlanned();
  }

  @Override
  public Object eval(Object buffer) {
    throw notPlanned();
  }

  @Override
  public byte[] serialize(Object buffer) {
    throw notPlanned();
  }

  @Override
  public Object deserialize(byte[] bytes) {
    throw notPlanned();
  }

  private static RuntimeException notPlanned() {
    return new IllegalStateException(
        "This session planned a query without bpvol's operator for whole smiles. Let bpvol add its strategy to the session's experimental.extraStrategies.");
  }
}
