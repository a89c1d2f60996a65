package io.bpvol.spark.internal.groups;

import io.bpvol.spark.internal.version.Shim;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.plans.physical.AllTuples$;
import org.apache.spark.sql.catalyst.plans.physical.Distribution;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.window.WindowExec;
import scala.collection.immutable.Seq;

/**
 * Unpacks the records of each group, calls a function once, and gives the rows with their results.
 * Spark adds the sort of the records, and a shuffle unless their partitioning will do.
 */
public final class ApplyGroupsExec extends GroupExec {
  private final GroupCall call;
  private final scala.collection.Seq<Expression> arguments;
  private final scala.collection.Seq<Attribute> packed;
  private final scala.collection.Seq<Attribute> kept;
  private final scala.collection.Seq<Attribute> results;

  /**
   * @param packed the columns that the records hold for each row
   * @param kept those of them, and of the keys, that stand before the results
   */
  public ApplyGroupsExec(
      GroupCall call,
      scala.collection.Seq<Expression> arguments,
      scala.collection.Seq<Attribute> packed,
      scala.collection.Seq<Attribute> kept,
      scala.collection.Seq<Attribute> results,
      SparkPlan child) {
    super(child);
    this.call = call;
    this.arguments = arguments;
    this.packed = packed;
    this.kept = kept;
    this.results = results;
  }

  @Override
  public RDD<InternalRow> doExecute() {
    List<Attribute> columns =
        Stream.of(Shim.list(packed), keys(), Shim.list(results)).flatMap(List::stream).toList();
    GroupRunner.Layout layout =
        new GroupRunner.Layout(
            packed.size(),
            bound(keys(), Shim.list(child.output())),
            bound(Shim.list(arguments), columns),
            bound(Shim.list(output()), columns));
    GroupCall function = call;
    return child
        .execute()
        .toJavaRDD()
        .<InternalRow>mapPartitions(records -> new GroupRunner(records, function, layout), true)
        .rdd();
  }

  @Override
  public Seq<Distribution> requiredChildDistribution() {
    return Shim.seq(
        keys().isEmpty()
            ? List.<Distribution>of(AllTuples$.MODULE$)
            : Shim.list(asWindow().requiredChildDistribution()));
  }

  @Override
  @SuppressWarnings({"rawtypes", "unchecked"}) // Each Scala has another Seq inside.
  public Seq requiredChildOrdering() {
    return Shim.seq(Shim.list(asWindow().requiredChildOrdering()));
  }

  /** Its needs are a window's, whose classes take other arguments in each Spark. */
  private WindowExec asWindow() {
    return new WindowExec(
        Shim.seq(List.of()), Shim.seq(List.<Expression>copyOf(keys())), Shim.seq(List.of()), child);
  }

  private List<Attribute> keys() {
    List<Attribute> record = Shim.list(child.output());
    return record.subList(0, record.size() - 1);
  }

  @Override
  public Seq<Attribute> output() {
    return Shim.seq(Stream.concat(Shim.list(kept).stream(), Shim.list(results).stream()).toList());
  }

  @Override
  public String nodeName() {
    return "BpVolApplyGroups";
  }

  @Override
  protected SparkPlan withChild(SparkPlan newChild) {
    return new ApplyGroupsExec(call, arguments, packed, kept, results, newChild);
  }

  @Override
  List<Object> fields() {
    return List.of(call, arguments, packed, kept, results, child);
  }
}
