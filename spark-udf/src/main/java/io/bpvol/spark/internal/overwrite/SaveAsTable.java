package io.bpvol.spark.internal.overwrite;

import io.bpvol.spark.internal.version.Shim;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.catalog.CatalogTable;
import org.apache.spark.sql.catalyst.catalog.CatalogTableType;
import org.apache.spark.sql.catalyst.catalog.SessionCatalog;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.execution.datasources.HadoopFsRelation;
import org.jspecify.annotations.Nullable;

/** Guards {@code saveAsTable}, which drops a table with its files before it plans the write. */
public final class SaveAsTable {
  /** Its fields are the new table, the mode and the query. The oldest Sparks lack the class. */
  private static final String COMMAND = "SaveAsV1TableCommand";

  private SaveAsTable() {}

  /** Rejects a plan that would drop a table whose files its query reads. */
  static void check(LogicalPlan plan, SparkSession spark, boolean checksEveryQuery) {
    if (!plan.nodeName().equals(COMMAND) || plan.productElement(1) != SaveMode.Overwrite) {
      return;
    }
    QueryInputs inputs = QueryInputs.ofAnalyzed((LogicalPlan) plan.productElement(2));
    CatalogTable next = (CatalogTable) plan.productElement(0);
    SessionCatalog catalog = spark.sessionState().catalog();
    if (!(checksEveryQuery || inputs.mayInvolveBpvol())
        || !catalog.tableExists(next.identifier())) {
      return;
    }
    List<URI> folders = new ArrayList<>(Shim.list(next.storage().locationUri().toList()));
    CatalogTable earlier = catalog.getTempViewOrPermanentTableMetadata(next.identifier());
    if (earlier.tableType().equals(CatalogTableType.MANAGED())) {
      folders.add(earlier.location());
    }
    if (folders.stream().map(Target::new).flatMap(inputs::overlapping).findAny().isPresent()) {
      reject(next.identifier().quotedString());
    }
  }

  /**
   * Does the same where Spark lacks that command. There no rule sees the query in time. All that
   * Spark does before the drop is to compare the table's relation with each of the query's, so a
   * relation calls this when it is compared.
   */
  public static void checkOnComparison(List<URI> inputs, @Nullable Object other) {
    if (other instanceof HadoopFsRelation table && isComparedByTheWriter()) {
      for (Path root : Shim.list(table.location().rootPaths())) {
        if (inputs.stream().anyMatch(new Target(root.toUri())::overlaps)) {
          reject(Target.shown(root.toUri()));
        }
      }
    }
  }

  private static boolean isComparedByTheWriter() {
    return StackWalker.getInstance()
        .walk(
            frames ->
                frames
                    .map(StackWalker.StackFrame::getClassName)
                    .filter(name -> name.startsWith("org.apache.spark."))
                    .findFirst())
        .filter(caller -> caller.endsWith(".DataFrameWriter"))
        .isPresent();
  }

  /** Throws the error that Spark gives for a table which the query reads by name. */
  private static void reject(String table) {
    ExceptionUtils.rethrow(
        new AnalysisException("UNSUPPORTED_OVERWRITE.TABLE", Shim.map(Map.of("table", table))));
  }
}
