package io.bpvol.spark.internal.columnar;

import io.bpvol.spark.internal.expressions.ScalarCall;
import io.bpvol.spark.internal.version.Shim;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarBatch;

/** One task's work for {@link BpVolColumnarExec}. It never closes a batch: the reader reuses it. */
record VolAppender(List<ScalarCall> calls, List<Attribute> input)
    implements FlatMapFunction<Iterator<ColumnarBatch>, ColumnarBatch> {

  @Override
  public Iterator<ColumnarBatch> call(Iterator<ColumnarBatch> batches) {
    List<BatchCall> inversions = calls.stream().map(call -> new BatchCall(call, input)).toList();
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return batches.hasNext();
      }

      @Override
      public ColumnarBatch next() {
        ColumnarBatch batch = batches.next();
        ColumnVector[] columns = new ColumnVector[input.size() + inversions.size()];
        for (int i = 0; i < columns.length; i++) {
          columns[i] =
              i < input.size() ? batch.column(i) : inversions.get(i - input.size()).evaluate(batch);
        }
        return Shim.withColumns(batch, columns);
      }
    };
  }
}
