package io.bpvol.files.internal.session;

import static org.apache.spark.sql.functions.lit;

import io.bpvol.spark.internal.overwrite.SaveAsTable;
import io.bpvol.spark.internal.version.FrameShim;
import io.bpvol.spark.internal.version.Shim;
import java.net.URI;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.expressions.PlanExpression;
import org.apache.spark.sql.catalyst.plans.logical.Filter;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.execution.FileRelation;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * A query as a table for other queries, in any session. It runs under its own session's settings,
 * and takes their choice of columns and their filters down to its files.
 */
public final class PlanRelation extends FrameShim.RelationBase implements FileRelation {
  /**
   * The query for one scan.
   *
   * @param query with the relation's columns, among others; its names are unique
   * @param arrangement may move partitions, and nothing else
   */
  public record Scan(Dataset<Row> query, @Nullable UnaryOperator<RDD<InternalRow>> arrangement) {}

  private final SparkSession session;
  private final StructType schema;
  private final long bytes;
  private final List<URI> places;
  private final Function<List<Expression>, Scan> opener;

  /**
   * @param places the files or the folder that the query reads
   * @param opener called only when a job needs the rows; it may skip files that fail the filters
   */
  public PlanRelation(
      SparkSession session,
      StructType schema,
      long bytes,
      List<URI> places,
      Function<List<Expression>, Scan> opener) {
    this.session = session;
    this.schema = schema;
    this.bytes = bytes;
    this.places = places;
    this.opener = opener;
  }

  @Override
  protected RDD<InternalRow> rows(List<Attribute> columns, List<Expression> filters) {
    // Spark applies every filter again, so they may stop short. One may guard those after it.
    List<Expression> usable =
        filters.stream()
            .takeWhile(
                filter ->
                    filter.deterministic()
                        && !filter.exists(part -> part instanceof PlanExpression))
            .toList();
    return new DeferredRdd(
        session.sparkContext(), places, () -> Engine.within(session, () -> scan(columns, usable)));
  }

  private RDD<InternalRow> scan(List<Attribute> columns, List<Expression> filters) {
    Scan scan = opener.apply(filters);
    Dataset<Row> query = filtered(scan.query(), filters);
    List<NamedExpression> chosen =
        columns.stream().map(column -> (NamedExpression) bound(column, query)).toList();
    RDD<InternalRow> rows =
        FrameShim.frame(
                query.sparkSession(),
                new Project(Shim.seq(chosen), query.queryExecution().analyzed()))
            .queryExecution()
            .toRdd();
    return scan.arrangement() == null ? rows : scan.arrangement().apply(rows);
  }

  /** Returns the rows that pass filters of another query, whose columns have the same names. */
  public static Dataset<Row> filtered(Dataset<Row> query, List<Expression> filters) {
    LogicalPlan plan = query.queryExecution().analyzed();
    for (Expression filter : filters) {
      plan = new Filter(bound(filter, query), plan);
    }
    return FrameShim.frame(query.sparkSession(), plan);
  }

  private static Expression bound(Expression expression, Dataset<Row> query) {
    return expression instanceof Attribute column
        ? query.queryExecution().analyzed().output().apply(query.schema().fieldIndex(column.name()))
        : expression.mapChildren(child -> bound(child, query));
  }

  /** Returns the relation with one more column, which holds nothing but its metadata. */
  public PlanRelation withEmptyColumn(String name, Metadata metadata) {
    return new PlanRelation(
        session,
        schema.add(name, DataTypes.NullType, true, metadata),
        bytes,
        places,
        opener.andThen(
            scan -> new Scan(scan.query().withColumn(name, lit(null)), scan.arrangement())));
  }

  /**
   * Returns true for this relation alone. Spark's cache takes equal relations for the same rows.
   */
  @Override
  public boolean equals(@Nullable Object other) {
    SaveAsTable.checkOnComparison(places, other);
    return this == other;
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(this);
  }

  @Override
  public SQLContext sqlContext() {
    return session.sqlContext();
  }

  @Override
  public StructType schema() {
    return schema;
  }

  /** So that a join can broadcast a small file. */
  @Override
  public long sizeInBytes() {
    return bytes;
  }

  @Override
  public String[] inputFiles() {
    return places.stream().map(URI::toString).toArray(String[]::new);
  }

  @Override
  public String toString() {
    return "bpvol";
  }
}
