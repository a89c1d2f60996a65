package io.bpvol.cli.internal.output;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.session.Engine;
import io.bpvol.files.internal.storage.Scratch;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Locale;
import java.util.Objects;

/** A file that appears whole or not at all: it is written beside its place, then renamed. */
record OutputFile(Path path, boolean isParquet, boolean overwrite) implements Destination {

  static OutputFile of(String name, boolean overwrite) throws IOException {
    String lower = name.toLowerCase(Locale.ROOT);
    if (!lower.matches("(?s).*\\.(csv|parquet)") || lower.contains("://")) {
      throw new UserError(
          "-o takes a local OUT.csv or OUT.parquet, or - for standard output, not '%s'.", name);
    }
    Path path =
        Files.exists(Path.of(name)) ? Path.of(name).toRealPath() : Path.of(name).toAbsolutePath();
    OutputFile file = new OutputFile(path, lower.endsWith(".parquet"), overwrite);
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      throw new UserError("%s exists and is not a plain file. Give -o another name.", name);
    }
    if (Files.exists(path, NOFOLLOW_LINKS) && !overwrite) {
      throw file.exists();
    }
    if (!Files.isDirectory(file.folder()) || !Files.isWritable(file.folder())) {
      throw new UserError(
          "The folder %s does not exist or cannot be written to. Make it, or give -o another.",
          file.folder());
    }
    return file;
  }

  @Override
  public void write(Result result, Engine engine) throws IOException {
    Path scratch = Scratch.folderIn(folder());
    try {
      Path draft = scratch.resolve("draft");
      if (isParquet) {
        ParquetWriter.write(result, engine, draft);
      } else {
        try (OutputStream out = Files.newOutputStream(draft)) {
          CsvWriter.write(result, engine, out);
        }
      }
      try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
        channel.force(true);
      }
      publish(draft);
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
