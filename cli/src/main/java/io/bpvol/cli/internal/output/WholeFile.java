package io.bpvol.cli.internal.output;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.storage.Scratch;
import io.bpvol.spark.internal.overwrite.Inputs;
import io.bpvol.spark.internal.overwrite.Target;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;

/** A file that appears whole or not at all: it is written beside its place, then renamed. */
public record WholeFile(Path path, boolean overwrite, OutputState state) {
  /** Writes the content, under another name. */
  public interface Content {
    void writeTo(Path draft) throws IOException;
  }

  public static WholeFile of(String name, boolean overwrite, OutputState state) throws IOException {
    Path path = LocalPaths.real(name);
    WholeFile file = new WholeFile(path, overwrite, state);
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      throw new UserError(
          "%s exists and is not a plain file. Give -o another name, or end it with / for a folder.",
          name);
    }
    if (Files.exists(path, NOFOLLOW_LINKS) && !overwrite) {
      throw file.exists();
    }
    LocalPaths.requireWritable(file.folder());
    return file;
  }

  /** Rejects inputs that replacing this file would harm. */
  public void protect(Inputs inputs) {
    if (isAmong(inputs)) {
      throw new UserError(
          "%s is one of the inputs, and would be lost. Give -o a name outside them.", path);
    }
  }

  boolean isAmong(Inputs inputs) {
    return Files.exists(path) && inputs.overlapping(new Target(path.toUri())).findAny().isPresent();
  }

  /**
   * Fills a draft beside the file, then renames it.
   *
   * @param isShared whether executors in other processes write beside the draft
   */
  public void write(boolean isShared, Content content) throws IOException {
    Path scratch = isShared ? Scratch.sharedFolderIn(folder()) : Scratch.folderIn(folder());
    try {
      Path draft = scratch.resolve("draft");
      content.writeTo(draft);
      try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
        channel.force(true);
      }
      state.complete(() -> Scratch.whileIntact(() -> publish(draft)), path);
    } catch (IOException e) {
      if (UserError.causeOf(e) instanceof NoSuchFileException gone
          && gone.getFile().startsWith(scratch.toString())) {
        throw Draft.notWhole(gone.getFile() + " is gone");
      }
      throw e;
    } finally {
      Scratch.delete(scratch);
    }
  }

  private void publish(Path draft) throws IOException {
    if (overwrite) {
      if (Files.exists(path)
          && path.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(path));
      }
      Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
      return;
    }
    try {
      Files.move(draft, path);
    } catch (FileAlreadyExistsException madeMeanwhile) {
      throw exists();
    }
  }

  private Path folder() {
    return Objects.requireNonNull(path.getParent());
  }

  private UserError exists() {
    return new UserError(
        "%s exists. Pass --overwrite to replace it, or give -o another name.", path);
  }
}
