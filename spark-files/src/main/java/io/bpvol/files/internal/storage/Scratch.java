package io.bpvol.files.internal.storage;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.apache.commons.io.FileUtils;

/** Temporary folders that go when the JVM ends, or with the next run if it was killed. */
public final class Scratch {
  private static final String PREFIX = ".bpvol-";

  private static final Set<Path> LIVE = new HashSet<>();

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(Scratch::deleteAll));
  }

  /** Moves a draft out of its scratch folder. */
  public interface Rescue {
    void run() throws IOException;
  }

  private Scratch() {}

  public static Path folder() throws IOException {
    return folderIn(Path.of(System.getProperty("java.io.tmpdir")));
  }

  public static synchronized Path folderIn(Path parent) throws IOException {
    String thisMachine = PREFIX + Integer.toHexString(machineName().hashCode()) + "-";
    try (DirectoryStream<Path> earlier = Files.newDirectoryStream(parent, thisMachine + "*-*")) {
      for (Path folder : earlier) {
        String owner = folder.getFileName().toString().split("-", -1)[2];
        if (owner.matches("\\d{1,18}") && ProcessHandle.of(Long.parseLong(owner)).isEmpty()) {
          delete(folder);
        }
      }
    }
    Path folder =
        Files.createTempDirectory(parent, thisMachine + ProcessHandle.current().pid() + "-");
    LIVE.add(folder);
    return folder;
  }

  /** One that executors under another user can write to, if they can to the parent. */
  public static Path sharedFolderIn(Path parent) throws IOException {
    Path folder = folderIn(Files.createDirectories(parent));
    if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.setPosixFilePermissions(folder, Files.getPosixFilePermissions(parent));
    }
    return folder;
  }

  public static synchronized void delete(Path folder) {
    FileUtils.deleteQuietly(folder.toFile());
    LIVE.remove(folder);
  }

  /** A signal's clean-up runs beside the job, which must not publish what that has left. */
  public static synchronized void whileIntact(Rescue rescue) throws IOException {
    if (isEnding()) {
      throw new InterruptedIOException("The process is ending");
    }
    rescue.run();
  }

  /** Whether the JVM has begun to shut down. */
  public static boolean isEnding() {
    try {
      Runtime.getRuntime().removeShutdownHook(new Thread(() -> {}));
      return false;
    } catch (IllegalStateException shuttingDown) {
      return true;
    }
  }

  public static synchronized void deleteAll() {
    LIVE.forEach(folder -> FileUtils.deleteQuietly(folder.toFile()));
  }

  /** A shared drive holds other machines' folders too, whose processes cannot be seen from here. */
  private static String machineName() {
    return System.getProperty("bpvol.machine", "");
  }
}
