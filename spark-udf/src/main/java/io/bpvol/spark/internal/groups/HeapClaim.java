package io.bpvol.spark.internal.groups;

import org.apache.spark.TaskContext;
import org.apache.spark.memory.MemoryConsumer;
import org.apache.spark.memory.MemoryMode;
import org.apache.spark.util.TaskCompletionListener;

/** Tells Spark's memory manager of an operator's arrays, so that other operators spill for them. */
final class HeapClaim extends MemoryConsumer {
  /** So much is used without asking, and more is asked for in steps of this size. */
  static final long STEP_BYTES = 1 << 20;

  private long allowed = STEP_BYTES;

  HeapClaim() {
    super(TaskContext.get().taskMemoryManager(), MemoryMode.ON_HEAP);
    TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> release());
  }

  /** Returns whether the task may hold so many bytes in all. */
  boolean covers(long bytes) {
    if (bytes > allowed) {
      allowed += acquireMemory(bytes - allowed + STEP_BYTES);
    }
    return bytes <= allowed;
  }

  void release() {
    if (allowed > STEP_BYTES) {
      freeMemory(allowed - STEP_BYTES);
      allowed = STEP_BYTES;
    }
  }

  /** Rows are passed on when the next operator asks for them, and cannot be pushed. */
  @Override
  public long spill(long size, MemoryConsumer trigger) {
    return 0;
  }
}
