package io.bpvol.files.internal.source;

import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.session.Engine;
import io.bpvol.files.internal.session.OverwriteGuard;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.classic.SparkSession;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.apache.spark.sql.sources.RelationProvider;

/** {@code format("bpvol")}. Spark makes one whenever it looks for any source, so it starts bare. */
public final class BpVolSource implements RelationProvider, DataSourceRegister {
  @Override
  public String shortName() {
    return "bpvol";
  }

  @Override
  public BaseRelation createRelation(
      SQLContext context, scala.collection.immutable.Map<String, String> options) {
    try {
      Class.forName("io.bpvol.spark.BpVol");
    } catch (ClassNotFoundException e) {
      throw new UserError(
          "bpvol-files needs the jar bpvol-spark-4_2.13 beside it. Give --jars both.");
    }
    Map<String, String> given = new HashMap<>();
    options.foreachEntry(given::put);
    return load(Request.of(given), (SparkSession) context.sparkSession());
  }

  private static BaseRelation load(Request request, SparkSession caller) {
    OverwriteGuard.install(caller);
    SparkSession own = caller.cloneSession();
    Load load = new Load(request, new Engine(() -> own, caller.sparkContext().isLocal()), caller);
    // Spark's expressions take their settings from the thread that makes them.
    return own.withActive(
        () -> SQLConf.withExistingConf(own.sessionState().conf(), () -> run(load)));
  }

  private static BaseRelation run(Load load) {
    try {
      return load.relation();
    } catch (IOException e) {
      throw UserError.causeOf(e) instanceof UserError cause ? cause : new UncheckedIOException(e);
    } catch (Exception e) {
      // Not only unchecked ones: Scala declares none.
      if (UserError.causeOf(e) instanceof UserError cause) {
        throw cause;
      }
      throw e;
    }
  }
}
