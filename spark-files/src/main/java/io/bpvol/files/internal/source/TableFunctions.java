package io.bpvol.files.internal.source;

import io.bpvol.files.internal.messages.Dialect;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.plan.PlanText;
import io.bpvol.files.internal.surface.SurfaceGrid;
import io.bpvol.spark.internal.tables.TableFunction;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Does the work of SQL's table functions. Their jar calls this by reflection. */
public final class TableFunctions {
  private static final String DECISIONS =
      "option STRING, value STRING, origin STRING, evidence STRING";

  private TableFunctions() {}

  /** The input is a DataFrame or a path. */
  public static Dataset<Row> query(
      SparkSession spark, TableFunction function, @Nullable Object input, Map<String, ?> given) {
    Map<String, @Nullable Object> options = new HashMap<>(given);
    if (function == TableFunction.BPVOL_SURFACE) {
      options.putIfAbsent(Request.MATURITIES, SurfaceGrid.DEFAULT_MATURITIES);
    } else if (function == TableFunction.BPVOL_CUBES) {
      options.put(Request.CUBES, "true");
    } else if (Stream.of(Request.MATURITIES, Request.DELTAS, Request.OFFSETS)
        .anyMatch(options::containsKey)) {
      throw new UserError("The options maturities, deltas and offsets belong to bpvol_surface.");
    }
    Dataset<Row> frame = input instanceof Dataset<?> table ? table.toDF() : null;
    options.put(Request.PATH, frame == null ? input : null);
    return Load.run(
        spark,
        options,
        Dialect.SQL,
        load ->
            function == TableFunction.BPVOL_INSPECT
                ? decisions(load, frame, spark)
                : load.rows(frame));
  }

  private static Dataset<Row> decisions(Load load, @Nullable Dataset<Row> frame, SparkSession spark)
      throws IOException {
    List<Row> rows =
        PlanText.decisions(load.inspect(load.pipeline(frame))).stream()
            .map(cells -> RowFactory.create(cells.toArray()))
            .toList();
    return spark.createDataFrame(rows, StructType.fromDDL(DECISIONS));
  }
}
