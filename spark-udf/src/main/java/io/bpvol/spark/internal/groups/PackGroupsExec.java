package io.bpvol.spark.internal.groups;

import io.bpvol.spark.internal.version.Shim;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.types.DataTypes;
import scala.collection.immutable.Seq;

/**
 * Packs each task's rows into a few records for each group: the keys, then the rows as bytes. Spark
 * charges for each record that it shuffles and sorts, and hardly for its size.
 */
public final class PackGroupsExec extends GroupExec {
  private final scala.collection.Seq<Expression> keys;
  final scala.collection.Seq<Attribute> packed;
  private final scala.collection.Seq<Attribute> record;

  /**
   * @param packed the columns that are stored for each row
   * @param record a column for each key, then one for the bytes
   */
  public PackGroupsExec(
      scala.collection.Seq<Expression> keys,
      scala.collection.Seq<Attribute> packed,
      scala.collection.Seq<Attribute> record,
      SparkPlan child) {
    super(child);
    this.keys = keys;
    this.packed = packed;
    this.record = record;
  }

  static PackGroupsExec of(List<Expression> given, List<Attribute> packed, SparkPlan child) {
    List<Expression> keys = given.stream().filter(key -> !key.foldable()).distinct().toList();
    Stream<Attribute> keyColumns =
        keys.stream()
            .map(
                key -> key instanceof Attribute column ? column : newColumn("key", key.dataType()));
    List<Attribute> record =
        Stream.concat(keyColumns, Stream.of(newColumn("rows", DataTypes.BinaryType))).toList();
    return new PackGroupsExec(Shim.seq(keys), Shim.seq(packed), Shim.seq(record), child);
  }

  @Override
  public RDD<InternalRow> doExecute() {
    List<Attribute> input = Shim.list(child.output());
    List<Expression> boundKeys = bound(Shim.list(keys), input);
    List<Expression> boundColumns = bound(Shim.list(packed), input);
    List<Expression> boundRecord = bound(Shim.list(record), Shim.list(record));
    return child
        .execute()
        .toJavaRDD()
        .<InternalRow>mapPartitions(
            rows -> new RowPacker(rows, boundKeys, boundColumns, boundRecord), true)
        .rdd();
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
    return new PackGroupsExec(keys, packed, record, newChild);
  }

  @Override
  List<Object> fields() {
    return List.of(keys, packed, record, child);
  }
}
