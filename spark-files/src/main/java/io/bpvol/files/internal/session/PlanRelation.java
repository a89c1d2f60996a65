package io.bpvol.files.internal.session;

import io.bpvol.spark.internal.version.Shim;
import java.net.URI;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.expressions.PlanExpression;
import org.apache.spark.sql.catalyst.plans.logical.Filter;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.classic.SparkSession;
import org.apache.spark.sql.execution.FileRelation;
import org.apache.spark.sql.execution.datasources.HadoopFsRelation;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.CatalystScan;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import scala.collection.immutable.Seq;

/**
 * A query as a table for other queries, in any session. It runs under its own session's settings,
 * and takes their choice of columns and their filters down to its files.
 */
public final class PlanRelation extends BaseRelation implements CatalystScan, FileRelation {
  private final Dataset<Row> query;
  private final long bytes;
  private List<URI> places = List.of();
  private final UnaryOperator<RDD<InternalRow>> arrangement;

  /** The query's names must be unique. The arrangement may move partitions, and nothing else. */
  public PlanRelation(Dataset<Row> query, long bytes, UnaryOperator<RDD<InternalRow>> arrangement) {
    this.query = query;
    this.bytes = bytes;
    this.arrangement = arrangement;
  }

  /** Returns the same relation, which knows the files or the folder that it reads. */
  public PlanRelation reading(List<URI> inputs) {
    PlanRelation relation = new PlanRelation(query, bytes, arrangement);
    relation.places = inputs;
    return relation;
  }

  List<URI> places() {
    return places;
  }

  /**
   * Returns true also for a table that holds one of the input files. Before {@code saveAsTable}
   * drops a table, Spark asks only whether one of the query's relations equals the table's.
   */
  @Override
  @SuppressWarnings("EqualsWrongThing")
  public boolean equals(@Nullable Object other) {
    if (!(other instanceof HadoopFsRelation table)) {
      return this == other;
    }
    List<URI> roots = OverwriteGuard.roots(table).toList();
    long inside =
        places.stream()
            .filter(place -> roots.stream().anyMatch(root -> OverwriteGuard.holds(root, place)))
            .count();
    // Spark's cache asks too, and must not take a whole table for some of its files.
    return inside > 0
        && (table.schema().size() != schema().size()
            || (inside == places.size() && inside == table.inputFiles().length));
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(this);
  }

  @Override
  @SuppressWarnings("unchecked")
  public RDD<Row> buildScan(Seq<Attribute> columns, Seq<Expression> filters) {
    RDD<?> rows =
        SQLConf.withExistingConf(
            session().sessionState().conf(), () -> scan(Shim.list(columns), Shim.list(filters)));
    return (RDD<Row>) rows;
  }

  private RDD<InternalRow> scan(List<Attribute> columns, List<Expression> filters) {
    LogicalPlan plan = query.queryExecution().analyzed();
    // Spark applies every filter again, so they may stop short. One may guard those after it.
    for (Expression filter : filters) {
      if (!filter.deterministic() || filter.exists(part -> part instanceof PlanExpression)) {
        break;
      }
      plan = new Filter(own(filter), plan);
    }
    List<NamedExpression> chosen =
        columns.stream().map(column -> (NamedExpression) own(column)).toList();
    return arrangement.apply(
        org.apache.spark.sql.classic.Dataset.ofRows(session(), new Project(Shim.seq(chosen), plan))
            .queryExecution()
            .toRdd());
  }

  /** The same expression, of the query's own columns. */
  private Expression own(Expression expression) {
    return expression instanceof Attribute column
        ? query.queryExecution().analyzed().output().apply(schema().fieldIndex(column.name()))
        : expression.mapChildren(this::own);
  }

  private SparkSession session() {
    return (SparkSession) query.sparkSession();
  }

  @Override
  public SQLContext sqlContext() {
    return session().sqlContext();
  }

  @Override
  public StructType schema() {
    return query.schema();
  }

  /** The scan's rows are Spark's internal ones already. */
  @Override
  public boolean needConversion() {
    return false;
  }

  /** So that a join can broadcast a small file. */
  @Override
  public long sizeInBytes() {
    return bytes;
  }

  @Override
  public String[] inputFiles() {
    return query.inputFiles();
  }

  @Override
  public String toString() {
    return "bpvol";
  }
}
