package io.bpvol.cli.internal.output;

import io.bpvol.files.internal.storage.OutputMarkers;
import io.bpvol.files.internal.storage.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;

/** Publishes a draft by renaming it, where a file system does that in one step. */
final class FolderSwap {
  private FolderSwap() {}

  static void publish(Draft draft, Folder output, OutputState state) throws IOException {
    Manifest.write(draft.folder(), OutputMarkers.MANIFEST, draft.contents());
    // Writing the manifest would have made a vanished draft's folder again.
    if (!Manifest.contents(draft.folder()).containsAll(draft.contents())) {
      throw Draft.notWhole("a part vanished after the job");
    }
    // The earlier output steps aside under a name that no clean-up removes, until the new is in.
    Folder earlier = output.sibling("earlier");
    state.complete(
        () -> Scratch.whileIntact(() -> swap(draft.folder(), output, earlier, state)), output);
  }

  private static void swap(Folder draft, Folder output, Folder earlier, OutputState state)
      throws IOException {
    if (!output.files().exists(output.path())) {
      rename(draft, output);
      return;
    }
    String before = state.describe();
    state.advance(
        () -> rename(output, earlier),
        "%s is gone. The earlier output is whole in %s.".formatted(output, earlier));
    try {
      rename(draft, output);
    } catch (IOException e) {
      state.advance(() -> rename(earlier, output), before);
      throw e;
    }
    earlier.discard();
  }

  /** Hadoop's would move into a folder that another job has just made, or copy a local one. */
  private static void rename(Folder from, Folder to) throws IOException {
    if (to.isLocal()) {
      Files.move(
          LocalPaths.of(from.path()), LocalPaths.of(to.path()), StandardCopyOption.ATOMIC_MOVE);
    } else if (to.files().exists(to.path()) || !to.files().rename(from.path(), to.path())) {
      throw new IOException("Cannot rename " + from + " to " + to);
    }
  }
}
