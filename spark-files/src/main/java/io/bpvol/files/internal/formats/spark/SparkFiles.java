package io.bpvol.files.internal.formats.spark;

import static org.apache.spark.sql.functions.call_function;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.concat;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.timestamp_micros;
import static org.apache.spark.sql.functions.to_json;

import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.formats.DataFile;
import io.bpvol.files.internal.formats.FilePass;
import io.bpvol.files.internal.formats.Format;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.storage.Source;
import io.bpvol.files.internal.table.Table;
import io.bpvol.spark.internal.columns.Columns;
import io.bpvol.spark.internal.version.Shim;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.execution.datasources.FileFormat;
import org.apache.spark.sql.execution.datasources.HadoopFsRelation;
import org.apache.spark.sql.execution.datasources.json.JsonFileFormat;
import org.apache.spark.sql.execution.datasources.orc.OrcFileFormat;
import org.apache.spark.sql.execution.datasources.parquet.ParquetFileFormat;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Parquet, ORC and JSON, through Spark's own readers. */
public final class SparkFiles {
  private static final String CORRUPT = "_corrupt_record";

  private final List<ListedFile> files;
  private final SparkSession spark;
  private final StructType partitions;
  private final @Nullable FileOrder order;

  /** The names of the files' own columns, in lower case. */
  private final Set<String> own = new HashSet<>();

  /** For Parquet, the names of each file's columns. */
  private final Map<String, Set<String>> columnsByFile = new LinkedHashMap<>();

  private SparkFiles(List<ListedFile> files, boolean isJson, SparkSession spark) {
    this.files = files;
    this.spark = spark;
    this.partitions = PartitionColumns.schema(files, isJson);
    this.order =
        files.size() == 1
            ? null
            : new FileOrder(files.stream().map(ListedFile::status).toList(), spark);
  }

  /** Returns the table of files that must all have the format of the first. */
  public static Table read(DataFile first, List<Source> sources, FilePass pass) throws IOException {
    if (first.format() == Format.PARQUET) {
      Map<Source, UUID> schemas =
          pass.run(sources, 0, (file, index) -> ParquetFooter.schemaId(file, first));
      List<ParquetGroups.Group> groups = ParquetGroups.of(schemas, pass.engine().spark());
      SparkFiles all =
          new SparkFiles(
              readable(schemas.keySet().stream().map(ListedFile::of).toList(), first),
              false,
              pass.engine().spark());
      return all.typed(all.parquet(groups, pass.notes()));
    }
    if (first.format() == Format.JSON) {
      return json(first, sources, pass);
    }
    Map<Source, DataFile> files =
        pass.run(sources, 0, (file, index) -> alike(DataFile.of(file), first));
    SparkFiles all =
        new SparkFiles(
            readable(ListedFile.forInference(files), first), false, pass.engine().spark());
    return all.typed(
        all.inferred(
            all.files,
            new OrcFileFormat(),
            Map.of("mergeSchema", String.valueOf(files.size() > 1))));
  }

  private static Table json(DataFile first, List<Source> sources, FilePass pass)
      throws IOException {
    Map<Source, JsonFile> checked =
        pass.run(
            sources,
            sources.stream().mapToLong(Source::size).sum(),
            (file, index) -> JsonFile.checked(alike(DataFile.of(file), first)));
    Map<Source, DataFile> files = new LinkedHashMap<>();
    checked.forEach((source, json) -> files.put(source, json.file()));
    return new SparkFiles(
            readable(ListedFile.forInference(files), first), true, pass.engine().spark())
        .json(List.copyOf(checked.values()));
  }

  private static DataFile alike(DataFile file, DataFile first) {
    if (file.format() != first.format()) {
      throw first.unlike(file);
    }
    return file;
  }

  private static List<ListedFile> readable(List<ListedFile> files, DataFile first) {
    if (files.isEmpty()) {
      throw FilePass.nothingReadable(first.source().name());
    }
    return files;
  }

  /** Arrays and files of lines need different readers. */
  private Table json(List<JsonFile> layouts) throws IOException {
    Map<Boolean, List<ListedFile>> byLayout = new LinkedHashMap<>();
    for (int i = 0; i < files.size(); i++) {
      byLayout
          .computeIfAbsent(layouts.get(i).isOneArray(), key -> new ArrayList<>())
          .add(files.get(i));
    }
    Dataset<Row> data =
        byLayout.entrySet().stream()
            .map(some -> jsonAsText(some.getValue(), some.getKey()))
            .reduce((some, more) -> some.unionByName(more, true))
            .orElseThrow();
    Set<String> names = layouts.get(0).keys();
    names.retainAll(Set.of(data.columns()));
    names.addAll(List.of(data.columns()));
    Column rowError =
        names.remove(CORRUPT)
            ? concat(lit("not JSON: "), col(CORRUPT).substr(1, Notes.MAX_QUOTED_LENGTH))
            : FrameTable.noRowError();
    return table(data, names, rowError, false);
  }

