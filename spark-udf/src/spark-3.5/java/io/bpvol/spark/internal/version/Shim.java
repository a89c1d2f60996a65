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
import org.json4s.JsonAST.JValue;
import scala.Tuple2;
import scala.collection.IndexedSeq;
import scala.collection.JavaConverters;
import scala.collection.Seq;

/**
 * What is particular to Spark 3.5 and Scala 2.12. The nodes have no JSON fields, because Spark
 * finds those only in case classes.
 */
public final class Shim {
  /** The end of this jar's name. */
  public static final String BUILT_FOR = "3.5_2.12";

  private Shim() {}

  public static <T> scala.collection.immutable.List<T> seq(List<T> list) {
    return JavaConverters.asScalaBuffer(list).toList();
  }

  public static <T> List<T> list(scala.collection.Seq<T> seq) {
    return List.copyOf(JavaConverters.seqAsJavaList(seq));
  }

  public static <T> scala.collection.immutable.Map<String, T> map(Map<String, T> map) {
    return JavaConverters.mapAsScalaMap(map).toMap(scala.Predef.$conforms());
  }

  /** Other columns for a batch's rows. Closing goes to the input, whose source knows how. */
  public static ColumnarBatch withColumns(ColumnarBatch input, ColumnVector[] columns) {
    return new ColumnarBatch(columns, input.numRows()) {
      @Override
      public void close() {
        input.close();
      }
    };
  }

  /** An expression, in Java's collections. */
  public abstract static class ExpressionBase extends Expression implements Serializable {
    /**
     * Whether any NULL argument gives NULL. Spark 3.5 learns it from a type that Java cannot name,
     * so it goes unused.
     */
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
