package io.bpvol.files.internal.formats.spark;

import io.bpvol.files.internal.formats.DataFile;
import io.bpvol.files.internal.storage.Scratch;
import io.bpvol.files.internal.storage.Source;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.RawLocalFileSystem;

/** A file as Spark's readers take it, with what messages call it and its folders' values. */
record ListedFile(FileStatus status, String name, Map<String, String> partition) {
  /** When Spark infers a schema, it skips these names or cannot open them. */
  private static final Pattern AWKWARD = Pattern.compile("(?s).*/([._][^/]*|[^/]*:[^/]*)");

  static ListedFile of(Source source) {
    return at(source.uri(), source);
  }

  /**
   * Returns files whose schema Spark can infer, through links where it could not by their names.
   */
  static List<ListedFile> forInference(Map<Source, DataFile> files) throws IOException {
    List<ListedFile> listed = new ArrayList<>();
    Path links = null;
    for (var file : files.entrySet()) {
      Source source = file.getKey();
      boolean isGzip = file.getValue().isGzip();
      URI uri = source.uri();
      // Spark tells gzip by its name alone.
      if (source.isLocal()
          && (AWKWARD.matcher(uri.getPath()).matches()
              || isGzip != uri.getPath().endsWith(".gz"))) {
        links = links == null ? Scratch.folder() : links;
        Path link = links.resolve(listed.size() + (isGzip ? ".gz" : ""));
        uri = Files.createSymbolicLink(link, Path.of(uri)).toUri();
      }
      listed.add(at(uri, source));
    }
    return listed;
  }

  /** Returns the options with which Hadoop can open some files. */
  static Map<String, String> optionsFor(List<ListedFile> files) {
    // The name of a local file's checksum is no valid path if it has a colon.
    return files.stream().anyMatch(file -> file.status.getPath().getName().contains(":"))
        ? Map.of(
            "fs.file.impl",
            RawLocalFileSystem.class.getName(),
            "fs.file.impl.disable.cache",
            "true")
        : Map.of();
  }

  private static ListedFile at(URI uri, Source source) {
    var status =
        new FileStatus(
            source.size(), false, 0, 0, source.modified(), new org.apache.hadoop.fs.Path(uri));
    return new ListedFile(status, source.name(), source.partition());
  }
}
