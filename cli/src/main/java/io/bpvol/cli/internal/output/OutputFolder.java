package io.bpvol.cli.internal.output;

import io.bpvol.cli.internal.OwnSpark;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.storage.FileSystems;
import io.bpvol.files.internal.storage.Scratch;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * A folder of parts. It is written beside its place and then renamed, so a failure costs nothing.
 */
record OutputFolder(FileSystem files, Path path, Parts parts, boolean overwrite)
    implements Destination {

  static OutputFolder of(String name, Parts parts, boolean overwrite, OwnSpark spark)
      throws IOException {
    boolean isRemote = FileSystems.isRemote(name);
    Path path =
        isRemote
            ? new Path(name)
            : LocalPaths.forHadoop(LocalPaths.newFolder(FileSystems.localName(name)));
    FileSystem files = FileSystems.of(path, isRemote ? spark.hadoop() : new Configuration());
    OutputFolder folder = new OutputFolder(files, files.makeQualified(path), parts, overwrite);
    if (folder.path.isRoot()) {
      throw new UserError(
          "-o cannot be the root of a file system or a bucket. Name a folder in it.");
    }
    folder.requireReplaceable();
    return folder;
  }

  @Override
  public void spare(List<URI> inputs) throws IOException {
    for (URI input : inputs) {
      Path file =
          "file".equals(input.getScheme())
              ? LocalPaths.forHadoop(LocalPaths.real(input.getPath()))
              : new Path(input);
      if ((file + "/").startsWith(path + "/")) {
        throw new UserError(
            "%s holds the input %s, which would be lost. Give -o a folder outside the input.",
            shown(), FileSystems.shown(input));
      }
    }
  }

  @Override
  public boolean storesTypes() {
    return parts.format() == OutputFormat.PARQUET;
  }

  @Override
  public void write(Result result) throws IOException {
    spare(result.inputs());
    Path scratch = scratch();
    try {
      Path draft = new Path(scratch, "draft");
      parts.write(
          result,
          draft.toString(),
          isLocal() && !result.isEmbedded() ? scratch.toUri().getPath() : null);
      Manifest.write(files, draft);
      Scratch.whileIntact(() -> publish(draft));
    } finally {
      if (isLocal()) {
        Scratch.delete(LocalPaths.of(scratch));
      } else {
        files.delete(scratch, true);
      }
    }
  }

  private Path scratch() throws IOException {
    if (isLocal()) {
      return LocalPaths.forHadoop(Scratch.sharedFolderIn(LocalPaths.of(path.getParent())));
    }
    Path scratch = sibling("draft");
    if (!files.mkdirs(scratch)) {
      throw new UserError("Cannot make a folder beside %s. Give -o another.", shown());
    }
    files.deleteOnExit(scratch);
    return scratch;
  }

  /** The earlier output steps aside under a name that no clean-up removes, until the new is in. */
  private void publish(Path draft) throws IOException {
    requireReplaceable();
    Path earlier = files.exists(path) ? sibling("earlier") : null;
    if (earlier != null) {
      rename(path, earlier);
    }
    try {
      rename(draft, path);
    } catch (IOException e) {
      if (earlier != null) {
        rename(earlier, path);
      }
      throw e;
    }
    if (earlier != null) {
      files.delete(earlier, true);
    }
  }

  /** Hadoop's would move into a folder that another job has just made, or copy a local one. */
  private void rename(Path from, Path to) throws IOException {
    if (isLocal()) {
      Files.move(LocalPaths.of(from), LocalPaths.of(to), StandardCopyOption.ATOMIC_MOVE);
    } else if (files.exists(to) || !files.rename(from, to)) {
      throw new IOException("Cannot rename " + from + " to " + to);
    }
  }

  private void requireReplaceable() throws IOException {
    if (!files.exists(path)) {
      return;
    }
    if (!files.getFileStatus(path).isDirectory()) {
      throw new UserError("%s exists and is not a folder. Give -o another name.", shown());
    }
    String stranger = Manifest.stranger(files, path);
    if (stranger != null) {
      throw new UserError(
          "%s exists and holds %s, which bpvol did not write, so even --overwrite leaves it. Give -o another name, or empty the folder yourself.",
          shown(), Notes.quote(stranger));
    }
    if (!overwrite && files.listStatus(path).length > 0) {
      throw new UserError(
          "%s exists. Pass --overwrite to replace it, or give -o another name.", shown());
    }
  }

  private Path sibling(String role) {
    return new Path(path.getParent(), ".bpvol-" + role + "-" + UUID.randomUUID());
  }

  private boolean isLocal() {
    return "file".equals(path.toUri().getScheme());
  }

  private String shown() {
    return FileSystems.shown(path.toUri());
  }
}
