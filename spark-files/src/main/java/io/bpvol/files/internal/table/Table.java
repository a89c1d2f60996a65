package io.bpvol.files.internal.table;

import static org.apache.spark.sql.functions.col;

import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.Profile;
import io.bpvol.files.internal.sample.SampledColumn;
import io.bpvol.files.internal.sample.TableSample;
import io.bpvol.files.internal.session.PlanRelation;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** An input's rows as they were. Only {@link #sample} runs a job. */
public abstract class Table {
  /** A last column: null, or what is wrong with the shape of the row. */
  public static final String ROW_ERROR = "_row_error";

  private final String name;
  private final List<String> headers;
  private final List<String> names;
  private final int ownColumns;

  /**
   * @param name what messages call the input, or its first file
   * @param ownColumns how many columns come before those from the names of folders
   */
  protected Table(String name, List<String> headers, int ownColumns) {
    this.name = name;
    this.headers = headers;
    this.names = Names.unique(headers);
    this.ownColumns = ownColumns;
  }

  /** Returns the columns by position, as {@link #column} names them, then {@link #ROW_ERROR}. */
  public abstract Dataset<Row> rows() throws IOException;

  public abstract TableSample sample() throws IOException;

  /** Returns a sample that may look through fewer rows. */
  public TableSample quickSample() throws IOException {
    return sample();
  }

  public abstract DataType type(int column);

  /** Returns the rough size. */
  public abstract long bytes();

  /** Returns the names of the files that lack a column. */
  public abstract List<String> absentFrom(int column);

  /** Returns the first {@link #ROW_ERROR} that is not null. */
  public abstract Optional<String> firstRowError();

  /** Returns whether a result must have the rows in their order, as a file's must. */
  public boolean keepsOrder() {
    return true;
  }

  public boolean isStream() {
    return false;
  }

  /** Returns whether {@link #bytes} counts uncompressed text. */
  public boolean isPlainText() {
    return false;
  }

  /** Returns what puts the partitions of a query on {@link #rows} in order; null if they are. */
  public @Nullable UnaryOperator<RDD<InternalRow>> arrangement() {
    return null;
  }

  /** Returns a query's rows in the input's order, if it kept the partitions of {@link #rows}. */
  public final Dataset<Row> inOrder(Dataset<Row> query) throws IOException {
    if (arrangement() == null) {
      return query;
    }
    return query.sparkSession().baseRelationToDataFrame(relation(query, query.schema(), files()));
  }

  /** Returns the files that Spark's readers open for it. */
  public final List<URI> files() throws IOException {
    return Stream.of(rows().inputFiles()).map(URI::create).toList();
  }

  /** Returns some columns of such a query, in order, as a relation for any session. */
  public final PlanRelation relation(Dataset<Row> query, StructType schema, List<URI> places) {
    return new PlanRelation(
        query.sparkSession(),
        schema,
        bytes(),
        places,
        filters -> new PlanRelation.Scan(query, arrangement()));
  }

  public static Column column(int index) {
    return col(Names.positional(index));
  }

  /** Returns the schema of so many text columns and {@link #ROW_ERROR}. */
  public static StructType textSchema(int columns) {
    return new StructType(
        Stream.concat(IntStream.range(0, columns).mapToObj(Names::positional), Stream.of(ROW_ERROR))
            .map(name -> DataTypes.createStructField(name, DataTypes.StringType, true))
            .toArray(StructField[]::new));
  }

  public final String name() {
    return name;
  }

  /** Returns the headers as in the file, where they may repeat or be empty. */
  public final List<String> headers() {
    return headers;
  }

  /** Returns how many columns come before those from the names of folders and files. */
  public final int ownColumns() {
    return ownColumns;
  }

  /** Returns the headers made unique. */
  public final List<String> names() {
    return names;
  }

  /** Returns the columns of some rows, with the profiles of all rows if those are known. */
  protected final List<SampledColumn> columnsOf(
      List<List<String>> sample, @Nullable List<Profile> known) {
    List<Profile> profiles = Profile.of(sample, names.size());
    WholeProfiles whole = new WholeProfiles(this, known);
    return IntStream.range(0, names.size())
        .mapToObj(
            i ->
                new SampledColumn(
                    headers.get(i),
                    names.get(i),
                    type(i) instanceof StringType ? SampledColumn.TEXT : type(i).sql(),
                    sample.stream().map(row -> row.get(i)).toList(),
                    profiles.get(i),
                    () -> type(i) instanceof StringType ? whole.of(i) : profiles.get(i),
                    i >= ownColumns,
                    absentFrom(i),
                    List.of()))
        .toList();
  }
}
