package io.bpvol.spark.internal.groups;

import java.io.Serializable;
import java.util.List;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.StructType;

/** Gives each row of a group some results that depend on the whole group. It must be a value. */
public interface GroupFunction extends Serializable {
  /** Returns what messages call a group, such as "smile". */
  String groupName();

  /** Returns all the results that it can give. */
  StructType results();

  /** Returns how much heap it needs for each row of a group. */
  int bytesPerRow();

  /** Returns how much heap it needs for each byte of a group's rows, with that byte itself. */
  default int bytesPerByte() {
    return 1;
  }

  /**
   * Returns a worker for one task.
   *
   * @param wanted the results that the query uses, in the order in which they are to be written
   */
  Worker worker(List<Argument> arguments, List<String> wanted);

  /** Takes one group after another. */
  interface Worker {
    /** Forgets the last group. */
    void start();

    /** Takes the row at which the arguments now point. */
    void add();

    void finish();

    /** Writes the results of the row that was added at some position. */
    void write(int position, InternalRow results);
  }
}
