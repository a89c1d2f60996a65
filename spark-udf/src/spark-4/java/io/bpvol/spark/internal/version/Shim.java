package io.bpvol.spark.internal.version;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.catalyst.analysis.ExpressionBuilder;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.aggregate.TypedImperativeAggregate;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.json4s.JValue;
import scala.Tuple2;
import scala.collection.immutable.IndexedSeq;
import scala.collection.immutable.Seq;
import scala.jdk.javaapi.CollectionConverters;

/**
 * What is particular to Spark 4 and Scala 2.13. The nodes have no JSON fields, because Spark finds
 * those only in case classes.
 */
public final class Shim {
  /** The end of this jar's name. */
  public static final String BUILT_FOR = "4_2.13";

  private Shim() {}

  public static <T> scala.collection.immutable.List<T> seq(List<T> list) {
    return CollectionConverters.asScala(list).toList();
  }

  public static <T> List<T> list(scala.collection.Seq<T> seq) {
    return List.copyOf(CollectionConverters.asJava(seq));
  }

  public static <T> scala.collection.immutable.Map<String, T> map(Map<String, T> map) {
    return scala.collection.immutable.Map.from(CollectionConverters.asScala(map));
  }

  /** Other columns for a batch's rows. Closing goes to the input, whose source knows how. */
  public static ColumnarBatch withColumns(ColumnarBatch input, ColumnVector[] columns) {
    return new ColumnarBatch(columns, input.numRows()) {
      @Override
      public void close() {
        input.close();
      }

      @Override
      public void closeIfFreeable() {
        input.closeIfFreeable();
      }
    };
  }

  /** An expression, in Java's collections. */
  public abstract static class ExpressionBase extends Expression implements Serializable {
    /** Whether any NULL argument gives NULL. */
    protected abstract boolean isNullForNull();

    protected abstract Expression withArguments(List<Expression> arguments);

    protected abstract boolean canFail();

    @Override
    public final scala.collection.immutable.List<Tuple2<String, JValue>> jsonFields() {
      return seq(List.of());
    }

    @Override
    public final Expression withNewChildrenInternal(IndexedSeq<Expression> children) {
      return withArguments(list(children));
    }

    @Override
    public final boolean nullIntolerant() {
      return isNullForNull();
    }

    @Override
    public final boolean throwable() {
      return canFail() || super.throwable();
    }
  }

  /** An aggregate function, in Java's collections. */
  public abstract static class AggregateBase<T> extends TypedImperativeAggregate<T>
      implements Serializable {
    protected abstract Expression withArguments(List<Expression> arguments);

    @Override
    public final scala.collection.immutable.List<Tuple2<String, JValue>> jsonFields() {
      return seq(List.of());
    }

    @Override
    public final Expression withNewChildrenInternal(IndexedSeq<Expression> children) {
      return withArguments(list(children));
    }
  }

  /** An operator with one child. */
  public abstract static class PlanBase extends SparkPlan {
    protected abstract SparkPlan withChild(SparkPlan child);

    @Override
    public final scala.collection.immutable.List<Tuple2<String, JValue>> jsonFields() {
      return seq(List.of());
    }

    @Override
    public final SparkPlan withNewChildrenInternal(IndexedSeq<SparkPlan> children) {
      return withChild(children.head());
    }
  }

  /** A function's builder, in Java's collections. */
  public abstract static class BuilderBase implements ExpressionBuilder {
    protected abstract Expression buildFrom(List<Expression> arguments);

    @Override
    public final Expression build(String name, Seq<Expression> arguments) {
      return buildFrom(list(arguments));
    }
  }
}
