package io.bpvol.files.internal.table;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import io.bpvol.files.internal.cells.Profile;
import io.bpvol.files.internal.cells.Profiler;
import io.bpvol.files.internal.session.TaskResults;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.StringType;
import org.jspecify.annotations.Nullable;

/** The profiles of all of a table's text cells, from one pass that is made when first needed. */
final class WholeProfiles {
  private final Table table;
  private @Nullable List<Profile> profiles;

  WholeProfiles(Table table, @Nullable List<Profile> known) {
    this.table = table;
    profiles = known;
  }

  Profile of(int column) {
    if (profiles == null) {
      profiles = Uncheck.get(this::inTasks);
    }
    return profiles.get(column);
  }

  private List<Profile> inTasks() throws IOException {
    Column[] text =
        IntStream.range(0, table.names().size())
            .mapToObj(i -> table.type(i) instanceof StringType ? Table.column(i) : lit(null))
            .toArray(Column[]::new);
    List<Profile> total = Stream.generate(Profile::new).limit(text.length).toList();
    Dataset<Row> cells = table.rows().where(col(Table.ROW_ERROR).isNull()).select(text);
    for (List<Profile> part :
        TaskResults.collect(
            cells.queryExecution().toRdd().toJavaRDD().mapPartitions(new Profiling(text.length)))) {
      IntStream.range(0, part.size()).forEach(i -> total.get(i).merge(part.get(i)));
    }
    return total;
  }

  private record Profiling(int columns)
      implements FlatMapFunction<Iterator<InternalRow>, List<Profile>> {
    @Override
    public Iterator<List<Profile>> call(Iterator<InternalRow> rows) {
      List<Profiler> profilers = Stream.generate(Profiler::new).limit(columns).toList();
      while (rows.hasNext()) {
        InternalRow row = rows.next();
        for (int i = 0; i < columns; i++) {
          profilers.get(i).add(row.isNullAt(i) ? null : row.getUTF8String(i));
        }
      }
      return List.of(profilers.stream().map(Profiler::profile).toList()).iterator();
    }
  }
}
