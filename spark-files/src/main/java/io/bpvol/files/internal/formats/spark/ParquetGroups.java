package io.bpvol.files.internal.formats.spark;

import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.storage.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.Footer;
import org.apache.parquet.hadoop.metadata.ParquetMetadata;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeUnit;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.Type;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.execution.datasources.parquet.ParquetFileFormat;
import org.apache.spark.sql.execution.datasources.parquet.ParquetToSparkSchemaConverter;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Sorts Parquet files into groups that one scan can read: those in which a name has one type, and
 * one unit of time.
 */
final class ParquetGroups {
  /**
   * A column as it is stored.
   *
   * @param nanosOf the type of time that its integers are nanoseconds of; else null
   */
  record Stored(StructField field, @Nullable DataType nanosOf) {
    boolean isLike(Stored other) {
      return field.name().equals(other.field.name())
          && field.dataType().equals(other.field.dataType())
          && Objects.equals(nanosOf, other.nanosOf);
    }
  }

  /** Files, each with the names of its columns, and all their columns; names are in lower case. */
  record Group(Map<ListedFile, Set<String>> files, Map<String, Stored> columns) {
    List<ListedFile> listed() {
      return List.copyOf(files.keySet());
    }

    StructType schema() {
      return new StructType(
          columns.values().stream().map(Stored::field).toArray(StructField[]::new));
    }
  }

  private ParquetGroups() {}

  /** Returns the groups of files, given each one's {@link ParquetFooter#schemaId}. */
  static List<Group> of(Map<Source, UUID> schemas, SparkSession spark) throws IOException {
    var converter = new ParquetToSparkSchemaConverter(spark.sessionState().conf());
    List<Group> groups = new ArrayList<>();
    Map<UUID, Group> bySchema = new HashMap<>();
    Map<UUID, Set<String>> names = new HashMap<>();
    for (var file : schemas.entrySet()) {
      UUID schema = file.getValue();
      Group group = bySchema.get(schema);
      if (group == null) {
        Map<String, Stored> columns = columns(file.getKey(), converter);
        names.put(schema, Set.copyOf(columns.keySet()));
        group = place(columns, groups);
        bySchema.put(schema, group);
      }
      group.files().put(ListedFile.of(file.getKey()), names.get(schema));
    }
    return groups;
  }

  private static Group place(Map<String, Stored> columns, List<Group> groups) {
    for (Group group : groups) {
      if (columns.entrySet().stream()
          .allMatch(
              own ->
                  group
                      .columns()
                      .getOrDefault(own.getKey(), own.getValue())
                      .isLike(own.getValue()))) {
        columns.forEach(group.columns()::putIfAbsent);
        return group;
      }
    }
    groups.add(new Group(new LinkedHashMap<>(), columns));
    return groups.get(groups.size() - 1);
  }

  private static Map<String, Stored> columns(Source file, ParquetToSparkSchemaConverter converter)
      throws IOException {
    ParquetMetadata footer = ParquetFooter.of(file);
    StructType schema =
        ParquetFileFormat.readSchemaFromFooter(new Footer(new Path(file.uri()), footer), converter)
            .asNullable();
    Map<String, DataType> nanos = new HashMap<>();
    for (Type column : footer.getFileMetaData().getSchema().getFields()) {
      if (column.getLogicalTypeAnnotation() instanceof TimestampLogicalTypeAnnotation time
          && time.getUnit() == TimeUnit.NANOS) {
        nanos.put(
            column.getName(),
            time.isAdjustedToUTC() ? DataTypes.TimestampType : DataTypes.TimestampNTZType);
      }
    }
    Map<String, Stored> columns = new LinkedHashMap<>();
    for (StructField field : schema.fields()) {
      if (columns.put(
              field.name().toLowerCase(Locale.ROOT), new Stored(field, nanos.get(field.name())))
          != null) {
        throw new UserError(
            "%s has two columns named %s, in some letter case. Rename one.",
            file.name(), Notes.quote(field.name()));
      }
    }
    return columns;
  }
}
