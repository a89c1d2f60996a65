package io.bpvol.spark.internal.groups;

import io.bpvol.spark.internal.version.Shim;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.plans.physical.AllTuples$;
import org.apache.spark.sql.catalyst.plans.physical.Distribution;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.window.WindowExec;
import org.apache.spark.sql.types.DataTypes;
import scala.collection.immutable.Seq;

/**
 * Unpacks the records of each group, calls a function once, and gives the rows with their results.
 * Spark adds the sort of the records, and a shuffle unless their partitioning will do.
 */
public final class ApplyGroupsExec extends GroupExec {
  private final GroupCall call;
  private final scala.collection.Seq<Expression> arguments;
  private final scala.collection.Seq<Attribute> packed;
  private final scala.collection.Seq<Attribute> results;
  private final scala.collection.Seq<NamedExpression> derived;

  /**
   * @param packed the columns that the records hold for each row
   * @param results the function's, and then one that no query uses
   * @param derived the columns that are computed from the keys, once for each record
   */
  public ApplyGroupsExec(
      GroupCall call,
      scala.collection.Seq<Expression> arguments,
      scala.collection.Seq<Attribute> packed,
      scala.collection.Seq<Attribute> results,
      scala.collection.Seq<NamedExpression> derived,
      SparkPlan child) {
    super(child);
    this.call = call;
    this.arguments = arguments;
    this.packed = packed;
    this.results = results;
    this.derived = derived;
  }

  /**
   * Returns an operator that needs a projection above it. Its rows are views and not the UnsafeRows
   * that a shuffle expects, which saves a copy. Spark would remove a projection that keeps every
   * column, so there is one more that nobody wants.
   */
  static ApplyGroupsExec of(
      GroupCall call,
      List<Expression> arguments,
      List<Attribute> results,
      List<Attribute> packed,
      List<NamedExpression> derived,
      PackGroupsExec records) {
    List<Attribute> all =
        Stream.concat(results.stream(), Stream.of(newColumn("unused", DataTypes.BooleanType)))
            .toList();
    return new ApplyGroupsExec(
        call, Shim.seq(arguments), Shim.seq(packed), Shim.seq(all), Shim.seq(derived), records);
  }

  @Override
  public RDD<InternalRow> doExecute() {
    // The analyzer leaves only columns and constants as the arguments of a window.
    List<Expression> constants =
        Shim.list(arguments).stream().filter(each -> !(each instanceof Attribute)).toList();
    List<Object> ofGroup =
        Stream.of(keys(), Shim.list(derived), constants).<Object>flatMap(List::stream).toList();
    List<Integer> positions =
        Shim.list(arguments).stream()
            .map(
                argument ->
                    argument instanceof Attribute column
                        ? positionOf(column, Shim.list(output()))
                        : output().size() + constants.indexOf(argument))
            .toList();
    GroupRunner.Layout layout =
        new GroupRunner.Layout(
            packed.size(),
            Shim.list(results).stream().map(Attribute::dataType).toList(),
            bound(keys(), keys()),
            bound(ofGroup, keys()),
            positions);
    GroupCall function = call;
    return new MappedRdd(child.execute(), records -> new GroupRunner(records, function, layout));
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
    List<Attribute> computed =
        Shim.list(derived).stream().map(NamedExpression::toAttribute).toList();
    return Shim.seq(
        Stream.of(Shim.list(packed), Shim.list(results), keys(), computed)
            .flatMap(List::stream)
            .toList());
  }

  @Override
  public String nodeName() {
    return "BpVolApplyGroups";
  }

  @Override
  protected SparkPlan withChild(SparkPlan newChild) {
    return new ApplyGroupsExec(call, arguments, packed, results, derived, newChild);
  }

  @Override
  List<Object> fields() {
    return List.of(call, arguments, packed, results, derived, child);
  }
}
