package io.bpvol.files.internal.formats;

import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.session.Engine;
import io.bpvol.files.internal.session.SparkOptions;
import io.bpvol.files.internal.session.TaskResults;
import io.bpvol.files.internal.storage.FileError;
import io.bpvol.files.internal.storage.Source;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Opens each of some files once: on the driver if that is quick, and else in Spark's tasks. Files
 * that Spark's options say to ignore are left out, with a warning. A healthy file that needs an
 * option, or is past a limit, is never ignored.
 */
public record FilePass(Engine engine, Notes notes) {
  /** More bytes than this are read by tasks. */
  private static final long MAX_BYTES_ON_DRIVER = 256 << 20;

  /** Each request to a store takes some 50 ms, and a job takes ten times that. */
  private static final int MAX_REMOTE_FILES_ON_DRIVER = 8;

  /** Up to this size, an error in a file is reported before Spark starts. */
  private static final long MAX_BYTES_BEFORE_START = 8 << 20;

  private static final int MIN_TASKS_A_CORE = 4;
  private static final long TASK_BYTES = 64 << 20;

  /** What to find out about the file with an index. Tasks need a serializable result. */
  public interface Visit<T> extends Serializable {
    T of(Source file, int index) throws IOException;
  }

  private record Step(Source file, int index) implements Serializable {}

  private record Outcome<T>(@Nullable T value, @Nullable String warning) implements Serializable {}

  /**
   * Returns the result for each file that is not left out, in the files' order.
   *
   * @param bytes how much the visits read in all
   */
  public <T> Map<Source, T> run(List<Source> files, long bytes, Visit<T> visit) throws IOException {
    List<Step> steps =
        IntStream.range(0, files.size()).mapToObj(i -> new Step(files.get(i), i)).toList();
    List<Outcome<T>> outcomes =
        needsTasks(files, bytes) ? inTasks(steps, bytes, visit) : onDriver(steps, bytes, visit);
    Map<Source, T> results = new LinkedHashMap<>();
    for (int i = 0; i < files.size(); i++) {
      Outcome<T> outcome = outcomes.get(i);
      if (outcome.value() != null) {
        results.put(files.get(i), outcome.value());
      }
    }
    notes.addFirstFew(outcomes.stream().map(Outcome::warning).filter(Objects::nonNull).toList());
    return results;
  }

  /** Returns the error for an input whose files were all left out. */
  public static UserError nothingReadable(String input) {
    return new UserError(
        "No file could be read: %s is corrupt or missing, and so are any others. Read without ignoreCorruptFiles and ignoreMissingFiles to see why.",
        input);
  }

  private boolean needsTasks(List<Source> files, long bytes) {
    return files.stream().allMatch(Source::isStored)
        && ((bytes > MAX_BYTES_ON_DRIVER && (files.size() > 1 || !engine.isEmbedded()))
            || (files.size() > MAX_REMOTE_FILES_ON_DRIVER && !files.get(0).isLocal()));
  }

  private <T> List<Outcome<T>> inTasks(List<Step> steps, long bytes, Visit<T> visit)
      throws IOException {
    long tasks =
        Math.max(
            MIN_TASKS_A_CORE * (long) engine.context().defaultParallelism(), bytes / TASK_BYTES);
    SparkOptions options = engine.options();
    return TaskResults.collect(
        TaskResults.distribute(engine.context(), steps, (int) Math.min(tasks, steps.size()))
            .map(step -> attempt(step, visit, options)));
  }

  private <T> List<Outcome<T>> onDriver(List<Step> steps, long bytes, Visit<T> visit)
      throws IOException {
    Engine.Work<List<Outcome<T>>> all =
        () -> {
          List<Outcome<T>> outcomes = new ArrayList<>();
          for (Step step : steps) {
            outcomes.add(attempt(step, visit, engine.options()));
          }
          return outcomes;
        };
    return bytes > MAX_BYTES_BEFORE_START ? engine.whileStarting(all) : all.run();
  }

  private static <T> Outcome<T> attempt(Step step, Visit<T> visit, SparkOptions options)
      throws IOException {
    try {
      return new Outcome<>(visit.of(step.file(), step.index()), null);
    } catch (FileError error) {
      FileError.Reason reason = error.reason();
      boolean isIgnored =
          switch (reason) {
            case MISSING -> options.ignoresMissingFiles();
            case TRUNCATED, DAMAGED -> options.ignoresCorruptFiles();
            case CHANGED -> false;
          };
      if (!isIgnored) {
        throw error;
      }
      if (reason != FileError.Reason.TRUNCATED) {
        return new Outcome<>(null, "Warning: a file was skipped. " + error.getMessage());
      }
      Outcome<T> start = attempt(new Step(step.file().wholeLines(), step.index()), visit, options);
      return new Outcome<>(
          start.value(),
          "Warning: %s is truncated, so %s. Fetch it again."
              .formatted(
                  step.file().name(),
                  start.value() == null ? "it was skipped" : "only its first rows were read"));
    }
  }
}
