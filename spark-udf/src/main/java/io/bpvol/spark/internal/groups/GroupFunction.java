package io.bpvol.spark.internal.groups;

import java.io.Serializable;
import java.util.List;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.types.StructType;

/** Gives each row of a group some results that depend on the whole group. It must be a value. */
public interface GroupFunction extends Serializable {
  /** Returns what messages call a group, such as "smile". */
  String groupName();

  /** Returns all the results that it can give. */
  StructType results();

  /** Returns how much heap it needs for each row of a group. */
  int bytesPerRow();

  /**
   * Returns a worker for one task.
   *
   * @param arguments bound to the rows that the worker gets
   * @param wanted the results that the query uses, in the order in which they are to be written
   */
  Worker worker(List<Expression> arguments, List<String> wanted);

  /** Takes one group after another. */
  interface Worker {
    /** Forgets the last group. */
    void start();

    /** Takes the next row, which it must not keep. */
    void add(InternalRow row);

    void finish();

    /** Writes the results of the row that was added at some position. */
    void write(int position, InternalRow results);
  }
}
