package io.bpvol.files.internal.storage;

import io.bpvol.files.internal.storage.Disk.Entry;
import java.io.IOException;
import java.net.URI;
import java.nio.file.AccessDeniedException;
import java.util.Set;
import org.apache.hadoop.security.AccessControlException;
import org.jspecify.annotations.Nullable;

/** A job's log, which says which of the files in and below a folder are live. */
sealed interface CommitLog {
  /** A table that a connector must read. */
  record TableLog(URI root, TableFormat format) implements CommitLog {}

  /** A streaming sink. */
  record Sink(Set<String> committed) implements CommitLog {}

  /** Finds a child of one folder by its name. */
  interface Children {
    @Nullable Entry named(String name) throws IOException;
  }

  /** Returns the log in this very folder, or null. */
  static @Nullable CommitLog in(URI folder, Children children, Disk disk) throws IOException {
    TableLog table = tableIn(folder, children, disk);
    Entry log = table == null ? children.named(SinkLog.FOLDER) : null;
    return log != null && log.isFolder() ? new Sink(SinkLog.committedNames(log, disk)) : table;
  }

  static @Nullable TableLog tableIn(URI folder, Children children, Disk disk) throws IOException {
    for (TableFormat format : TableFormat.values()) {
      Entry log = children.named(format.log);
      if (log != null && log.isFolder() && format.isLog(log, disk)) {
        return new TableLog(folder, format);
      }
    }
    return null;
  }

  /** Returns the nearest log above a file or folder, or null. */
  static @Nullable CommitLog above(URI uri, Disk disk) throws IOException {
    for (URI folder = disk.parent(disk.real(uri)); folder != null; folder = disk.parent(folder)) {
      URI parent = folder;
      CommitLog log = in(folder, name -> visible(parent, name, disk), disk);
      if (log != null) {
        return log;
      }
    }
    return null;
  }

  /** A user may be let into a bucket's prefix alone. */
  private static @Nullable Entry visible(URI folder, String name, Disk disk) throws IOException {
    try {
      return disk.find(folder, name);
    } catch (AccessDeniedException | AccessControlException e) {
      return null;
    }
  }
}