  private Dataset<Row> jsonAsText(List<ListedFile> some, boolean areArrays) {
    Dataset<Row> data =
        inferred(
            some,
            new JsonFileFormat(),
            Map.of(
                "primitivesAsString",
                "true",
                "multiLine",
                String.valueOf(areArrays),
                "columnNameOfCorruptRecord",
                CORRUPT));
    return data.select(
        Stream.of(data.schema().fields())
            .map(
                field ->
                    field.dataType() instanceof StringType
                        ? column(field.name())
                        : to_json(column(field.name())).as(field.name()))
            .toArray(Column[]::new));
  }

  private Table typed(Dataset<Row> data) {
    return table(data, List.of(data.columns()), FrameTable.noRowError(), true);
  }

  private Table table(
      Dataset<Row> data, Collection<String> names, Column rowError, boolean hasTypes) {

    List<String> headers =
        names.stream().sorted(Comparator.comparing(name -> !isOwn(name))).toList();
    int ownColumns = (int) names.stream().filter(this::isOwn).count();
    return new FrameTable(
        data,
        Columns.of(headers.stream().map(SparkFiles::column).toList(), rowError),
        headers,
        new FrameTable.Origin(
            files.get(0).name(), ownColumns, hasTypes, true, columnsByFile, order));
  }

  private Dataset<Row> parquet(List<ParquetGroups.Group> groups, Notes notes) {
    List<Dataset<Row>> scans = groups.stream().map(this::scan).toList();
    try {
      Dataset<Row> all =
          scans.stream().reduce((some, more) -> some.unionByName(more, true)).orElseThrow();
      noteAddedZones(scans, all, notes);
      return all;
    } catch (Exception e) {
      if (!(e instanceof AnalysisException mismatch)) {
        throw e;
      }
      throw new UserError(
          "Files such as %s and %s hold a column in types that do not mix. Read them apart. %s",
          groups.get(0).listed().get(0).name(),
          groups.get(groups.size() - 1).listed().get(0).name(),
          mismatch.getSimpleMessage());
    }
  }

  private Dataset<Row> scan(ParquetGroups.Group group) {
    group.files().forEach((file, names) -> columnsByFile.put(file.name(), names));
    Dataset<Row> rows =
        scan(
            group.listed(),
            group.schema(),
            new ParquetFileFormat(),
            ListedFile.optionsFor(group.listed()));
    for (ParquetGroups.Stored stored : group.columns().values()) {
      if (stored.nanosOf() != null) {
        String name = stored.field().name();
        rows =
            rows.withColumn(
                name,
                timestamp_micros(call_function("div", column(name), lit(1000)))
                    .cast(stored.nanosOf()));
      }
    }
    return rows;
  }

  private Dataset<Row> scan(
      List<ListedFile> some, StructType schema, FileFormat format, Map<String, String> options) {
    Set<String> names =
        Stream.of(schema.fieldNames()).map(Names::folded).collect(Collectors.toSet());
    own.addAll(names);
    // A file's own column wins over a folder of the same name.
    StructType others =
        new StructType(
            Stream.of(partitions.fields())
                .filter(field -> !names.contains(Names.folded(field.name())))
                .toArray(StructField[]::new));
    return spark.baseRelationToDataFrame(
        new HadoopFsRelation(
            new ListedFiles(some, others),
            others,
            schema,
            scala.Option.empty(),
            format,
            Shim.map(options),
            spark));
  }

  private Dataset<Row> inferred(
      List<ListedFile> some, FileFormat format, Map<String, String> options) {
    var schema =
        format.inferSchema(
            spark, Shim.map(options), Shim.seq(some.stream().map(ListedFile::status).toList()));
    if (schema.isEmpty()) {
      throw new UserError("%s has no columns. Export it again.", some.get(0).name());
    }
    return scan(some, schema.get().asNullable(), format, options);
  }

  private static void noteAddedZones(List<Dataset<Row>> scans, Dataset<Row> all, Notes notes) {
    for (StructField field : all.schema().fields()) {
      if (field.dataType().equals(DataTypes.TimestampType)
          && scans.stream()
              .flatMap(scan -> Stream.of(scan.schema().fields()))
              .anyMatch(
                  own ->
                      own.name().equalsIgnoreCase(field.name())
                          && own.dataType().equals(DataTypes.TimestampNTZType))) {
        notes.add(
            "Warning: %s has a time zone in some files and none in others. Those without were taken as UTC."
                .formatted(field.name()));
      }
    }
  }

  private boolean isOwn(String name) {
    return own.contains(Names.folded(name));
  }

  private static Column column(String name) {
    return col("`" + name.replace("`", "``") + "`");
  }
}
