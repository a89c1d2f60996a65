package io.bpvol.cli.internal.output;

import io.bpvol.cli.internal.CommandPaths;
import io.bpvol.cli.internal.Console;
import io.bpvol.cli.internal.OwnSpark;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.storage.TableFormat;
import io.bpvol.spark.internal.overwrite.Inputs;
import java.io.IOException;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RuntimeConfig;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * A Delta or Iceberg table. Its connector commits the rows as one new version.
 *
 * @param folder null for a table that has a name in a catalog
 */
record OutputTable(
    String name,
    @Nullable Folder folder,
    Parts parts,
    Replacing replacing,
    Console console,
    OutputState state)
    implements Destination {
  /** Delta stores a name with one of these only under a column mapping. */
  private static final Pattern NEEDS_MAPPING = Pattern.compile("[ ,;{}()\n\t=]");

  private static final String FOLDER_CATALOG = "bpvol_output";

  static OutputTable of(
      String given,
      Parts parts,
      Replacing replacing,
      OwnSpark spark,
      CommandPaths paths,
      Console console,
      OutputState state)
      throws IOException {
    TableFormat format = Objects.requireNonNull(parts.format().table());
    spark.enable(format);
    boolean isInCatalog = given.contains(".") && !given.contains("/");
    Folder folder = isInCatalog ? null : Folder.of(paths.ofOutput(given), spark);
    String name = folder == null ? given : folder.toString();
    if ((folder == null ? existsInCatalog(given, spark) : existsAt(folder, format))
        && replacing == Replacing.NOTHING) {
      throw new UserError(
          "The table %s exists. Pass --overwrite to replace its rows, or give -o another name.",
          name);
    }
    if (format == TableFormat.ICEBERG && folder != null && !folder.hasRealFolders()) {
      console.note(
          "Warning: an Iceberg table without a catalog commits by renaming a file, which is not atomic on an object store. Two writers at once can lose a version of %s. Give -o the name of a table in a catalog."
              .formatted(name));
    }
    return new OutputTable(name, folder, parts, replacing, console, state);
  }

  /** Spark's own catalog may forget its tables with the command, or drop one in another format. */
  private static boolean existsInCatalog(String name, OwnSpark spark) throws IOException {
    String catalog = name.substring(0, name.indexOf('.'));
    if (catalog.equals("spark_catalog") || !spark.hasCatalog(catalog)) {
      throw new UserError(
          "-o names the table %s, but %s is not a catalog that bpvol can write to. Set up one of your own with --conf spark.sql.catalog.NAME=CLASS, or give the table's folder with a slash.",
          name, catalog);
    }
    return spark.newSession().catalog().tableExists(name);
  }

  private static boolean existsAt(Folder folder, TableFormat format) throws IOException {
    if (folder.isEmpty()) {
      return false;
    }
    // An Iceberg table without this file belongs to a catalog, which would not see a new version.
    String sign = format == TableFormat.ICEBERG ? format.log + "/version-hint.text" : format.log;
    if (!folder.files().exists(folder.child(sign))) {
      throw new UserError(
          "%s exists and is not a table of %s, or is one in a catalog, so even --overwrite leaves it. Give -o another folder, or the table's name in its catalog.",
          folder, format.title);
    }
    return true;
  }

  @Override
  public void protect(Inputs inputs) throws IOException {
    if (folder != null) {
      folder.protect(inputs);
    }
  }

  @Override
  public boolean needsTypes() {
    return true;
  }

  @Override
  public void write(Result result) throws IOException {
    SparkSession spark = result.rows().sparkSession();
    // Else a user's setting could keep the partitions that the result lacks.
    spark.conf().set("spark.sql.sources.partitionOverwriteMode", "static");
    String table = sqlName(spark.conf());
    EarlierTable earlier =
        replacing != Replacing.NOTHING
                && (folder == null ? spark.catalog().tableExists(table) : !folder.isEmpty())
            ? EarlierTable.named(table, spark)
            : null;
    if (earlier != null) {
      replacing.requireRows(
          result.hasRows(), () -> !spark.table(table).isEmpty(), "the table " + name);
    }
    Folder witness = folder != null && folder.isLocal() ? folder.newScratch() : null;
    try {
      Dataset<Row> rows =
          parts.rows(result, witness == null ? null : LocalPaths.of(witness.path()));
      if (earlier != null && earlier.keepsPartitioning(parts.partitionBy())) {
        earlier.requirePartitionColumnsIn(rows.schema());
      }
      state.advance(
          () -> {},
          "The table %s has its earlier rows, unless its history shows the new version, which is then whole."
              .formatted(name));
      if (earlier == null) {
        save(parts.writer(rows), rows, table);
      } else {
        replace(earlier, rows);
      }
      state.complete(() -> {}, "The table " + name);
    } finally {
      if (witness != null) {
        witness.discard();
      }
    }
  }

  /** Changes as little of the table as the rows allow. */
  private void replace(EarlierTable earlier, Dataset<Row> rows) {
    boolean keepsPartitioning = earlier.keepsPartitioning(parts.partitionBy());
    if (keepsPartitioning && earlier.hasTheColumnsOf(rows.schema())) {
      earlier.replaceRows(rows);
    } else if (parts.format() == OutputFormat.DELTA) {
      Parts next =
          keepsPartitioning ? new Parts(parts.format(), earlier.partitionColumns()) : parts;
      save(
          next.writer(rows).mode(SaveMode.Overwrite).option("overwriteSchema", true),
          rows,
          earlier.name());
    } else if (keepsPartitioning && earlier.hasTheTypesOf(rows.schema())) {
      earlier.replaceRowsAndColumns(rows);
    } else {
      console.note(
          "Warning: the result has %s than %s, so Iceberg defines the table anew. Its earlier snapshots remain, but are no longer ancestors of the current one."
              .formatted(keepsPartitioning ? "other column types" : "another partitioning", name));
      if (keepsPartitioning) {
        earlier.redefine(rows);
      } else {
        save(parts.writer(rows).mode(SaveMode.Overwrite), rows, earlier.name());
      }
    }
  }

  private void save(DataFrameWriter<Row> writer, Dataset<Row> rows, String table) {
    if (parts.format() == OutputFormat.DELTA
        && Stream.of(rows.columns()).anyMatch(NEEDS_MAPPING.asPredicate())) {
      writer.option("delta.columnMapping.mode", "name");
    }
    if (parts.format() == OutputFormat.DELTA && folder != null) {
      writer.save(folder.path().toString());
    } else {
      writer.saveAsTable(table);
    }
  }

  private String sqlName(RuntimeConfig settings) {
    if (folder == null) {
      return name;
    }
    if (parts.format() == OutputFormat.DELTA) {
      return "delta." + quoted(folder.path().toString());
    }
    // Iceberg creates tables only in catalogs, so the folder's parent is made a catalog's
    // warehouse.
    String catalog = "spark.sql.catalog." + FOLDER_CATALOG;
    settings.set(catalog, "org.apache.iceberg.spark.SparkCatalog");
    settings.set(catalog + ".type", "hadoop");
    settings.set(catalog + ".warehouse", folder.path().getParent().toString());
    return FOLDER_CATALOG + "." + quoted(folder.path().getName());
  }

  private static String quoted(String name) {
    return "`" + name.replace("`", "``") + "`";
  }
}
