package io.bpvol.spark.internal.expressions;

import io.bpvol.spark.internal.catalog.SqlFunction;
import io.bpvol.spark.internal.kernels.GroupRows;
import io.bpvol.spark.internal.session.Settings;
import java.util.List;
import java.util.Objects;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.types.DataType;
import org.jspecify.annotations.Nullable;

/** A call of any aggregate. It gathers a group's rows, and its kernel sees them all at once. */
public final class AggregateCall extends JavaAggregate<GroupRows> {
  private final SqlFunction function;

  private final CallSettings settings;

  private transient @Nullable ArgumentReader reader;

  AggregateCall(SqlFunction function, List<Expression> arguments, CallSettings settings) {
    super(arguments);
    this.settings = settings;
    this.function = function;
  }

  @Override
  public GroupRows createAggregationBuffer() {
    return new GroupRows(arguments.size());
  }

  @Override
  public GroupRows update(GroupRows rows, InternalRow input) {
    requireRoom(rows.count() + 1);
    if (reader == null) {
      reader = new ArgumentReader(arguments, function::kind, settings.clocks(function, arguments));
    }
    rows.add(reader.read(input, rows.curves()));
    return rows;
  }

  private void requireRoom(int rows) {
    if (rows > settings.mostRows()) {
      throw new IllegalArgumentException(
          "%s keeps a group's rows in memory, and one group has more than %s. Use GROUP BY to make a group of each smile, curve or cube, or raise %s."
              .formatted(function.sqlName(), settings.mostRows(), Settings.MAX_ROWS.key));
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
    return rows.toBytes(function.takesCurves());
  }

  @Override
  public GroupRows deserialize(byte[] bytes) {
    return GroupRows.of(bytes, arguments.size(), function.takesCurves());
  }

  @Override
  protected JavaAggregate<GroupRows> of(List<Expression> others) {
    return new AggregateCall(function, others, settings);
  }

  @Override
  protected Object settings() {
    return settings;
  }

  @Override
  public DataType dataType() {
    return function.result;
  }

  @Override
  public String prettyName() {
    return function.sqlName();
  }
}
