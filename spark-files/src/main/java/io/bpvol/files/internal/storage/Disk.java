package io.bpvol.files.internal.storage;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.hadoop.fs.EtagSource;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** A file system, as far as reading needs one. Tasks take it along. */
interface Disk extends Serializable {
  /**
   * A file or a folder.
   *
   * @param modified in milliseconds; 0 where it says nothing
   * @param status as Hadoop listed it, which saves a request when it is opened; null on this
   *     machine
   */
  record Entry(
      URI uri, String name, boolean isFolder, long size, long modified, @Nullable FileStatus status)
      implements Serializable {
    /** Returns whether the file is still as it was. Stores round some times to the second. */
    boolean isLike(Entry now) {
      if (tag() != null && now.tag() != null) {
        return Objects.equals(tag(), now.tag());
      }
      long unit = status == null ? 1 : 1000;
      return now.size == size && now.modified / unit == modified / unit;
    }

    /** Returns the store's entity tag, which changes with the content; null if it has none. */
    @Nullable String tag() {
      return status instanceof EtagSource tagged && tagged.getEtag() != null
          ? tagged.getEtag().replace("\"", "")
          : null;
    }
  }

  /** Null if there is nothing. */
  @Nullable Entry find(URI uri) throws IOException;

  List<Entry> list(URI folder) throws IOException;

  /**
   * Returns the entries of all folders below one, by their paths, if one listing gives them all.
   */
  default Map<String, List<Entry>> listTree(URI folder) throws IOException {
    return Map.of();
  }

  InputStream open(Entry file, long offset) throws IOException;

  /** Returns whether {@link #open} itself fails on a file that has changed since it was listed. */
  default boolean detectsChanges(Entry file) {
    return false;
  }

  /** With its links followed. */
  URI real(URI uri) throws IOException;

  /** Null above the root. */
  default @Nullable URI parent(URI uri) {
    Path parent = new Path(uri).getParent();
    return parent == null ? null : parent.toUri();
  }

  default @Nullable Entry find(URI folder, String name) throws IOException {
    return find(new Path(new Path(folder), name).toUri());
  }
}
