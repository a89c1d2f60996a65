package io.bpvol.files.internal.storage;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.IOUtils;

/** Temporary folders that go when the JVM ends, or with the next run if it was killed. */
public final class Scratch {
  private static final String PREFIX = ".bpvol-tmp-";

  /** Begins the names of this JVM's folders, whichever class loader made them. */
  private static final String OWN =
      PREFIX
          + Integer.toHexString(
              Objects.hash(
                  ProcessHandle.current().pid(),
                  ManagementFactory.getRuntimeMXBean().getStartTime()))
          + "-";

  /** Each with its {@link OwnerLock}. */
  private static final Map<Path, Closeable> LIVE = new HashMap<>();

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
    try (DirectoryStream<Path> earlier = Files.newDirectoryStream(parent, PREFIX + "*")) {
      for (Path folder : earlier) {
        if (!folder.getFileName().toString().startsWith(OWN)
            && !Files.isSymbolicLink(folder)
            && OwnerLock.isAbandoned(folder)) {
          delete(folder);
        }
      }
    }
    Path folder = Files.createTempDirectory(parent, OWN);
    LIVE.put(folder, OwnerLock.claim(folder));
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
    // An open file would keep its folder from being deleted on NFS and on Windows.
    IOUtils.closeQuietly(LIVE.remove(folder));
    FileUtils.deleteQuietly(folder.toFile());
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
    LIVE.forEach(
        (folder, lock) -> {
          IOUtils.closeQuietly(lock);
          FileUtils.deleteQuietly(folder.toFile());
        });
  }
}
