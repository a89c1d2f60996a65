package io.bpvol.cli.internal.output;

import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.storage.FileSystems;
import io.bpvol.files.internal.storage.Glob;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Paths on this machine, as the outputs need them. */
public final class LocalPaths {
  private LocalPaths() {}

  /** Absolute, with its links followed as far as it exists. */
  static Path real(String name) throws IOException {
    Path path = Path.of(name).toAbsolutePath();
    Path parent = path.getParent();
    return Files.exists(path) || parent == null
        ? path.toRealPath()
        : real(parent.toString()).resolve(path.getFileName()).normalize();
  }

  /** The place of an output folder, which is made beside it and renamed. */
  static Path newFolder(String name) throws IOException {
    Path path = real(name);
    Path parent = path.getParent();
    if (parent != null
        && Files.isDirectory(path)
        && (!Files.isWritable(parent)
            || !Files.getFileStore(path).equals(Files.getFileStore(parent)))) {
      throw new UserError("%s cannot be replaced as a whole. Give -o a folder inside it.", path);
    }
    Path existing = parent;
    while (existing != null && !Files.exists(existing)) {
      existing = existing.getParent();
    }
    if (existing != null) {
      requireWritable(existing);
    }
    return path;
  }

  static void requireWritable(Path folder) {
    if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
      throw new UserError(
          "The folder %s does not exist or cannot be written to. Make it, or give -o another path.",
          folder);
    }
  }

  static org.apache.hadoop.fs.Path forHadoop(Path path) {
    return new org.apache.hadoop.fs.Path("file", null, path.toString());
  }

  static Path of(org.apache.hadoop.fs.Path path) {
    return Path.of(path.toUri().getPath());
  }

  /**
   * Returns whether a path that is not remote exists here, or for a glob the folder it starts in.
   */
  public static boolean existsLocally(String path) {
    String name = FileSystems.localName(path);
    int base = Glob.baseLength(name);
    return name.equals("-")
        || new File(name).exists()
        || (base >= 0 && new File(name.substring(0, base) + ".").exists());
  }
}
