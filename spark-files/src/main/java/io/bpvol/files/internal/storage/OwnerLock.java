package io.bpvol.files.internal.storage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import org.apache.commons.io.IOUtils;

/**
 * Shows whether the process that made a folder is certainly dead. The kernel releases a file's lock
 * when its process ends, in whatever container it ran. But a shared drive may keep its locks to one
 * machine or one mount, so the file also says where it was locked.
 */
final class OwnerLock {
  private static final String FILE = ".owner";

  /** Linux gives each start of each machine its own. */
  private static final Path BOOT_ID = Path.of("/proc/sys/kernel/random/boot_id");

  private OwnerLock() {}

  /**
   * Claims a new folder until the result is closed. Without locks, it never counts as abandoned.
   */
  static Closeable claim(Path folder) throws IOException {
    Path file = folder.resolve(FILE);
    FileChannel channel = FileChannel.open(file, CREATE_NEW, WRITE);
    try {
      channel.lock();
      channel.write(ByteBuffer.wrap(place(file).getBytes(UTF_8)));
    } catch (IOException unsupported) {
      IOUtils.closeQuietly(channel);
    }
    return channel;
  }

  /** The folder must be another process's, since closing a file releases this process's lock. */
  static boolean isAbandoned(Path folder) {
    Path file = folder.resolve(FILE);
    try {
      if (!Files.isRegularFile(file) || !Files.readString(file).equals(place(file))) {
        return false;
      }
      try (FileChannel channel = FileChannel.open(file, WRITE)) {
        return channel.tryLock() != null;
      }
    } catch (IOException unknown) {
      return false;
    }
  }

  /** Returns the running kernel, and the device and inode by which it knows a file. */
  private static String place(Path file) throws IOException {
    return Files.readString(BOOT_ID)
        + Files.readAttributes(file, BasicFileAttributes.class).fileKey();
  }
}
