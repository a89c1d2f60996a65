package io.bpvol.spark.internal.groups;

import io.bpvol.spark.internal.version.Shim;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.CreateStruct;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.execution.ProjectExec;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.types.DataTypes;
import scala.collection.immutable.Seq;

/**
 * Packs each task's rows into a few records for each group: the keys, then the rows as bytes. Spark
 * charges for each record that it shuffles and sorts, and hardly for its size.
 */
public final class PackGroupsExec extends GroupExec {
  private final scala.collection.Seq<Attribute> record;

  /**
   * @param record a column for each key, then one for the bytes
   * @param child gives the keys, and then a struct of the columns that are stored for each row
   */
  public PackGroupsExec(scala.collection.Seq<Attribute> record, SparkPlan child) {
    super(child);
    this.record = record;
  }

  /** Generated code does not compute the input's columns that are neither keys nor packed. */
  static PackGroupsExec of(List<Expression> keys, List<Attribute> packed, SparkPlan rows) {
    List<NamedExpression> columns = new ArrayList<>();
    keys.stream()
        .filter(key -> !key.foldable())
        .distinct()
        .forEach(
            key ->
                columns.add(
                    key instanceof Attribute column
                        ? column
                        : alias(key, newColumn("key", key.dataType()))));
    List<Attribute> record =
        Stream.concat(
                columns.stream().map(NamedExpression::toAttribute),
                Stream.of(newColumn("rows", DataTypes.BinaryType)))
            .toList();
    Expression struct = CreateStruct.create(Shim.seq(List.<Expression>copyOf(packed)));
    columns.add(alias(struct, newColumn("row", struct.dataType())));
    return new PackGroupsExec(Shim.seq(record), new ProjectExec(Shim.seq(columns), rows));
  }

  @Override
  public RDD<InternalRow> doExecute() {
    List<Attribute> input = Shim.list(child.output());
    List<Expression> keys = bound(input.subList(0, input.size() - 1), input);
    List<Expression> boundRecord = bound(Shim.list(record), Shim.list(record));
    return new MappedRdd(child.execute(), rows -> new RowPacker(rows, keys, boundRecord));
  }

  @Override
  public Seq<Attribute> output() {
    return Shim.seq(Shim.list(record));
  }

  @Override
  public String nodeName() {
    return "BpVolPackGroups";
  }

  @Override
  protected SparkPlan withChild(SparkPlan newChild) {
    return new PackGroupsExec(record, newChild);
  }

  @Override
  List<Object> fields() {
    return List.of(record, child);
  }
}
