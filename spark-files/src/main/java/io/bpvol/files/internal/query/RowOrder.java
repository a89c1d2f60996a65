package io.bpvol.files.internal.query;

import static org.apache.spark.sql.functions.hash;

import io.bpvol.files.internal.table.Table;
import io.bpvol.spark.internal.columns.Calls;
import java.io.IOException;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.AtomicType;
import org.apache.spark.sql.types.DataTypes;

/** Numbers a file's rows before a shuffle, so that a sort can put them back in order. */
public final class RowOrder implements Calls.RowCounter {
  private static final String ROW = "_row_number";

  /** A smaller input is done sooner by one task, which needs no shuffle. */
  private static final long MAX_BYTES_FOR_ONE_TASK = 4 << 20;

  private static final int ROW_BITS = 40;

  private long rows;

  private RowOrder() {}

  static Dataset<Row> source(Table table) throws IOException {
    Dataset<Row> rows = table.inOrder(table.rows());
    return table.bytes() < MAX_BYTES_FOR_ONE_TASK ? rows.coalesce(1) : rows;
  }

  /**
   * Returns a number that rises from row to row. Spark's own row id would keep every filter from
   * reaching the files, so this one passes for a function of a cell. Only its order may be used.
   */
  static Column number(Table table) {
    int cell =
        IntStream.range(0, table.names().size())
            .filter(i -> table.type(i) instanceof AtomicType)
            .findFirst()
            .orElse(0);
    return Calls.pure(new RowOrder(), "next", DataTypes.LongType, hash(Table.column(cell))).as(ROW);
  }

  static Dataset<Row> restored(Dataset<Row> rows) {
    return rows.orderBy(ROW);
  }

  /** Generated code calls this. */
  public long next(int unusedHash) {
    return ((long) TaskContext.getPartitionId() << ROW_BITS) + rows++;
  }
}
