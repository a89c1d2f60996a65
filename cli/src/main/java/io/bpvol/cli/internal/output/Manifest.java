package io.bpvol.cli.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bpvol.files.internal.storage.OutputMarkers;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.hadoop.fs.FileStatus;
import org.jspecify.annotations.Nullable;

/**
 * The file in an output folder that lists what bpvol wrote there, a relative path on each line.
 * Names alone cannot tell an earlier output from the parts of somebody else's Spark job.
 */
final class Manifest {
  private Manifest() {}

  /** Writes a manifest under a name. It always lists {@code _SUCCESS}, which may come after it. */
  static void write(Folder folder, String name, Set<String> paths) throws IOException {
    Set<String> lines = new TreeSet<>(paths);
    lines.add(OutputMarkers.SUCCESS);
    try (OutputStream out = folder.files().create(folder.child(name))) {
      out.write((String.join("\n", lines) + "\n").getBytes(UTF_8));
    }
  }

  /** Returns something in the folder that bpvol did not write; null if there is nothing. */
  static @Nullable String firstUnlisted(Folder folder) throws IOException {
    Set<String> listed = new HashSet<>();
    for (String name : List.of(OutputMarkers.MANIFEST, OutputMarkers.PENDING)) {
      if (folder.files().exists(folder.child(name))) {
        listed.add(name);
        try (InputStream in = folder.files().open(folder.child(name))) {
          new String(in.readAllBytes(), UTF_8).lines().forEach(listed::add);
        }
      }
    }
    return firstNotIn(listed, folder, "");
  }

  /** Returns the relative paths of all that a folder holds. Those of folders end with a slash. */
  static SortedSet<String> contents(Folder folder) throws IOException {
    return new TreeSet<>(sizes(folder).keySet());
  }

  /** Returns the same paths, each with its size in bytes. */
  static SortedMap<String, Long> sizes(Folder folder) throws IOException {
    SortedMap<String, Long> sizes = new TreeMap<>();
    for (FileStatus entry : folder.files().listStatus(folder.path())) {
      sizes.put(name(entry), entry.getLen());
      if (entry.isDirectory()) {
        sizes(folder.at(entry.getPath()))
            .forEach((path, size) -> sizes.put(name(entry) + path, size));
      }
    }
    return sizes;
  }

  /** It stops at the first, since a mistyped folder may be huge. */
  private static @Nullable String firstNotIn(Set<String> listed, Folder folder, String prefix)
      throws IOException {
    for (FileStatus entry : folder.files().listStatus(folder.path())) {
      String path = prefix + name(entry);
      String found =
          !listed.contains(path)
              ? path
              : entry.isDirectory() ? firstNotIn(listed, folder.at(entry.getPath()), path) : null;
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  private static String name(FileStatus entry) {
    return entry.getPath().getName() + (entry.isDirectory() ? "/" : "");
  }
}
