package io.bpvol.files.internal.storage;

import io.bpvol.files.internal.messages.UserError;
import java.io.IOException;
import java.net.URI;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;

/** Finds the files that an INPUT names: one file, a folder's files, or a glob's. */
public final class Sources {
  private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]");
  private static final Pattern DATA_FILE =
      Pattern.compile(
          "(?i)[^.]*|.*\\.(csv|tsv|psv|txt|dat|xlsx|xlsm|xls|json|jsonl|ndjson|parquet|orc)(\\.gz)?");

  private Sources() {}

  /** In the order of their names. */
  public static List<Source> find(String input) throws IOException {
    List<Source> found = new ArrayList<>();
    if (input.matches("\\w{2,}://.*") && !input.startsWith("file:")) {
      addRemote(new org.apache.hadoop.fs.Path(input), found);
    } else {
      String name =
          input
              .replaceFirst("^file:(//)?", "")
              .replaceFirst("^~(?=/)", Matcher.quoteReplacement(System.getProperty("user.home")));
      addLocal(name.equals("-") ? "/dev/stdin" : name, found);
    }
    if (found.isEmpty()) {
      throw new UserError("No such file, or no data file there: %s", input);
    }
    found.sort(Comparator.comparing(Source::name));
    return found;
  }

  private static void addLocal(String input, List<Source> found) throws IOException {
    Path path = Path.of(input);
    Matcher wildcard = WILDCARD.matcher(input);
    if (Files.isRegularFile(path) && !input.matches("/dev/(stdin|fd/.*)")) {
      found.add(local(path));
    } else if (Files.isDirectory(path)) {
      walk(
          path,
          Integer.MAX_VALUE,
          file -> DATA_FILE.matcher(file.getFileName().toString()).matches(),
          found);
    } else if (Files.exists(path)) {
      found.add(local(path).withContent(Files.readAllBytes(path)));
    } else if (wildcard.find()) {
      int cut = input.lastIndexOf('/', wildcard.start()) + 1;
      Path base = Path.of(input.substring(0, cut));
      String glob = input.substring(cut);
      PathMatcher matcher = base.getFileSystem().getPathMatcher("glob:" + glob + "{,/*}");
      int depth = glob.contains("**") ? Integer.MAX_VALUE : glob.split("/", -1).length + 1;
      if (Files.isDirectory(base)) {
        walk(base, depth, matcher, found);
      }
    }
  }

  private static void walk(Path base, int depth, PathMatcher wanted, List<Source> found)
      throws IOException {
    try (Stream<Path> paths = Files.walk(base, depth, FileVisitOption.FOLLOW_LINKS)) {
      for (Path file : paths.filter(Files::isRegularFile).toList()) {
        Path relative = base.relativize(file);
        if (wanted.matches(relative) && !isHidden(relative.toString())) {
          found.add(local(file));
        }
      }
    }
  }

  private static void addRemote(org.apache.hadoop.fs.Path glob, List<Source> found)
      throws IOException {
    FileSystem files = glob.getFileSystem(new Configuration());
    FileStatus[] matches = files.globStatus(glob);
    for (FileStatus match : matches == null ? new FileStatus[0] : matches) {
      for (var each = files.listFiles(match.getPath(), true); each.hasNext(); ) {
        FileStatus file = each.next();
        URI uri = file.getPath().toUri();
        if (!isHidden(match.getPath().toUri().relativize(uri).getPath())) {
          found.add(new Source(file.getPath().toString(), uri, file.getLen(), null));
        }
      }
    }
  }

  /** Markers and checksums of Spark's, and Excel's lock files. */
  private static boolean isHidden(String relative) {
    return relative.matches("(?s)(.*/)?([._]|~\\$)[^=]*");
  }

  private static Source local(Path file) throws IOException {
    return new Source(
        file.toString(), file.toAbsolutePath().normalize().toUri(), Files.size(file), null);
  }
}
