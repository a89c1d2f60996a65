package io.bpvol.files.internal.formats.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.spark.sql.types.DataTypes.StringType;

import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.formats.Format;
import io.bpvol.files.internal.formats.workbook.Workbook;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.options.Options;
import io.bpvol.files.internal.session.Engine;
import io.bpvol.files.internal.storage.Source;
import io.bpvol.files.internal.table.Table;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.classic.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;

/** CSV files and sheets as one table of text, their columns matched by name. */
public final class GridTable extends Table {
  /** Several files this large together are surveyed by Spark's tasks. */
  private static final long DISTRIBUTED_FROM = 256 << 20;

  private static final int MOST_NOTES = 8;

  private final List<Survey> surveys;
  private final List<SplitReader> splits;
  private final Engine engine;

  private GridTable(
      List<String> headers,
      List<List<String>> sample,
      List<Survey> surveys,
      List<SplitReader> splits,
      Engine engine) {
    super(headers, sample, sample.size() == surveys.stream().mapToLong(Survey::rows).sum());
    this.surveys = surveys;
    this.splits = splits;
    this.engine = engine;
  }

  public static Table read(List<Source> files, Options options, Engine engine, Notes notes)
      throws IOException {
    List<Layout> layouts = new ArrayList<>();
    for (Source file : files) {
      layouts.add(layout(file, options, notes));
    }
    List<Survey> surveys = survey(layouts, engine);
    List<String> found = surveys.stream().flatMap(survey -> survey.notes().stream()).toList();
    found.stream().limit(MOST_NOTES).forEach(notes::add);
    if (found.size() > MOST_NOTES) {
      notes.add("... and " + (found.size() - MOST_NOTES) + " more such notes.");
    }
    return join(surveys, engine);
  }

  private static Layout layout(Source file, Options options, Notes notes) throws IOException {
    if (Format.of(file) == Format.WORKBOOK) {
      Source csv = file.withContent(Workbook.toCsv(file, options.sheet(), notes));
      return Layout.of(new TextFile(csv, UTF_8.name(), 0), ',', options.noHeader());
    }
    TextFile text = TextFile.of(file, options.charset());
    try {
      return Layout.of(text, options.separator(), options.noHeader());
    } catch (CharacterCodingException e) {
      throw Survey.notEncoded(text);
    }
  }

  private static List<Survey> survey(List<Layout> layouts, Engine engine) throws IOException {
    int sampleRows = Math.max(10, SAMPLE_ROWS / layouts.size());
    if (layouts.size() > 1
        && layouts.stream().mapToLong(layout -> layout.file().source().size()).sum()
            > DISTRIBUTED_FROM) {
      return engine
          .context()
          .parallelize(layouts, layouts.size())
          .map(layout -> Survey.of(layout, sampleRows))
          .collect();
    }
    List<Survey> surveys = new ArrayList<>();
    for (Layout layout : layouts) {
      surveys.add(Survey.of(layout, sampleRows));
    }
    return surveys;
  }

  private static Table join(List<Survey> surveys, Engine engine) {
    List<String> headers = new ArrayList<>();
    List<String> keys = new ArrayList<>();
    List<List<Integer>> places = new ArrayList<>();
    for (Survey survey : surveys) {
      List<Integer> own = new ArrayList<>();
      for (String name : Names.unique(survey.headers())) {
        if (!keys.contains(Names.folded(name))) {
          keys.add(Names.folded(name));
          headers.add(survey.headers().get(own.size()));
        }
        own.add(keys.indexOf(Names.folded(name)));
      }
      places.add(own);
    }
    List<List<String>> sample = new ArrayList<>();
    List<SplitReader> splits = new ArrayList<>();
    for (int i = 0; i < surveys.size(); i++) {
      Survey survey = surveys.get(i);
      List<Integer> own = places.get(i);
      survey.sample().forEach(row -> sample.add(placed(row, own, keys.size())));
      survey
          .splits()
          .forEach(
              split ->
                  splits.add(
                      new SplitReader(survey.layout(), survey.charset(), split, own, keys.size())));
    }
    return new GridTable(headers, sample, surveys, splits, engine);
  }

  private static List<String> placed(List<String> row, List<Integer> places, int width) {
    List<String> cells = new ArrayList<>(Collections.nCopies(width, ""));
    for (int i = 0; i < row.size(); i++) {
      cells.set(places.get(i), row.get(i));
    }
    return cells;
  }

  @Override
  public Dataset<Row> rows() throws IOException {
    StructType schema = new StructType();
    for (int i = 0; i < headers().size(); i++) {
      schema = schema.add(Names.positional(i), StringType);
    }
    JavaRDD<InternalRow> rows =
        engine.context().parallelize(splits, Math.max(1, splits.size())).flatMap(SplitReader::rows);
    return ((SparkSession) engine.spark())
        .internalCreateDataFrame(rows.rdd(), schema.add(FAULT, StringType), false);
  }

  @Override
  public DataType type(int column) {
    return StringType;
  }

  @Override
  protected Optional<String> firstFault() {
    return surveys.stream()
        .flatMap(survey -> Optional.ofNullable(survey.firstFault()).stream())
        .findFirst();
  }

  @Override
  protected boolean isAllText() {
    return true;
  }

  @Override
  protected boolean hasSeparator(char separator) {
    return splits.stream().anyMatch(split -> split.layout().separator() == separator);
  }
}
