package io.bpvol.spark.internal.expressions;

import io.bpvol.internal.conventions.WallClock;
import io.bpvol.spark.internal.catalog.SqlFunction;
import io.bpvol.spark.internal.kernels.GroupRows;
import io.bpvol.spark.internal.session.Settings;
import io.bpvol.spark.internal.version.Shim;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.aggregate.ImperativeAggregate;
import org.apache.spark.sql.types.DataType;
import org.jspecify.annotations.Nullable;
import scala.collection.immutable.Seq;

/** A call of any aggregate. It gathers a group's rows, and its kernel sees them all at once. */
public final class AggregateCall extends Shim.AggregateBase<GroupRows> {
  private final SqlFunction function;
  private final List<Expression> arguments;
  private final CallSettings settings;
  private final int mutableOffset;
  private final int inputOffset;
  private transient WallClock @Nullable [] clocks;

  AggregateCall(
      SqlFunction function,
      List<Expression> arguments,
      CallSettings settings,
      int mutableOffset,
      int inputOffset) {
    this.settings = settings;
    this.function = function;
    this.arguments = new ArrayList<>(arguments);
    this.mutableOffset = mutableOffset;
    this.inputOffset = inputOffset;
  }

  @Override
  public GroupRows createAggregationBuffer() {
    return new GroupRows(arguments.size());
  }

  @Override
  public GroupRows update(GroupRows rows, InternalRow input) {
    requireRoom(rows.count() + 1);
    if (clocks == null) {
      clocks = settings.clocks(function, arguments);
    }
    for (int i = 0; i < arguments.size(); i++) {
      Object given = arguments.get(i).eval(input);
      rows.add(given == null ? null : function.kind(i).convert(given, clocks[i]));
    }
    return rows;
  }

  private void requireRoom(int rows) {
    if (rows > settings.mostRows()) {
      throw new IllegalArgumentException(
          "%s keeps a group's rows in memory, and one group has more than %s. Use GROUP BY to make a group of each smile, curve or cube, or raise %s."
              .formatted(function.sqlName(), settings.mostRows(), Settings.MOST_ROWS.key));
    }
  }

  @Override
  public GroupRows merge(GroupRows rows, GroupRows more) {
    requireRoom(rows.count() + more.count());
    rows.addAll(more);
    return rows;
  }

  @Override
  public @Nullable Object eval(GroupRows rows) {
    return Objects.requireNonNull(function.aggregate).apply(rows);
  }

  @Override
  public byte[] serialize(GroupRows rows) {
    return rows.toBytes();
  }

  @Override
  public GroupRows deserialize(byte[] bytes) {
    return GroupRows.of(bytes, arguments.size());
  }

  @Override
  public int mutableAggBufferOffset() {
    return mutableOffset;
  }

  @Override
  public int inputAggBufferOffset() {
    return inputOffset;
  }

  @Override
  public ImperativeAggregate withNewMutableAggBufferOffset(int offset) {
    return new AggregateCall(function, arguments, settings, offset, inputOffset);
  }

  @Override
  public ImperativeAggregate withNewInputAggBufferOffset(int offset) {
    return new AggregateCall(function, arguments, settings, mutableOffset, offset);
  }

  @Override
  protected Expression withArguments(List<Expression> newArguments) {
    return new AggregateCall(function, newArguments, settings, mutableOffset, inputOffset);
  }

  @Override
  @SuppressWarnings("unchecked")
  public Expression makeCopy(Object[] product) {
    return withArguments(Shim.list((scala.collection.Seq<Expression>) product[0]));
  }

  @Override
  public Seq<Expression> children() {
    return Shim.seq(arguments);
  }

  @Override
  public DataType dataType() {
    return function.result;
  }

  @Override
  public boolean nullable() {
    return true;
  }

  @Override
  public String prettyName() {
    return function.sqlName();
  }

  @Override
  public scala.collection.Iterator<Object> flatArguments() {
    return Shim.seq(List.<Object>copyOf(arguments)).iterator();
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
    return other instanceof AggregateCall;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof AggregateCall call && product().equals(call.product());
  }

  @Override
  public int hashCode() {
    return product().hashCode();
  }

  private List<Object> product() {
    return List.of(children(), function.sqlName(), settings, mutableOffset, inputOffset);
  }
}
