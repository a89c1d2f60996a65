package io.bpvol.spark.internal.columnar;

import io.bpvol.spark.internal.columnar.forms.BatchForms;
import io.bpvol.spark.internal.columnar.forms.FormVector;
import io.bpvol.spark.internal.version.Shim;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.execution.metric.SQLMetric;
import org.apache.spark.sql.execution.metric.SQLMetrics;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarBatch;

/**
 * One task's work for {@link BpVolColumnarExec}. It never closes a batch: the reader reuses it.
 *
 * @param kept the input's columns that pass through
 */
record VolAppender(
    List<Expression> calls, List<Attribute> input, List<Attribute> kept, Metrics metrics)
    implements FlatMapFunction<Iterator<ColumnarBatch>, ColumnarBatch> {
  /** What Spark's UI shows of the operator. */
  record Metrics(SQLMetric rows, SQLMetric withoutVol, SQLMetric nanos) implements Serializable {
    static Metrics of(SparkContext spark) {
      return new Metrics(
          SQLMetrics.createMetric(spark, "number of output rows"),
          SQLMetrics.createMetric(spark, "number of rows without a vol"),
          SQLMetrics.createNanoTimingMetric(spark, "inversion time", -1));
    }

    Map<String, SQLMetric> byName() {
      return Map.of("numOutputRows", rows, "numRowsWithoutVol", withoutVol, "inversionTime", nanos);
    }
  }

  @Override
  public Iterator<ColumnarBatch> call(Iterator<ColumnarBatch> batches) {
    BatchForms forms = new BatchForms(input);
    int[] ordinals = kept.stream().mapToInt(forms::ordinal).toArray();
    List<FormVector> added =
        calls.stream().map(call -> Objects.requireNonNull(forms.vector(call))).toList();
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return batches.hasNext();
      }

      @Override
      public ColumnarBatch next() {
        ColumnarBatch batch = batches.next();
        long start = System.nanoTime();
        metrics.withoutVol.add(forms.run(batch));
        added.forEach(vector -> vector.load(batch));
        metrics.nanos.add(System.nanoTime() - start);
        metrics.rows.add(batch.numRows());
        ColumnVector[] columns = new ColumnVector[ordinals.length + added.size()];
        Arrays.setAll(
            columns,
            i -> i < ordinals.length ? batch.column(ordinals[i]) : added.get(i - ordinals.length));
        return Shim.withColumns(batch, columns);
      }
    };
  }
}
