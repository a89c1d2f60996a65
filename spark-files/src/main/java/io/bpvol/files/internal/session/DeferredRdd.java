package io.bpvol.files.internal.session;

import io.bpvol.spark.internal.version.Shim;
import java.net.URI;
import java.util.List;
import java.util.function.Supplier;
import org.apache.spark.Dependency;
import org.apache.spark.OneToOneDependency;
import org.apache.spark.Partition;
import org.apache.spark.SparkContext;
import org.apache.spark.TaskContext;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.execution.FileRelation;
import org.jspecify.annotations.Nullable;

/** The rows of an RDD that is made when a job first needs it, so that planning reads nothing. */
public final class DeferredRdd extends RDD<InternalRow> implements FileRelation {
  private final transient List<URI> places;
  private final transient Supplier<RDD<InternalRow>> maker;
  private @Nullable RDD<InternalRow> rows;

  /** The places are the files that it reads, which a write must leave alone. */
  public DeferredRdd(SparkContext context, List<URI> places, Supplier<RDD<InternalRow>> maker) {
    super(context, Shim.seq(List.of()), scala.reflect.ClassTag$.MODULE$.apply(InternalRow.class));
    this.places = places;
    this.maker = maker;
  }

  private synchronized RDD<InternalRow> rows() {
    if (rows == null) {
      rows = maker.get();
    }
    return rows;
  }

  @Override
  public Partition[] getPartitions() {
    return rows().partitions();
  }

  @Override
  public scala.collection.immutable.List<Dependency<?>> getDependencies() {
    return Shim.seq(List.of(new OneToOneDependency<>(rows())));
  }

  @Override
  public scala.collection.Iterator<InternalRow> compute(Partition part, TaskContext task) {
    return rows().iterator(part, task);
  }

  @Override
  public String[] inputFiles() {
    return places.stream().map(URI::toString).toArray(String[]::new);
  }
}
