package io.bpvol.files.internal.formats.spark;

import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.session.Engine;
import io.bpvol.files.internal.session.TaskResults;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.format.converter.ParquetMetadataConverter;
import org.apache.parquet.hadoop.Footer;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.hadoop.metadata.ParquetMetadata;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeUnit;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.Type;
import org.apache.spark.sql.execution.datasources.parquet.ParquetFileFormat;
import org.apache.spark.sql.execution.datasources.parquet.ParquetToSparkSchemaConverter;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/**
 * Reads every Parquet file's own schema, and sorts the files into groups that one scan can read:
 * those in which a name has one type, and one unit of time.
 */
final class ParquetGroups {
  /** Above this many files, Spark's tasks read the footers. */
  private static final int MOST_ON_DRIVER = 32;

  private static final String SPARK_SCHEMA = "org.apache.spark.sql.parquet.row.metadata";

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

  static List<Group> of(List<ListedFile> files, Engine engine) throws IOException {
    Configuration hadoop = engine.spark().sessionState().newHadoopConf();
    var converter = new ParquetToSparkSchemaConverter(engine.spark().sessionState().conf());
    List<String> schemas = describeAll(files, hadoop, engine);
    List<Group> groups = new ArrayList<>();
    Map<String, Group> bySchema = new HashMap<>();
    Map<String, Set<String>> names = new HashMap<>();
    for (int i = 0; i < files.size(); i++) {
      String schema = schemas.get(i);
      Group group = bySchema.get(schema);
      if (group == null) {
        Map<String, Stored> columns = columns(files.get(i), hadoop, converter);
        names.put(schema, Set.copyOf(columns.keySet()));
        group = place(columns, groups);
        bySchema.put(schema, group);
      }
      group.files().put(files.get(i), names.get(schema));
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

  private static Map<String, Stored> columns(
      ListedFile file, Configuration hadoop, ParquetToSparkSchemaConverter converter)
      throws IOException {
    ParquetMetadata footer = footer(file, hadoop);
    StructType schema =
        ParquetFileFormat.readSchemaFromFooter(
                new Footer(file.status().getPath(), footer), converter)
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

  private static List<String> describeAll(
      List<ListedFile> files, Configuration hadoop, Engine engine) throws IOException {
    if (files.size() > MOST_ON_DRIVER) {
      var settings = new SerializableConfiguration(hadoop);
      int tasks = Math.min(files.size(), 4 * engine.context().defaultParallelism());
      return TaskResults.distribute(engine.context(), files, tasks)
          .map(file -> describe(file, settings.value()))
          .collect();
    }
    List<String> schemas = new ArrayList<>();
    for (ListedFile file : files) {
      schemas.add(describe(file, hadoop));
    }
    return schemas;
  }

  /** Equal for files of one schema, and interned, so that a task sends it once. */
  private static String describe(ListedFile file, Configuration hadoop) throws IOException {
    FileMetaData about = footer(file, hadoop).getFileMetaData();
    return (about.getSchema() + about.getKeyValueMetaData().getOrDefault(SPARK_SCHEMA, ""))
        .intern();
  }

  private static ParquetMetadata footer(ListedFile file, Configuration hadoop) throws IOException {
    var options =
        HadoopReadOptions.builder(hadoop)
            .withMetadataFilter(ParquetMetadataConverter.SKIP_ROW_GROUPS)
            .build();
    try (ParquetFileReader reader =
        ParquetFileReader.open(HadoopInputFile.fromStatus(file.status(), hadoop), options)) {
      return reader.getFooter();
    } catch (RuntimeException e) {
      throw new UserError(
          "%s is a damaged or truncated Parquet file. Fetch it again.", file.name());
    }
  }
}
