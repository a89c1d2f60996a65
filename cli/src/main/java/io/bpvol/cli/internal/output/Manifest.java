package io.bpvol.cli.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * The file in an output folder that lists what bpvol wrote there, a relative path on each line.
 * Names alone cannot tell an earlier output from the parts of somebody else's Spark job.
 */
final class Manifest {
  static final String NAME = "_BPVOL";

  private Manifest() {}

  static void write(FileSystem files, Path folder) throws IOException {
    String lines = contents(files, folder, "").stream().map(path -> path + "\n").collect(joining());
    try (OutputStream out = files.create(new Path(folder, NAME))) {
      out.write(lines.getBytes(UTF_8));
    }
  }

  /** Something in the folder that bpvol did not write; null if there is nothing. */
  static @Nullable String stranger(FileSystem files, Path folder) throws IOException {
    Set<String> ours = new HashSet<>(Set.of(NAME));
    if (files.exists(new Path(folder, NAME))) {
      try (InputStream in = files.open(new Path(folder, NAME))) {
        new String(in.readAllBytes(), UTF_8).lines().forEach(ours::add);
      }
    }
    return firstNotIn(ours, files, folder, "");
  }

  /** It stops at the first, since a mistyped folder may be huge. */
  private static @Nullable String firstNotIn(
      Set<String> ours, FileSystem files, Path folder, String prefix) throws IOException {
    for (FileStatus entry : files.listStatus(folder)) {
      String path = prefix + name(entry);
      String found =
          !ours.contains(path)
              ? path
              : entry.isDirectory() ? firstNotIn(ours, files, entry.getPath(), path) : null;
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  private static List<String> contents(FileSystem files, Path folder, String prefix)
      throws IOException {
    List<String> paths = new ArrayList<>();
    for (FileStatus entry : files.listStatus(folder)) {
      paths.add(prefix + name(entry));
      if (entry.isDirectory()) {
        paths.addAll(contents(files, entry.getPath(), prefix + name(entry)));
      }
    }
    return paths;
  }

  private static String name(FileStatus entry) {
    return entry.getPath().getName() + (entry.isDirectory() ? "/" : "");
  }
}
