package io.bpvol.files.internal.query;

import static org.apache.spark.sql.functions.col;

import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.Suffix;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.plan.PlannedColumn.Detail;
import io.bpvol.files.internal.session.PlanRelation;
import io.bpvol.files.internal.storage.Source;
import io.bpvol.spark.internal.columns.Columns;
import io.bpvol.spark.internal.version.Shim;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** Applies a query's filters to the names of folders, so that other files are never opened. */
public record FolderFilter(Plan plan, String zone) {
  /** Returns the files that may hold a row which passes the filters. Spark runs no job for this. */
  public List<Source> apply(List<Source> files, List<Expression> filters, SparkSession spark) {
    List<Integer> folders =
        IntStream.range(0, plan.columns().size()).filter(this::maySkipFiles).boxed().toList();
    List<String> names = folders.stream().map(i -> plan.columns().get(i).name()).toList();
    List<Expression> usable =
        filters.stream()
            .filter(
                filter ->
                    Shim.list(filter.references().toSeq()).stream()
                        .map(Attribute::name)
                        .allMatch(names::contains))
            .toList();
    if (usable.isEmpty() || folders.isEmpty()) {
      return files;
    }
    StructType schema = new StructType().add("_file", DataTypes.IntegerType);
    List<Column> typed = new ArrayList<>();
    for (int column : folders) {
      schema = schema.add(Names.positional(column), DataTypes.StringType);
      typed.add(new TypedCells(plan, zone).of(column, DataTypes.StringType, Suffix.NONE));
    }
    Set<Integer> kept = new TreeSet<>();
    List<Row> rows = new ArrayList<>();
    for (int file = 0; file < files.size(); file++) {
      Map<String, String> values = new HashMap<>();
      files.get(file).partition().forEach((name, value) -> values.put(Names.folded(name), value));
      List<String> cells =
          names.stream().map(name -> values.getOrDefault(Names.folded(name), "")).toList();
      if (cells.contains("")) {
        // The file may have such a column of its own.
        kept.add(file);
      } else {
        rows.add(RowFactory.create(Stream.concat(Stream.of(file), cells.stream()).toArray()));
      }
    }
    Dataset<Row> values =
        spark
            .createDataFrame(rows, schema)
            .select(Columns.of(typed, col("_file")))
            .toDF(
                Names.unique(Stream.concat(names.stream(), Stream.of("file")).toList())
                    .toArray(String[]::new));
    PlanRelation.filtered(values, usable)
        .collectAsList()
        .forEach(row -> kept.add(row.getInt(names.size())));
    return kept.stream().map(files::get).toList();
  }

  /** A smile needs all of its rows, whichever of them the query wants. */
  private boolean maySkipFiles(int column) {
    return plan.columns().get(column).is(Detail.FOLDER)
        && (!plan.checksSmiles() || SmileGrouping.keyColumns(plan).contains(column));
  }
}
