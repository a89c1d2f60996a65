package io.bpvol.cli.internal.output;

import io.bpvol.cli.internal.CommandPaths;
import io.bpvol.cli.internal.OwnSpark;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.overwrite.Inputs;
import io.bpvol.files.internal.storage.TableFormat;
import java.io.IOException;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RuntimeConfig;
import org.apache.spark.sql.SaveMode;
import org.jspecify.annotations.Nullable;

/**
 * A Delta or Iceberg table. Its connector commits the rows as one new version.
 *
 * @param folder null for a table that has a name in a catalog
 */
record OutputTable(
    String name, @Nullable Folder folder, Parts parts, Replacing replacing, OutputState state)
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
    return new OutputTable(name, folder, parts, replacing, state);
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

    Folder witness = folder != null && folder.isLocal() ? folder.newScratch() : null;
    try {
      DataFrameWriter<Row> writer = writer(result, witness);
      state.advance(
          () -> {},
          "The table %s is as it was, unless its history shows the new version, which is then whole."
              .formatted(name));
      if (folder == null) {
        writer.saveAsTable(name);
      } else if (parts.format() == OutputFormat.ICEBERG) {
        writer.saveAsTable(icebergName(folder, result.rows().sparkSession().conf()));
      } else {
        writer.save(folder.path().toString());
      }
      state.complete(() -> {}, "The table " + name);
    } finally {
      if (witness != null) {
        witness.discard();
      }
    }
  }

  /**
   * Iceberg creates tables only in catalogs, so the folder's parent is made a catalog's warehouse.
   */
  private static String icebergName(Folder folder, RuntimeConfig settings) {
    String catalog = "spark.sql.catalog." + FOLDER_CATALOG;
    settings.set(catalog, "org.apache.iceberg.spark.SparkCatalog");
    settings.set(catalog + ".type", "hadoop");
    settings.set(catalog + ".warehouse", folder.path().getParent().toString());
    return FOLDER_CATALOG + ".`" + folder.path().getName().replace("`", "``") + "`";
  }

  private DataFrameWriter<Row> writer(Result result, @Nullable Folder witness) throws IOException {
    // Else a user's setting could keep the partitions that the result lacks.
    result.rows().sparkSession().conf().set("spark.sql.sources.partitionOverwriteMode", "static");
    DataFrameWriter<Row> writer =
        parts.writer(result, witness == null ? null : LocalPaths.of(witness.path()));
    if (replacing != Replacing.NOTHING && (folder == null || !folder.isEmpty())) {
      writer.mode(SaveMode.Overwrite).option("overwriteSchema", true);
    }
    if (parts.format() == OutputFormat.DELTA
        && result.headers().stream().anyMatch(NEEDS_MAPPING.asPredicate())) {
      writer.option("delta.columnMapping.mode", "name");
    }
    return writer;
  }
}
