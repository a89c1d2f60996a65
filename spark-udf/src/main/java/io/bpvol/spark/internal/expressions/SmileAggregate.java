package io.bpvol.spark.internal.expressions;

import io.bpvol.spark.internal.catalog.SqlFunction;
import io.bpvol.spark.internal.kernels.SmileKernels;
import io.bpvol.spark.internal.version.Shim;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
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
public final class SmileAggregate extends Shim.AggregateBase<List<double[]>> {
  private final SqlFunction function;
  private final List<Expression> arguments;
  private final int mutableOffset;
  private final int inputOffset;

  SmileAggregate(
      SqlFunction function, List<Expression> arguments, int mutableOffset, int inputOffset) {
    this.function = function;
    this.arguments = new ArrayList<>(arguments);
    this.mutableOffset = mutableOffset;
    this.inputOffset = inputOffset;
  }

  @Override
  public List<double[]> createAggregationBuffer() {
    return new ArrayList<>();
  }

  @Override
  public List<double[]> update(List<double[]> rows, InternalRow input) {
    double[] row = new double[arguments.size()];
    for (int i = 0; i < row.length; i++) {
      Object given = arguments.get(i).eval(input);
      Object value = given == null ? null : function.kind(i).convert(given);
      row[i] =
          value == null
              ? Double.NaN
              : value instanceof Double number ? number : SmileKernels.TYPES.indexOf(value);
    }
    rows.add(row);
    return rows;
  }

  @Override
  public List<double[]> merge(List<double[]> rows, List<double[]> more) {
    rows.addAll(more);
    return rows;
  }

  @Override
  public @Nullable Object eval(List<double[]> rows) {
    return Objects.requireNonNull(function.aggregate).apply(rows);
  }

  @Override
  public byte[] serialize(List<double[]> rows) {
    ByteBuffer bytes = ByteBuffer.allocate(rows.size() * arguments.size() * Double.BYTES);
    rows.forEach(bytes.asDoubleBuffer()::put);
    return bytes.array();
  }

  @Override
  public List<double[]> deserialize(byte[] bytes) {
    List<double[]> rows = new ArrayList<>();
    for (DoubleBuffer values = ByteBuffer.wrap(bytes).asDoubleBuffer(); values.hasRemaining(); ) {
      double[] row = new double[arguments.size()];
      values.get(row);
      rows.add(row);
    }
    return rows;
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
    return new SmileAggregate(function, arguments, offset, inputOffset);
  }

  @Override
  public ImperativeAggregate withNewInputAggBufferOffset(int offset) {
    return new SmileAggregate(function, arguments, mutableOffset, offset);
  }

  @Override
  protected Expression withArguments(List<Expression> newArguments) {
    return new SmileAggregate(function, newArguments, mutableOffset, inputOffset);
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
  public int productArity() {
    return product().size();
  }

  @Override
  public Object productElement(int index) {
    return product().get(index);
  }

  @Override
  public boolean canEqual(Object other) {
    return other instanceof SmileAggregate;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SmileAggregate call && product().equals(call.product());
  }

  @Override
  public int hashCode() {
    return product().hashCode();
  }

  private List<Object> product() {
    return List.of(children(), function.sqlName(), mutableOffset, inputOffset);
  }
}
