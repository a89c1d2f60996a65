package io.bpvol.cli.internal.output;

import static io.bpvol.files.internal.storage.OutputMarkers.MANIFEST;
import static io.bpvol.files.internal.storage.OutputMarkers.PENDING;
import static io.bpvol.files.internal.storage.OutputMarkers.SUCCESS;

import io.bpvol.files.internal.messages.UserError;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.commons.collections4.SetUtils;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.util.functional.TaskPool;

/**
 * Publishes a draft on an object store, where a rename copies one file at a time. {@code _SUCCESS}
 * goes first and comes back last, so it never stands beside a mixture of parts.
 */
final class PartByPart {
  /** Each waits for the store, and uses no core. */
  private static final int THREADS = 16;

  private static final Set<String> MARKERS = Set.of(SUCCESS, MANIFEST, PENDING);

  private interface Change {
    void to(String name) throws IOException;
  }

  private PartByPart() {}

  static void publish(Draft draft, Folder output, OutputState state) throws IOException {
    FileSystem files = output.files();
    SortedSet<String> parts = new TreeSet<>(SetUtils.difference(draft.contents(), MARKERS));
    SortedSet<String> earlier = files.exists(output.path()) ? partsOf(output) : new TreeSet<>();
    String incomplete =
        output + " is incomplete, and has no _SUCCESS. Run the command again with --overwrite.";

    state.advance(() -> begin(output, SetUtils.union(earlier, parts)), incomplete);
    for (String folder : folders(parts)) {
      files.mkdirs(output.child(folder));
    }
    inParallel(parts, name -> move(draft.folder().child(name), output.child(name), files));
    earlier.removeAll(parts);
    inParallel(earlier, name -> files.delete(output.child(name), false));
    for (String folder : folders(earlier)) {
      files.delete(output.child(folder), false);
    }
    if (!partsOf(output).equals(parts)) {
      throw new UserError("Another job has changed %s while bpvol was writing it.", output);
    }
    Manifest.write(output, MANIFEST, parts);
    files.delete(output.child(PENDING), false);
    state.complete(() -> files.create(output.child(SUCCESS)).close(), output);
  }

  /** The pending list lets the next run replace whatever a killed one leaves. */
  private static void begin(Folder output, Set<String> parts) throws IOException {
    Manifest.write(output, PENDING, parts);
    Path marker = output.child(SUCCESS);
    if (!output.files().delete(marker, false) && output.files().exists(marker)) {
      throw new IOException("Cannot delete " + marker);
    }
  }

  private static SortedSet<String> partsOf(Folder folder) throws IOException {
    SortedSet<String> parts = Manifest.contents(folder);
    parts.removeAll(MARKERS);
    return parts;
  }

  /** Returns the folders among some names, each before the one that holds it. */
  private static List<String> folders(Set<String> names) {
    return names.stream()
        .filter(name -> name.endsWith("/"))
        .sorted(Comparator.reverseOrder())
        .toList();
  }

  private static void move(Path from, Path to, FileSystem files) throws IOException {
    if (!files.rename(from, to)) {
      throw new IOException("Cannot move " + from + " to " + to);
    }
  }

  /** Changes the files among some names. */
  private static void inParallel(Set<String> names, Change change) throws IOException {
    ExecutorService threads = Executors.newFixedThreadPool(THREADS);
    try {
      TaskPool.foreach(names.stream().filter(name -> !name.endsWith("/")).toList())
          .executeWith(threads::submit)
          .stopOnFailure()
          .run(change::to);
    } finally {
      threads.shutdown();
    }
  }
}
