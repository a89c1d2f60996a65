package io.bpvol.files.internal.session;

import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.storage.FileSystems;
import io.bpvol.spark.internal.version.Shim;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.catalog.ExternalCatalogUtils;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.rules.Rule;
import org.apache.spark.sql.execution.datasources.HadoopFsRelation;
import org.apache.spark.sql.execution.datasources.InsertIntoHadoopFsRelationCommand;
import org.apache.spark.sql.execution.datasources.LogicalRelation;
import scala.Option;

/**
 * Rejects a write that would delete the files which its own vols are read from. Spark empties the
 * folder before it runs the query, and itself guards only tables.
 */
public final class OverwriteGuard extends Rule<LogicalPlan> {
  private OverwriteGuard() {}

  /** Adds the guard to a session that lacks it. */
  public static void install(SparkSession spark) {
    var methods = spark.experimental();
    synchronized (methods) {
      List<Rule<LogicalPlan>> rules = new ArrayList<>(Shim.list(methods.extraOptimizations()));
      if (rules.stream().noneMatch(OverwriteGuard.class::isInstance)) {
        rules.add(new OverwriteGuard());
        methods.extraOptimizations_$eq(Shim.seq(rules));
      }
    }
  }

  @Override
  public LogicalPlan apply(LogicalPlan plan) {
    if (plan instanceof InsertIntoHadoopFsRelationCommand write
        && write.mode() == SaveMode.Overwrite
        && !write.dynamicPartitionOverwrite()) {
      URI folder = emptiedBy(write);
      inputsOf(write.query())
          .filter(input -> holds(folder, input))
          .findFirst()
          .ifPresent(
              input -> {
                throw new UserError(
                    "Cannot overwrite %s, because the query reads %s. Write the vols to another folder.",
                    FileSystems.shown(folder), FileSystems.shown(input));
              });
    }
    return plan;
  }

  /** Returns the table's folder, or that of the one partition that the write names. */
  private static URI emptiedBy(InsertIntoHadoopFsRelationCommand write) {
    Path folder = write.outputPath();
    for (Attribute column : Shim.list(write.partitionColumns())) {
      Option<String> value = write.staticPartitions().get(column.name());
      if (value.isDefined()) {
        folder =
            new Path(
                folder, ExternalCatalogUtils.getPartitionPathString(column.name(), value.get()));
      }
    }
    return folder.toUri();
  }

  /** Returns whether a file or folder is the given folder, or lies inside it. */
  static boolean holds(URI folder, URI input) {
    return normalized(input).startsWith(normalized(folder));
  }

  /** Returns the inputs of the data source, and those of Spark's own sources if vols are added. */
  private static Stream<URI> inputsOf(LogicalPlan query) {
    boolean addsVols =
        query.exists(
            node ->
                node.expressions()
                    .exists(
                        top ->
                            top.exists(part -> part.getClass().getName().startsWith("io.bpvol."))));
    return Shim.list(query.collectLeaves()).stream()
        .flatMap(leaf -> Stream.ofNullable(leaf instanceof LogicalRelation l ? l.relation() : null))
        .flatMap(
            relation ->
                relation instanceof PlanRelation own
                    ? own.places().stream()
                    : addsVols && relation instanceof HadoopFsRelation files
                        ? roots(files)
                        : Stream.empty());
  }

  static Stream<URI> roots(HadoopFsRelation files) {
    return Shim.list(files.location().rootPaths()).stream().map(path -> path.toUri());
  }

  /** Local links are followed, since a folder may be read by one name and written by another. */
  private static String normalized(URI place) {
    String path = place.getPath();
    if ("file".equals(place.getScheme())) {
      try {
        path = new File(path).getCanonicalPath();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return "%s://%s%s/"
        .formatted(
            place.getScheme(),
            Objects.requireNonNullElse(place.getAuthority(), ""),
            path.replaceFirst("/+$", ""));
  }
}
