package io.bpvol.files.internal.storage;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.net.URI;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** A file system, as far as reading needs one. Tasks take it along. */
interface Disk extends Serializable {
  /**
   * A file or a folder.
   *
   * @param modified in milliseconds; 0 where it says nothing
   */
  record Entry(URI uri, String name, boolean isFolder, long size, long modified)
      implements Serializable {}

  /** Null if there is nothing. */
  @Nullable Entry find(URI uri) throws IOException;

  List<Entry> list(URI folder) throws IOException;

  InputStream open(URI file, long offset) throws IOException;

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
