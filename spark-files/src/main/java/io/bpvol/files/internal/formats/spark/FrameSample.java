package io.bpvol.files.internal.formats.spark;

import static org.apache.spark.sql.functions.col;

import io.bpvol.files.internal.sample.Reservoir;
import io.bpvol.files.internal.session.TaskResults;
import io.bpvol.files.internal.table.Table;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.apache.spark.rdd.PartitionPruningRDD;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.BoundReference;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.EvalMode;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;

/** A bounded sample of a DataFrame's rows as text, from all over its partitions. */
record FrameSample(List<List<String>> rows, boolean isWhole) {
  /** The rows that all tasks together look through: half a second's work for a new JVM. */
  static final int MAX_SCANNED_ROWS = 1 << 19;

  /** A plan is checked every day, and its checks need no rare cell. */
  static final int MAX_CHECKED_ROWS = 1 << 15;

  private record Part(List<Reservoir.Block<List<String>>> blocks, long rows)
      implements Serializable {}

  /** The last column is the error's. */
  static FrameSample of(Dataset<Row> table, int maxRows) throws IOException {
    Dataset<Row> sound = table.where(col(Table.ROW_ERROR).isNull()).drop(Table.ROW_ERROR);
    var zone =
        scala.Option.apply(table.sparkSession().sessionState().conf().sessionLocalTimeZone());
    List<Expression> texts = new ArrayList<>();
    for (StructField field : sound.schema().fields()) {
      Expression cell = new BoundReference(texts.size(), field.dataType(), true);
      // A type such as GEOMETRY has no text. It is only carried.
      texts.add(
          Cast.canCast(field.dataType(), DataTypes.StringType)
              ? new Cast(cell, DataTypes.StringType, zone, EvalMode.LEGACY())
              : new Literal(null, DataTypes.StringType));
    }
    RDD<InternalRow> all = sound.queryExecution().toRdd();
    int count = all.getNumPartitions();
    RDD<InternalRow> some = PartitionPruningRDD.create(all, new IsSampled(count));
    List<Part> parts =
        TaskResults.collect(
            some.toJavaRDD()
                .mapPartitionsWithIndex(
                    new Sampling(texts, some.getNumPartitions(), maxRows), false));
    List<List<String>> rows =
        Reservoir.merge(parts.stream().flatMap(part -> part.blocks.stream())).stream()
            .flatMap(block -> block.rows().stream())
            .toList();
    return new FrameSample(
        rows, parts.size() == count && parts.stream().mapToLong(Part::rows).sum() == rows.size());
  }

  private record IsSampled(int parts) implements scala.Function1<Object, Object>, Serializable {
    @Override
    public Object apply(Object part) {
      return Reservoir.isSampled((Integer) part, parts);
    }
  }

  private record Sampling(List<Expression> texts, int parts, int maxRows)
      implements org.apache.spark.api.java.function.Function2<
          Integer, Iterator<InternalRow>, Iterator<Part>> {
    @Override
    public Iterator<Part> call(Integer part, Iterator<InternalRow> rows) {
      Reservoir<InternalRow> reservoir = new Reservoir<>(part, parts);
      while (reservoir.rows() < Math.max(maxRows / parts, Reservoir.MAX_ROWS) && rows.hasNext()) {
        InternalRow row = rows.next();
        List<InternalRow> block = reservoir.next();
        if (block != null) {
          block.add(row.copy());
        }
      }
      return List.of(new Part(reservoir.blocks(this::asText), reservoir.rows())).iterator();
    }

    private List<String> asText(InternalRow row) {
      return texts.stream().map(text -> Objects.toString(text.eval(row), "")).toList();
    }
  }
}
