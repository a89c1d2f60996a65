package io.bpvol.spark.internal.columnar;

import io.bpvol.spark.internal.expressions.ScalarCall;
import io.bpvol.spark.internal.version.Shim;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Alias;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.SortOrder;
import org.apache.spark.sql.catalyst.plans.physical.Partitioning;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.vectorized.OnHeapColumnVector;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;
import scala.collection.immutable.Seq;

/** Appends a column of vols to each batch of its child, for each of its calls. */
public final class BpVolColumnarExec extends Shim.PlanBase {
  private final scala.collection.Seq<Alias> calls;
  private final SparkPlan child;

  /** Spark copies a node through the constructor that takes its product. */
  public BpVolColumnarExec(scala.collection.Seq<Alias> calls, SparkPlan child) {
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
    List<ScalarCall> inversions =
        Shim.list(calls).stream().map(alias -> (ScalarCall) alias.child()).toList();
    return new VolAppender(inversions, Shim.list(child.output()));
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
    List<Attribute> output = new ArrayList<>(Shim.list(child.output()));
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
    return new BpVolColumnarExec(calls, newChild);
  }

  @Override
  public int productArity() {
    return 2;
  }

  @Override
  public Object productElement(int index) {
    return List.of(calls, child).get(index);
  }

  @Override
  public boolean canEqual(Object other) {
    return other instanceof BpVolColumnarExec;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof BpVolColumnarExec node
        && calls.equals(node.calls)
        && child.equals(node.child);
  }

  @Override
  public int hashCode() {
    return Objects.hash(calls, child);
  }
}
