package io.bpvol.files.internal.formats.spark;

import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.session.Engine;
import io.bpvol.files.internal.storage.FileSystems;
import io.bpvol.files.internal.storage.Found;
import io.bpvol.files.internal.storage.TableFormat;
import io.bpvol.files.internal.table.Table;
import java.io.IOException;
import java.util.ServiceConfigurationError;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.execution.datasources.DataSource;

/** Delta, Iceberg and Hudi tables, through their own connectors. */
public final class Connector {
  private Connector() {}

  public static Table read(Found.LoggedTable table, Engine engine, boolean needsFileName)
      throws IOException {
    TableFormat format = table.format();
    String name = format.source();
    String path = FileSystems.shown(table.root()).replaceFirst("/$", "");
    SparkSession spark = engine.spark();
    if (format == TableFormat.HUDI) {
      engine.options().requireNoTimeTravel(path);
    }
    String start =
        "%s is a table of %s, whose files may hold deleted or replaced rows."
            .formatted(path, format.title);
    String advice = format.advice(spark.version());
    try {
      DataSource.lookupDataSource(name, spark.sessionState().conf());
    } catch (Exception | ServiceConfigurationError | LinkageError absent) {
      throw new UserError("%s Only its connector can read it. %s", start, advice);
    }
    try {
      return FrameTable.of(
          spark
              .read()
              .format(name)
              .options(engine.options().timeTravel())
              .load(new org.apache.hadoop.fs.Path(table.root()).toString()),
          path,
          true,
          needsFileName);
    } catch (Exception | LinkageError e) {
      UserError error =
          new UserError(
              "%s Its connector failed: %s\n%s For a table in a catalog, pass spark.table(NAME) to bpvol.invert.",
              start, UserError.causeOf(e).toString().lines().findFirst().orElse(""), advice);
      error.initCause(e);
      throw error;
    }
  }
}
