package io.bpvol.spark.internal.groups;

import java.io.Serializable;
import java.util.Iterator;
import org.apache.spark.Partition;
import org.apache.spark.TaskContext;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.catalyst.InternalRow;
import scala.collection.AbstractIterator;
import scala.reflect.ClassTag$;

/**
 * Does what {@code mapPartitions} does, without its search of class files for closures, which takes
 * 20 ms.
 */
final class MappedRdd extends RDD<InternalRow> {
  /** Gives one partition's rows. */
  interface Step extends Serializable {
    Iterator<InternalRow> apply(scala.collection.Iterator<InternalRow> input);
  }

  private final Step step;

  MappedRdd(RDD<InternalRow> input, Step step) {
    super(input, ClassTag$.MODULE$.apply(InternalRow.class));
    this.step = step;
  }

  @Override
  public Partition[] getPartitions() {
    return input().partitions();
  }

  @Override
  public scala.collection.Iterator<InternalRow> compute(Partition part, TaskContext task) {
    Iterator<InternalRow> rows = step.apply(input().iterator(part, task));
    return new AbstractIterator<>() {
      @Override
      public boolean hasNext() {
        return rows.hasNext();
      }

      @Override
      public InternalRow next() {
        return rows.next();
      }
    };
  }

  private RDD<InternalRow> input() {
    return firstParent(elementClassTag());
  }
}
