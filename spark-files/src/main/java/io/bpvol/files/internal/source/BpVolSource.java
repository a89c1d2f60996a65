package io.bpvol.files.internal.source;

import io.bpvol.files.internal.messages.UserError;
import io.bpvol.spark.internal.version.Shim;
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
          "bpvol-files needs the jar bpvol-spark-%s beside it. Give --jars both.", Shim.BUILT_FOR);
    }
    Map<String, String> given = new HashMap<>();
    options.foreach(option -> given.put(option._1(), option._2()));
    return Load.run(
        context.sparkSession(),
        given,
        load ->
            given.containsKey(Request.NOTES)
                ? new PythonReply(load, context.sparkSession()).build()
                : new PathRelation(load, schema).build());
  }
}
