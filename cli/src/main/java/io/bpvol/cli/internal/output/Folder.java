package io.bpvol.cli.internal.output;

import io.bpvol.cli.internal.OwnSpark;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.storage.FileSystems;
import io.bpvol.files.internal.storage.Scratch;
import io.bpvol.spark.internal.overwrite.Inputs;
import io.bpvol.spark.internal.overwrite.Target;
import java.io.IOException;
import java.net.URI;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.slf4j.LoggerFactory;

/** The place of an output folder or table, on any file system. */
record Folder(FileSystem files, Path path) {
  private static final Set<String> WITH_REAL_FOLDERS =
      Set.of("file", "hdfs", "viewfs", "webhdfs", "swebhdfs");

  static Folder of(String name, OwnSpark spark) throws IOException {
    boolean isRemote = FileSystems.isRemote(name);
    Path path =
        isRemote
            ? new Path(name)
            : LocalPaths.forHadoop(LocalPaths.newFolder(FileSystems.localName(name)));
    FileSystem files = FileSystems.of(path, isRemote ? spark.hadoop() : new Configuration());
    Folder folder = new Folder(files, files.makeQualified(path));
    if (folder.path.isRoot()) {
      throw new UserError(
          "-o cannot be the root of a file system or a bucket. Name a folder in it.");
    }
    return folder;
  }

  static Folder ofLocal(java.nio.file.Path folder) throws IOException {
    return new Folder(FileSystem.getLocal(new Configuration()), LocalPaths.forHadoop(folder));
  }

  /** Rejects inputs that replacing this folder would harm. */
  void protect(Inputs inputs) throws IOException {
    Optional<URI> harmed = inputs.overlapping(new Target(path.toUri())).findFirst();
    if (harmed.isPresent() && files.exists(path)) {
      throw new UserError(
          "%s holds the input %s, or a part of it, which would be lost. Give -o a folder outside the input.",
          this, FileSystems.shown(harmed.get()));
    }
  }

  /** Returns whether nothing is there, or an empty folder. Anything but a folder is rejected. */
  boolean isEmpty() throws IOException {
    if (!files.exists(path)) {
      return true;
    }
    if (!files.getFileStatus(path).isDirectory()) {
      throw new UserError("%s exists and is not a folder. Give -o another name.", this);
    }
    return !files.listStatusIterator(path).hasNext();
  }

  /** Returns a new hidden folder beside this one, which goes when the JVM ends. */
  Folder newScratch() throws IOException {
    if (isLocal()) {
      return at(LocalPaths.forHadoop(Scratch.sharedFolderIn(LocalPaths.of(path.getParent()))));
    }
    Folder scratch = sibling("draft");
    if (!files.mkdirs(scratch.path)) {
      throw new UserError("Cannot make a folder beside %s. Give -o another path.", this);
    }
    files.deleteOnExit(scratch.path);
    return scratch;
  }

  /** Deletes a scratch folder. A failure here must not hide what became of the output. */
  void discard() {
    if (isLocal()) {
      Scratch.delete(LocalPaths.of(path));
      return;
    }
    try {
      files.delete(path, true);
    } catch (IOException e) {
      LoggerFactory.getLogger(Folder.class).warn("Cannot delete {}", this, e);
    }
  }

  Folder sibling(String role) {
    return at(new Path(path.getParent(), ".bpvol-" + role + "-" + UUID.randomUUID()));
  }

  /** Returns the path of something inside. Hadoop would take a colon in the name for a scheme's. */
  Path child(String name) {
    return new Path(path, new Path(null, null, "./" + name));
  }

  Folder at(Path other) {
    return new Folder(files, other);
  }

  String scheme() {
    return path.toUri().getScheme();
  }

  /** Returns whether its file system renames a folder in one step, as an object store cannot. */
  boolean hasRealFolders() {
    return WITH_REAL_FOLDERS.contains(scheme());
  }

  boolean isLocal() {
    return scheme().equals("file");
  }

  @Override
  public String toString() {
    return FileSystems.shown(path.toUri());
  }
}
