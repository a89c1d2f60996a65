package io.bpvol.spark.internal.columnar;

import io.bpvol.spark.internal.version.Shim;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Alias;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.SortOrder;
import org.apache.spark.sql.catalyst.plans.physical.Partitioning;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.metric.SQLMetric;
import org.apache.spark.sql.execution.vectorized.OnHeapColumnVector;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;
import scala.collection.immutable.Seq;

/**
 * Appends a column to each batch of its child for each of its calls. It keeps only the columns that
 * are still needed, since generated code above it would decode the others.
 */
public final class BpVolColumnarExec extends Shim.PlanBase {
  private final scala.collection.Seq<Alias> calls;
  private final scala.collection.Seq<Attribute> kept;
  private final SparkPlan child;
  private VolAppender.@Nullable Metrics metrics;

  /** Spark copies a node through the constructor that takes its product. */
  public BpVolColumnarExec(
      scala.collection.Seq<Alias> calls, scala.collection.Seq<Attribute> kept, SparkPlan child) {
    this.kept = kept;
    this.calls = calls;
    this.child = child;
  }

  /** Meets a missing internal on the driver, where the plan can still do without this operator. */
  void requireLinkable() {
    ColumnVector[] empty = new ColumnVector[child.output().size()];
    Arrays.fill(empty, new OnHeapColumnVector(1, DataTypes.DoubleType));
    appender().call(List.of(new ColumnarBatch(empty, 0)).iterator()).next();
  }

  @Override
  public RDD<ColumnarBatch> doExecuteColumnar() {
    return child.executeColumnar().toJavaRDD().mapPartitions(appender(), true).rdd();
  }

  private VolAppender appender() {
    List<Expression> added = Shim.list(calls).stream().map(Alias::child).toList();
    return new VolAppender(added, Shim.list(child.output()), Shim.list(kept), ownMetrics());
  }

  private synchronized VolAppender.Metrics ownMetrics() {
    if (metrics == null) {
      metrics = VolAppender.Metrics.of(sparkContext());
    }
    return metrics;
  }

  @Override
  public scala.collection.immutable.Map<String, SQLMetric> metrics() {
    return Shim.map(ownMetrics().byName());
  }

  @Override
  public RDD<InternalRow> doExecute() {
    throw new IllegalStateException(nodeName() + " gives only batches");
  }

  @Override
  public boolean supportsColumnar() {
    return true;
  }

  @Override
  public Seq<Attribute> output() {
    List<Attribute> output = new ArrayList<>(Shim.list(kept));
    Shim.list(calls).forEach(alias -> output.add(alias.toAttribute()));
    return Shim.seq(output);
  }

  @Override
  public Partitioning outputPartitioning() {
    return child.outputPartitioning();
  }

  @Override
  public Seq<SortOrder> outputOrdering() {
    return Shim.seq(Shim.list(child.outputOrdering()));
  }

  @Override
  public Seq<SparkPlan> children() {
    return Shim.seq(List.of(child));
  }

  @Override
  protected SparkPlan withChild(SparkPlan newChild) {
    return new BpVolColumnarExec(calls, kept, newChild);
  }

  @Override
  public int productArity() {
    return 3;
  }

  @Override
  public Object productElement(int index) {
    return List.of(calls, kept, child).get(index);
  }

  @Override
  public boolean canEqual(Object other) {
    return other instanceof BpVolColumnarExec;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof BpVolColumnarExec node
        && calls.equals(node.calls)
        && kept.equals(node.kept)
        && child.equals(node.child);
  }

  @Override
  public int hashCode() {
    return Objects.hash(calls, kept, child);
  }
}
