package io.bpvol.files.internal.formats.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.spark.sql.functions.call_function;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.concat;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.monotonically_increasing_id;
import static org.apache.spark.sql.functions.timestamp_micros;
import static org.apache.spark.sql.functions.to_json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.formats.Format;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.session.Engine;
import io.bpvol.files.internal.storage.Scratch;
import io.bpvol.files.internal.storage.Source;
import io.bpvol.files.internal.table.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeUnit;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StringType;

/** Parquet, ORC and JSON, through Spark's own readers. */
public final class SparkTable extends Table {
  private static final String CORRUPT = "_corrupt_record";

  private final Dataset<Row> rows;
  private final boolean isJson;

  private SparkTable(
      List<String> headers, List<List<String>> sample, Dataset<Row> rows, boolean isJson) {
    super(headers, sample, sample.size() < SAMPLE_ROWS);
    this.rows = rows;
    this.isJson = isJson;
  }

  public static Table read(String input, List<Source> files, Format format, Engine engine)
      throws IOException {
    DataFrameReader reader =
        engine
            .spark()
            .read()
            .format(format.name().toLowerCase(Locale.ROOT))
            .option("mergeSchema", files.size() > 1);
    Set<String> headers = new LinkedHashSet<>();
    if (format == Format.JSON) {
      String head = new String(files.get(0).head(1 << 16), UTF_8).replace("\ufeff", "").strip();
      reader.option("primitivesAsString", true).option("multiLine", head.startsWith("["));
      headers.addAll(keysInOrder(head));
    }
    List<String> paths = new ArrayList<>();
    for (Source file : files) {
      paths.add(pathForSpark(file, files.size() == 1));
    }
    if (files.get(0).isLocal() && Files.isDirectory(Path.of(input)) && paths.get(0).contains("=")) {
      // Folders such as date=2020-04-21 are columns.
      reader.option("basePath", Path.of(input).toAbsolutePath().normalize().toString());
    }
    Dataset<Row> data = reader.load(paths.toArray(String[]::new));
    headers.retainAll(List.of(data.columns()));
    headers.addAll(List.of(data.columns()));
    Column fault =
        format == Format.JSON && headers.remove(CORRUPT)
            ? concat(lit("not JSON: "), col(CORRUPT))
            : lit(null).cast("string");

    List<Column> columns = new ArrayList<>();
    Set<String> inNanos = format == Format.PARQUET ? nanosecondColumns(files.get(0)) : Set.of();
    for (String header : headers) {
      Column column = col("`" + header.replace("`", "``") + "`");
      Column value =
          inNanos.contains(header)
              ? timestamp_micros(call_function("div", column, lit(1000)))
              : column;
      boolean isNestedJson =
          format == Format.JSON && !(data.schema().apply(header).dataType() instanceof StringType);
      columns.add((isNestedJson ? to_json(column) : value).as(Names.positional(columns.size())));
    }
    columns.add(fault.as(FAULT));
    Dataset<Row> unordered = data.select(columns.toArray(Column[]::new));
    List<List<String>> sample = sample(unordered, headers.size());
    // Spark reads the largest files first.
    Dataset<Row> ordered = files.size() == 1 ? unordered : inFileOrder(data, columns);
    return new SparkTable(List.copyOf(headers), sample, ordered, format == Format.JSON);
  }

  /** The timestamps that pandas writes. Spark reads them as plain integers. */
  private static Set<String> nanosecondColumns(Source file) throws IOException {
    InputFile parquet =
        file.isLocal()
            ? new LocalInputFile(file.onDisk())
            : HadoopInputFile.fromPath(
                new org.apache.hadoop.fs.Path(file.uri()), new Configuration());
    try (ParquetFileReader reader = ParquetFileReader.open(parquet)) {
      return reader.getFileMetaData().getSchema().getFields().stream()
          .filter(
              field ->
                  field.getLogicalTypeAnnotation() instanceof TimestampLogicalTypeAnnotation time
                      && time.getUnit() == TimeUnit.NANOS)
          .map(field -> field.getName())
          .collect(Collectors.toSet());
    } catch (RuntimeException e) {
      throw new UserError(
          "%s is a damaged or truncated Parquet file. Fetch it again.", file.name());
    }
  }

  private static Dataset<Row> inFileOrder(Dataset<Row> data, List<Column> columns) {
    List<Column> keyed = new ArrayList<>(columns);
    Column file = data.metadataColumn("_metadata");
    keyed.addAll(
        List.of(
            file.getField("file_path").as("_file"),
            file.getField("file_block_start").as("_block"),
            monotonically_increasing_id().as("_row")));
    return data.select(keyed.toArray(Column[]::new))
        .orderBy("_file", "_block", "_row")
        .drop("_file", "_block", "_row");
  }

  private static List<List<String>> sample(Dataset<Row> rows, int columns) {
    Column[] text =
        IntStream.range(0, columns).mapToObj(i -> column(i).cast("string")).toArray(Column[]::new);
    return rows.select(text).takeAsList(SAMPLE_ROWS).stream()
        .map(
            row ->
                IntStream.range(0, columns)
                    .mapToObj(i -> Objects.requireNonNullElse(row.getString(i), ""))
                    .toList())
        .toList();
  }

  /** Spark takes every path as a glob, and skips or rejects some names even when given them. */
  private static String pathForSpark(Source file, boolean isAlone) throws IOException {
    String path = file.isLocal() ? Path.of(file.uri()).toString() : file.name();
    if (file.content() != null) {
      path = file.onDisk().toString();
    } else if (file.isLocal() && isAlone && path.matches(".*/([._][^/]*|[^/]*:[^/]*)")) {
      path =
          Files.createSymbolicLink(
                  Scratch.folder().resolve(file.isGzip() ? "input.gz" : "input"), Path.of(path))
              .toString();
    }
    return path.replaceAll("[\\\\*?\\[\\]{}]", "\\\\$0");
  }

  /** Spark sorts the keys by name; users expect the file's order. */
  private static Set<String> keysInOrder(String head) throws IOException {
    Set<String> keys = new LinkedHashSet<>();
    try (JsonParser parser = new JsonFactory().createParser(head)) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token == JsonToken.FIELD_NAME) {
          keys.add(parser.currentName());
          parser.nextToken();
          parser.skipChildren();
        }
      }
      return keys;
    } catch (JsonProcessingException endOfSample) {
      return keys;
    }
  }

  @Override
  public Dataset<Row> rows() {
    return rows;
  }

  @Override
  public DataType type(int column) {
    return rows.schema().fields()[column].dataType();
  }

  @Override
  protected Optional<String> firstFault() {
    return isJson
        ? rows.where(col(FAULT).isNotNull()).takeAsList(1).stream()
            .findFirst()
            .map(row -> row.getString(row.size() - 1))
        : Optional.empty();
  }

  @Override
  protected boolean isAllText() {
    return isJson;
  }

  @Override
  protected boolean hasSeparator(char separator) {
    return false;
  }
}
