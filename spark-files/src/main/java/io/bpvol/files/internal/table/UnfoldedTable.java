package io.bpvol.files.internal.table;

import static org.apache.spark.sql.functions.array;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.explode;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.when;

import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.Profile;
import io.bpvol.files.internal.session.PlanRelation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;

/** A chain with calls beside puts, as a table in which each row has become two, the call first. */
public final class UnfoldedTable extends Table {
  /** A column, and its places in the chain: the same for a shared one. */
  public record Origin(String header, int call, int put) {}

  private static final String SIDE = "_side";
  private static final List<String> SIDES = List.of("call", "put");

  private final Table chain;
  private final List<Origin> origins;
  private final Dataset<Row> rows;

  /** Its last column is {@code option_type}. */
  public UnfoldedTable(Table chain, List<Origin> origins) throws IOException {
    super(headers(origins), origins.size() + 1, sample(chain, origins), null);
    this.chain = chain;
    this.origins = origins;
    Stream<Column> cells =
        IntStream.range(0, origins.size())
            .mapToObj(i -> cell(origins.get(i)).as(Names.positional(i)));
    rows =
        chain
            .rows()
            .withColumn(SIDE, explode(array(lit(SIDES.get(0)), lit(SIDES.get(1)))))
            .select(
                Stream.concat(
                        cells,
                        Stream.of(col(SIDE).as(Names.positional(origins.size())), col(FAULT)))
                    .toArray(Column[]::new));
  }

  private static List<String> headers(List<Origin> origins) {
    List<String> own = origins.stream().map(Origin::header).toList();
    List<String> all = new ArrayList<>(own);
    all.add("option_type");
    all.set(own.size(), Names.unique(all).get(own.size()));
    return all;
  }

  private static List<List<String>> sample(Table chain, List<Origin> origins) {
    List<List<String>> rows = new ArrayList<>();
    for (List<String> row : chain.sample()) {
      for (String side : SIDES) {
        Stream<String> cells =
            origins.stream()
                .map(origin -> side.equals("call") ? origin.call : origin.put)
                .map(row::get);
        rows.add(Stream.concat(cells, Stream.of(side)).toList());
      }
    }
    return rows;
  }

  private static Column cell(Origin origin) {
    return origin.call == origin.put
        ? column(origin.call)
        : when(col(SIDE).equalTo("call"), column(origin.call)).otherwise(column(origin.put));
  }

  @Override
  List<Profile> profileInTasks() throws IOException {
    List<Profile> profiles = Stream.generate(Profile::new).limit(origins.size() + 1L).toList();
    for (int i = 0; i < origins.size(); i++) {
      profiles.get(i).merge(chain.wholeProfiles().get(origins.get(i).call));
      profiles.get(i).merge(chain.wholeProfiles().get(origins.get(i).put));
    }
    SIDES.forEach(side -> profiles.get(origins.size()).add(side, 1));
    return profiles;
  }

  @Override
  public Dataset<Row> rows() {
    return rows;
  }

  @Override
  public Dataset<Row> inOrder(Dataset<Row> query) {
    return chain.inOrder(query);
  }

  @Override
  public PlanRelation relation(Dataset<Row> query) {
    return chain.relation(query);
  }

  @Override
  public long bytes() {
    return chain.bytes();
  }

  @Override
  public boolean isSampleWhole() {
    return chain.isSampleWhole();
  }

  @Override
  public boolean isSided(int column) {
    return column == origins.size() || origins.get(column).call != origins.get(column).put;
  }

  @Override
  public boolean isPartition(int column) {
    return !isSided(column) && chain.isPartition(origins.get(column).call);
  }

  @Override
  public DataType type(int column) {
    return rows.schema().fields()[column].dataType();
  }

  @Override
  protected Optional<String> firstFault() {
    return chain.firstFault();
  }

  @Override
  protected boolean isAllText() {
    return chain.isAllText();
  }

  @Override
  protected boolean hasSeparator(char separator) {
    return chain.hasSeparator(separator);
  }
}
