package io.bpvol.files.internal.formats.spark;

import io.bpvol.files.internal.formats.DataFile;
import io.bpvol.files.internal.storage.Scratch;
import io.bpvol.files.internal.storage.Source;
import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;

/** A file as Spark's readers take it, with what messages call it and its folders' values. */
record ListedFile(FileStatus status, String name, Map<String, String> partition)
    implements Serializable {
  /** Hadoop cannot open a name with a colon, and Spark skips some names even when given them. */
  private static final Pattern AWKWARD = Pattern.compile("(?s).*/([._][^/]*|[^/]*:[^/]*)");

  static List<ListedFile> of(List<DataFile> files) throws IOException {
    List<ListedFile> listed = new ArrayList<>();
    Path links = null;
    for (DataFile file : files) {
      Source source = file.source();
      URI uri = source.uri();
      // Spark tells gzip by its name alone.
      if (source.isLocal()
          && (AWKWARD.matcher(uri.getPath()).matches()
              || file.isGzip() != uri.getPath().endsWith(".gz"))) {
        links = links == null ? Scratch.folder() : links;
        Path link = links.resolve(listed.size() + (file.isGzip() ? ".gz" : ""));
        uri = Files.createSymbolicLink(link, Path.of(uri)).toUri();
      }
      var status =
          new FileStatus(
              source.size(), false, 0, 0, source.modified(), new org.apache.hadoop.fs.Path(uri));
      listed.add(new ListedFile(status, source.name(), source.partition()));
    }
    return listed;
  }
}
