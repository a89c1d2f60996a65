package io.bpvol.spark.internal.columnar.forms;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.apache.spark.sql.execution.vectorized.OnHeapColumnVector;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.jspecify.annotations.Nullable;

/** Borrows the array behind a plain vector of doubles, which saves copying each column. */
final class HeapDoubles {
  /** A private field of Spark's, so it may be absent. */
  private static final @Nullable VarHandle DATA = findData();

  private HeapDoubles() {}

  /** To read only; a NULL row holds anything. Null for a vector that must be read row by row. */
  static double @Nullable [] of(ColumnVector vector) {
    return DATA != null && vector instanceof OnHeapColumnVector plain && !plain.hasDictionary()
        ? (double[]) DATA.get(plain)
        : null;
  }

  private static @Nullable VarHandle findData() {
    try {
      return MethodHandles.privateLookupIn(OnHeapColumnVector.class, MethodHandles.lookup())
          .findVarHandle(OnHeapColumnVector.class, "doubleData", double[].class);
    } catch (ReflectiveOperationException | SecurityException absent) {
      return null;
    }
  }
}
