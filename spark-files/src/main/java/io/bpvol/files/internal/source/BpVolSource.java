package io.bpvol.files.internal.source;

import io.bpvol.files.internal.messages.UserError;
import java.util.HashMap;
import java.util.Map;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.apache.spark.sql.sources.RelationProvider;
import org.apache.spark.sql.sources.SchemaRelationProvider;
import org.apache.spark.sql.types.StructType;

/** {@code format("bpvol")}. Spark makes one whenever it looks for any source, so it starts bare. */
public final class BpVolSource
    implements RelationProvider, SchemaRelationProvider, DataSourceRegister {
  @Override
  public String shortName() {
    return "bpvol";
  }

  @Override
  public BaseRelation createRelation(
      SQLContext context, scala.collection.immutable.Map<String, String> options) {
    return createRelation(context, options, new StructType());
  }

  @Override
  public BaseRelation createRelation(
      SQLContext context,
      scala.collection.immutable.Map<String, String> options,
      StructType schema) {
    try {
      Class.forName("io.bpvol.spark.BpVol");
    } catch (ClassNotFoundException e) {
      throw new UserError(
          "bpvol-files needs the jar bpvol-spark-4_2.13 beside it. Give --jars both.");
    }
    Map<String, String> given = new HashMap<>();
    options.foreachEntry(given::put);
    return Load.run(
        context.sparkSession(),
        given,
        load ->
            given.containsKey(Request.NOTES)
                ? new PythonReply(load, context.sparkSession()).build()
                : new PathRelation(load, schema).build());
  }
}
