package io.bpvol.spark.internal.overwrite;

import io.bpvol.spark.internal.version.Shim;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.catalog.ExternalCatalogUtils;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.rules.Rule;
import org.apache.spark.sql.execution.datasources.InsertIntoHadoopFsRelationCommand;
import org.slf4j.LoggerFactory;
import scala.Option;

/**
 * Rejects a write that would delete what its own query reads. Spark empties the folder before it
 * runs the query, and itself guards only a table that the query reads by name.
 */
public final class OverwriteGuard extends Rule<LogicalPlan> {
  private final SparkSession spark;
  private final boolean checksEveryQuery;

  /** Returns a guard that leaves alone a query in which bpvol has no part. */
  public OverwriteGuard(SparkSession spark) {
    this(spark, false);
  }

  private OverwriteGuard(SparkSession spark, boolean checksEveryQuery) {
    this.spark = spark;
    this.checksEveryQuery = checksEveryQuery;
  }

  /** Guards the queries that use bpvol in a user's session. */
  public static void install(SparkSession spark) {
    add(new OverwriteGuard(spark, false));
  }

  /** Guards every query in a session that bpvol owns. */
  public static void installForEveryQuery(SparkSession spark) {
    add(new OverwriteGuard(spark, true));
  }

  private static void add(OverwriteGuard guard) {
    var methods = guard.spark.experimental();
    synchronized (methods) {
      List<Rule<LogicalPlan>> rules = new ArrayList<>(Shim.list(methods.extraOptimizations()));
      rules.removeIf(OverwriteGuard.class::isInstance);
      rules.add(guard);
      methods.extraOptimizations_$eq(Shim.seq(rules));
    }
  }

  @Override
  public LogicalPlan apply(LogicalPlan plan) {
    try {
      check(plan);
    } catch (LinkageError e) {
      LoggerFactory.getLogger(OverwriteGuard.class)
          .warn(
              "bpvol cannot check on this Spark that a write leaves its own input alone: {}",
              e.toString());
    }
    return plan;
  }

  private void check(LogicalPlan plan) {
    // A dynamic overwrite replaces its partitions only after the query has finished.
    if (plan instanceof InsertIntoHadoopFsRelationCommand write
        && write.mode() == SaveMode.Overwrite
        && !write.dynamicPartitionOverwrite()) {
      QueryInputs inputs = QueryInputs.ofOptimized(write.query());
      if (checksEveryQuery || inputs.mayInvolveBpvol()) {
        emptiedBy(write).forEach(folder -> requireApart(folder, inputs));
      }
    }
    SaveAsTable.check(plan, spark, checksEveryQuery);
  }

  private void requireApart(URI folder, QueryInputs inputs) {
    inputs
        .overlapping(new Target(folder))
        .findFirst()
        .filter(input -> exists(folder))
        .ifPresent(
            input -> {
              throw new IllegalArgumentException(
                  "Cannot overwrite %s, because the query reads %s. Write to another folder, and swap the two afterwards."
                      .formatted(Target.shown(folder), Target.shown(input)));
            });
  }

  /** Returns the folder of the table or the named partition, and those of partitions elsewhere. */
  private List<URI> emptiedBy(InsertIntoHadoopFsRelationCommand write) {
    Path folder = write.outputPath();
    for (Attribute column : Shim.list(write.partitionColumns())) {
      Option<String> value = write.staticPartitions().get(column.name());
      if (value.isDefined()) {
        folder =
            new Path(
                folder, ExternalCatalogUtils.getPartitionPathString(column.name(), value.get()));
      }
    }
    List<URI> folders = new ArrayList<>(List.of(folder.toUri()));
    Target whole = new Target(folder.toUri());
    Shim.list(write.catalogTable().toList()).stream()
        .filter(table -> table.tracksPartitionsInCatalog() && write.partitionColumns().nonEmpty())
        .map(
            table ->
                spark
                    .sessionState()
                    .catalog()
                    .listPartitions(table.identifier(), Option.apply(write.staticPartitions())))
        .flatMap(partitions -> Shim.list(partitions).stream())
        .map(partition -> partition.location())
        .filter(location -> !whole.holds(location))
        .forEach(folders::add);
    return folders;
  }

  private boolean exists(URI folder) {
    Path path = new Path(folder);
    try {
      return path.getFileSystem(spark.sessionState().newHadoopConf()).exists(path);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
