package io.bpvol.spark.internal.version;

import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.rdd.PartitionCoalescer;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.FunctionTableSubqueryArgumentExpression;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.execution.datasources.FileIndex;
import org.apache.spark.sql.execution.datasources.PartitionDirectory;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.CatalystScan;
import org.apache.spark.sql.types.StructType;
import scala.Serializable;
import scala.collection.Seq;

/** What the reader of files needs of Spark 3.5, where other versions differ. */
public final class FrameShim {
  private FrameShim() {}

  public static boolean isConnectClient(SparkSession spark) {
    return Stream.of(spark.getClass().getMethods())
        .noneMatch(method -> method.getName().equals("sessionState"));
  }

  public static SparkSession cloned(SparkSession spark) {
    return spark.cloneSession();
  }

  /** Returns a plan, which may have been analysed elsewhere, as a DataFrame of a session. */
  public static Dataset<Row> frame(SparkSession spark, LogicalPlan plan) {
    return Dataset.ofRows(spark, plan);
  }

  public static Dataset<Row> frame(SparkSession spark, RDD<InternalRow> rows, StructType schema) {
    return spark.internalCreateDataFrame(rows, schema, false);
  }

  /** Returns whether a table argument has PARTITION BY, which this Spark does not parse. */
  public static boolean isPartitioned(FunctionTableSubqueryArgumentExpression table) {
    return false;
  }

  public static Column column(Expression expression) {
    return new Column(expression);
  }

  public static Expression expression(Column column) {
    return column.expr();
  }

  /** A coalescer that Spark takes for serializable. */
  public interface Coalescer extends PartitionCoalescer, Serializable {}

  /** An index of files, in Java's collections. */
  public abstract static class FileIndexBase implements FileIndex {
    protected abstract List<PartitionDirectory> filesThatPass(List<Expression> partitionFilters);

    @Override
    public final Seq<PartitionDirectory> listFiles(
        Seq<Expression> partitionFilters, Seq<Expression> dataFilters) {
      return Shim.seq(filesThatPass(Shim.list(partitionFilters)));
    }
  }

  /** A relation that is told its columns and filters, in Java's collections. */
  public abstract static class RelationBase extends BaseRelation implements CatalystScan {
    protected abstract RDD<InternalRow> rows(List<Attribute> columns, List<Expression> filters);

    @Override
    @SuppressWarnings("unchecked")
    public final RDD<Row> buildScan(Seq<Attribute> columns, Seq<Expression> filters) {
      RDD<?> rows = rows(Shim.list(columns), Shim.list(filters));
      return (RDD<Row>) rows;
    }

    /** The scan's rows are Spark's internal ones already. */
    @Override
    public final boolean needConversion() {
      return false;
    }
  }
}
