package io.bpvol.spark.internal.expressions;

import io.bpvol.spark.internal.version.Shim;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.aggregate.ImperativeAggregate;
import org.jspecify.annotations.Nullable;
import scala.collection.immutable.Seq;

/** What Spark expects of an aggregate function that is a case class: copies and equality. */
public abstract class JavaAggregate<T> extends Shim.AggregateBase<T> {
  protected final List<Expression> arguments;
  private int mutableOffset;
  private int inputOffset;

  protected JavaAggregate(List<Expression> arguments) {
    this.arguments = new ArrayList<>(arguments);
  }

  /** Returns the same function of other arguments. */
  protected abstract JavaAggregate<T> of(List<Expression> others);

  /** Returns what, besides its name and its arguments, makes two calls equal. */
  protected abstract Object settings();

  private JavaAggregate<T> copy(List<Expression> others, int mutable, int input) {
    JavaAggregate<T> copy = of(others);
    copy.mutableOffset = mutable;
    copy.inputOffset = input;
    return copy;
  }

  @Override
  public final int mutableAggBufferOffset() {
    return mutableOffset;
  }

  @Override
  public final int inputAggBufferOffset() {
    return inputOffset;
  }

  @Override
  public final ImperativeAggregate withNewMutableAggBufferOffset(int offset) {
    return copy(arguments, offset, inputOffset);
  }

  @Override
  public final ImperativeAggregate withNewInputAggBufferOffset(int offset) {
    return copy(arguments, mutableOffset, offset);
  }

  @Override
  protected final Expression withArguments(List<Expression> others) {
    return copy(others, mutableOffset, inputOffset);
  }

  @Override
  @SuppressWarnings("unchecked")
  public final Expression makeCopy(Object[] product) {
    return withArguments(Shim.list((scala.collection.Seq<Expression>) product[0]));
  }

  @Override
  public final Seq<Expression> children() {
    return Shim.seq(arguments);
  }

  @Override
  public final boolean nullable() {
    return true;
  }

  @Override
  public final scala.collection.Iterator<Object> flatArguments() {
    return Shim.seq(List.<Object>copyOf(arguments)).iterator();
  }

  @Override
  public final int productArity() {
    return product().size();
  }

  @Override
  public final Object productElement(int index) {
    return product().get(index);
  }

  @Override
  public final boolean canEqual(Object other) {
    return other instanceof JavaAggregate;
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof JavaAggregate<?> call && product().equals(call.product());
  }

  @Override
  public final int hashCode() {
    return product().hashCode();
  }

  private List<Object> product() {
    return List.of(children(), prettyName(), settings(), mutableOffset, inputOffset);
  }
}
