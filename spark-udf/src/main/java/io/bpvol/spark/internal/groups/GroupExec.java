package io.bpvol.spark.internal.groups;

import io.bpvol.spark.internal.version.Shim;
import java.util.List;
import org.apache.spark.sql.catalyst.expressions.Alias;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.AttributeSet;
import org.apache.spark.sql.catalyst.expressions.BoundReference;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.plans.physical.Partitioning;
import org.apache.spark.sql.catalyst.plans.physical.SinglePartition$;
import org.apache.spark.sql.catalyst.types.DataTypeUtils;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import scala.Option;
import scala.collection.immutable.Seq;

/** What the two operators share: they keep their child's partitions, and act as case classes. */
abstract class GroupExec extends Shim.PlanBase {
  final SparkPlan child;

  GroupExec(SparkPlan child) {
    this.child = child;
  }

  /** Returns the arguments of the one public constructor, through which Spark copies a node. */
  abstract List<Object> fields();

  static Attribute newColumn(String name, DataType type) {
    return DataTypeUtils.toAttribute(DataTypes.createStructField(name, type, true));
  }

  /** Returns a value under the name and the id of a column. */
  static Alias alias(Expression value, NamedExpression column) {
    return new Alias(
        value,
        column.name(),
        column.exprId(),
        column.qualifier(),
        Option.apply(column.metadata()),
        Shim.seq(List.of()));
  }

  /** Returns expressions that read the columns by their positions in a row. */
  static List<Expression> bound(List<?> expressions, List<Attribute> columns) {
    return expressions.stream().map(each -> bound((Expression) each, columns)).toList();
  }

  private static Expression bound(Expression expression, List<Attribute> columns) {
    if (!(expression instanceof Attribute column)) {
      return expression.mapChildren(part -> bound(part, columns));
    }
    int position = positionOf(column, columns);
    return new BoundReference(position, column.dataType(), columns.get(position).nullable());
  }

  static int positionOf(Attribute column, List<Attribute> columns) {
    return columns.stream().map(Attribute::exprId).toList().indexOf(column.exprId());
  }

  /** Returns the child's, unless it rests on a column that is gone. That may spare a shuffle. */
  @Override
  public final Partitioning outputPartitioning() {
    Partitioning own = child.outputPartitioning();
    return own instanceof SinglePartition$
            || (own instanceof Expression byColumns && byColumns.references().subsetOf(outputSet()))
        ? own
        : super.outputPartitioning();
  }

  @Override
  public final AttributeSet producedAttributes() {
    return AttributeSet.apply(expressions())
        .$plus$plus(outputSet())
        .filter(column -> !inputSet().contains(column));
  }

  @Override
  public final Seq<SparkPlan> children() {
    return Shim.seq(List.of(child));
  }

  @Override
  public final int productArity() {
    return fields().size();
  }

  @Override
  public final Object productElement(int index) {
    return fields().get(index);
  }

  @Override
  public final boolean canEqual(Object other) {
    return other instanceof GroupExec;
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof GroupExec node && fields().equals(node.fields());
  }

  @Override
  public final int hashCode() {
    return fields().hashCode();
  }
}
