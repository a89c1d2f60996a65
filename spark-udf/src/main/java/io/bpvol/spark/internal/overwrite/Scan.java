package io.bpvol.spark.internal.overwrite;

import io.bpvol.spark.internal.version.Shim;
import java.net.URI;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.catalyst.catalog.HiveTableRelation;
import org.apache.spark.sql.catalyst.expressions.And;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.PlanExpression;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.connector.catalog.TableCatalog;
import org.apache.spark.sql.execution.ExternalRDD;
import org.apache.spark.sql.execution.FileRelation;
import org.apache.spark.sql.execution.LogicalRDD;
import org.apache.spark.sql.execution.datasources.FileIndex;
import org.apache.spark.sql.execution.datasources.HadoopFsRelation;
import org.apache.spark.sql.execution.datasources.LogicalRelation;
import org.apache.spark.sql.execution.datasources.v2.DataSourceV2Relation;
import org.apache.spark.sql.execution.datasources.v2.DataSourceV2ScanRelation;
import org.apache.spark.sql.execution.datasources.v2.FileScan;
import org.apache.spark.sql.execution.datasources.v2.FileTable;
import org.jspecify.annotations.Nullable;

/**
 * A leaf of a query, and the files that it reads.
 *
 * @param filter the condition just above the leaf, which may skip some of its partitions
 */
record Scan(LogicalPlan leaf, @Nullable Expression filter) {
  static boolean canPrune(LogicalPlan node) {
    return indexOf(node) != null;
  }

  private static @Nullable FileIndex indexOf(LogicalPlan node) {
    if (node instanceof LogicalRelation table
        && table.relation() instanceof HadoopFsRelation files) {
      return files.location();
    }
    return node instanceof DataSourceV2Relation table && table.table() instanceof FileTable files
        ? files.fileIndex()
        : null;
  }

  /** An RDD, such as a lazy checkpoint, does not show what it computes. */
  boolean mayInvolveBpvol() {
    return leaf instanceof LogicalRDD
        || leaf instanceof ExternalRDD
        || (leaf instanceof LogicalRelation table && QueryInputs.belongsToBpvol(table.relation()));
  }

  /** Returns the files and folders that it reads, and that a write to the target harms. */
  Stream<URI> overlapping(Target target) {
    FileIndex index = indexOf(leaf);
    if (index != null) {
      return overlapping(index, partitionFilters(index), target);
    }
    if (leaf instanceof DataSourceV2ScanRelation table && table.scan() instanceof FileScan files) {
      return overlapping(files.fileIndex(), Shim.list(files.partitionFilters()), target);
    }

    return places().filter(target::overlaps);
  }

  /**
   * A write may replace one partition from another, so the files decide and not their root. But a
   * whole root is never replaced, even by a query that skips all of its files.
   */
  private static Stream<URI> overlapping(FileIndex index, List<Expression> filters, Target target) {
    List<URI> roots = Shim.list(index.rootPaths()).stream().map(Path::toUri).toList();
    if (index.getClass().getName().contains(".delta.")) {
      // Listing its files would run a job, and would leave out its log.
      return roots.stream().filter(target::overlaps);
    }
    Stream<URI> files =
        Stream.of(index)
            .flatMap(
                unlisted ->
                    Shim.list(unlisted.listFiles(Shim.seq(filters), Shim.seq(List.of()))).stream())
            .flatMap(partition -> Shim.list(partition.files()).stream())
            .map(file -> file.getPath().toUri());
    return Stream.concat(roots.stream(), files).filter(target::holds);
  }

  private Stream<URI> places() {
    if (leaf instanceof LogicalRelation table && table.relation() instanceof FileRelation files) {
      return Stream.of(files.inputFiles()).map(URI::create);
    }
    if (leaf instanceof HiveTableRelation table) {
      return Shim.list(table.tableMeta().storage().locationUri().toList()).stream();
    }
    if (leaf instanceof DataSourceV2ScanRelation table) {
      return location(table.relation().table());
    }
    if (leaf instanceof DataSourceV2Relation table) {
      return location(table.table());
    }
    if (leaf instanceof LogicalRDD rows) {
      return RddInputs.of(rows.rdd());
    }
    return leaf instanceof ExternalRDD<?> objects ? RddInputs.of(objects.rdd()) : Stream.empty();
  }

  private static Stream<URI> location(Table table) {
    return Stream.ofNullable(table.properties().get(TableCatalog.PROP_LOCATION))
        .map(location -> new Path(location).toUri());
  }

  /** Returns the parts of the filter that a file index can evaluate by the names of folders. */
  private List<Expression> partitionFilters(FileIndex index) {
    List<String> keys = List.of(index.partitionSchema().fieldNames());
    return Stream.ofNullable(filter)
        .flatMap(Scan::conjuncts)
        .filter(part -> part.deterministic() && !part.exists(PlanExpression.class::isInstance))
        .map(this::withTheLeafsNames)
        .filter(
            part ->
                !part.references().isEmpty()
                    && part.references().forall(column -> keys.contains(column.name())))
        .toList();
  }

  private static Stream<Expression> conjuncts(Expression condition) {
    return condition instanceof And both
        ? Stream.of(both.left(), both.right()).flatMap(Scan::conjuncts)
        : Stream.of(condition);
  }

  /** A query may spell a column in another case than the index does. */
  private Expression withTheLeafsNames(Expression part) {
    return part instanceof Attribute column
        ? Shim.list(leaf.output()).stream()
            .filter(own -> own.exprId().equals(column.exprId()))
            .findFirst()
            .orElse(column)
        : part.mapChildren(this::withTheLeafsNames);
  }
}
