package io.bpvol.cli.internal.output;

import java.io.IOException;
import java.io.Serializable;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.spark.api.java.JavaRDD;
import scala.runtime.BoxedUnit;

/**
 * Appends the files that a job's tasks write to one file, in order, as soon as each has its turn.
 * So the copying and the wait for the disk overlap the job, and few parts take room at a time.
 */
final class PartJoiner {
  private final FileChannel target;
  private final Map<Integer, Path> waiting = new HashMap<>();
  private int next;

  PartJoiner(FileChannel target) {
    this.target = target;
  }

  /** Each partition gives the name of one file. */
  void run(JavaRDD<String> parts) throws IOException {
    ExecutorService joiner = Executors.newSingleThreadExecutor();
    List<Future<?>> steps = Collections.synchronizedList(new ArrayList<>());
    try {
      parts
          .context()
          .runJob(
              parts.rdd(),
              new First(),
              (Object index, String part) -> {
                steps.add(joiner.submit(() -> take((Integer) index, Path.of(part))));
                return BoxedUnit.UNIT;
              },
              parts.classTag());
      for (Future<?> step : steps) {
        step.get();
      }
    } catch (ExecutionException | InterruptedException e) {
      throw new IOException(e);
    } finally {
      joiner.shutdownNow();
    }
  }

  private int take(int index, Path file) throws IOException {
    waiting.put(index, file);
    for (Path part = waiting.remove(next); part != null; part = waiting.remove(++next)) {
      try (FileChannel in = FileChannel.open(part)) {
        for (long done = 0; done < in.size(); ) {
          done += in.transferTo(done, in.size() - done, target);
        }
      }
      Files.delete(part);
    }
    target.force(false);
    return next;
  }

  private record First()
      implements scala.Function1<scala.collection.Iterator<String>, String>, Serializable {
    @Override
    public String apply(scala.collection.Iterator<String> names) {
      return names.next();
    }
  }
}
