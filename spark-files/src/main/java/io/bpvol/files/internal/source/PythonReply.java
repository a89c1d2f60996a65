package io.bpvol.files.internal.source;

import io.bpvol.files.internal.pipeline.Pipeline;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.plan.PlanJson;
import io.bpvol.files.internal.plan.PlanText;
import io.bpvol.files.internal.plan.PlannedColumn;
import io.bpvol.files.internal.plan.PlannedColumn.Content;
import io.bpvol.files.internal.plan.PlannedColumn.Detail;
import io.bpvol.files.internal.session.PlanRelation;
import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.MetadataBuilder;
import org.apache.spark.sql.types.StructType;

/**
 * Answers the Python package through the data source, which works over Spark Connect too. Notes and
 * plans travel as the metadata of an empty column, and a DataFrame's vols as a {@link VolsHint} or
 * a temporary view.
 */
record PythonReply(Load load, SparkSession caller) {
  private static final String NOTES_COLUMN = "_bpvol_notes";

  PlanRelation build() throws IOException {
    String view = load.request.own().get(Request.VIEW);
    Dataset<Row> frame = view == null ? null : caller.table(view);
    if (view != null) {
      // Spark's public way to drop a view would also uncache the caller's DataFrame.
      caller.sessionState().catalog().dropTempView(view);
    }
    MetadataBuilder reply = new MetadataBuilder();
    Dataset<Row> nothing = load.spark().emptyDataFrame();
    PlanRelation rows =
        new PlanRelation(
            load.spark(),
            nothing.schema(),
            0,
            List.of(),
            filters -> new PlanRelation.Scan(nothing, null));
    if (load.request.own().containsKey(Request.INSPECT)) {
      Plan plan = load.inspect(load.pipeline(frame));
      reply.putString("json", PlanJson.write(plan)).putString("text", PlanText.tables(plan));
    } else if (load.request.own().containsKey(Request.CHECK)) {
      reply.putStringArray("warnings", load.check(load.pipeline(frame)).toArray(String[]::new));
    } else if (frame != null) {
      Pipeline pipeline = load.pipeline(frame);
      Plan plan = load.plan(pipeline);
      Dataset<Row> vols = load.invert(pipeline, plan);
      reply
          .putStringArray("side", names(plan, column -> column.content() == Content.SIDE))
          .putStringArray("unpivoted", names(plan, PythonReply::isUnpivoted));
      if (load.request.own().containsKey(Request.CONNECT)
          && VolsHint.isKnownTo(caller)
          && load.request.frames().isEmpty()) {
        reply.putStringArray("hint", VolsHint.parameters(plan, load.request));
      } else {
        vols.createOrReplaceTempView(view + "_vols");
      }
    } else {
      rows = new PathRelation(load, new StructType()).build();
    }
    reply
        .putString("mapping", load.mapping)
        .putStringArray("notes", load.notes().toArray(String[]::new));
    return rows.withEmptyColumn(NOTES_COLUMN, reply.build());
  }

  private static boolean isUnpivoted(PlannedColumn column) {
    return column.details().containsKey(Detail.CALL) || column.details().containsKey(Detail.PUT);
  }

  private static String[] names(Plan plan, Predicate<PlannedColumn> isWanted) {
    return plan.columns().stream().filter(isWanted).map(PlannedColumn::name).toArray(String[]::new);
  }
}
