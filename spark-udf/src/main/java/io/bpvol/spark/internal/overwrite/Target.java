package io.bpvol.spark.internal.overwrite;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The file or folder that a write replaces, under any of its names. */
public final class Target {
  private final URI place;

  /** Many files share few folders, and each answer takes system calls. */
  private final Map<Path, Boolean> holdsFolder = new HashMap<>();

  public Target(URI place) {
    this.place = place;
  }

  /** Returns what messages call a place. */
  public static String shown(URI place) {
    return "file".equals(place.getScheme())
        ? place.getPath()
        : new org.apache.hadoop.fs.Path(place).toString();
  }

  /** Returns whether an input is this target, lies inside it, or is a folder around it. */
  public boolean overlaps(URI input) {
    return holds(input) || new Target(input).holds(place);
  }

  /** Returns whether a file or folder is this target, or lies inside it. */
  public boolean holds(URI input) {
    if (!isLocal(place) || !isLocal(input)) {
      return isSameStore(place, input) && withSlash(input).startsWith(withSlash(place));
    }
    // A link is lost with the folder that it lies in, and its rows with the folder it points to.
    Path named = Path.of(input.getPath()).toAbsolutePath().normalize();
    Path real = real(input);
    return real.equals(real(place))
        || holdsFolder(named.getParent())
        || holdsFolder(Files.isDirectory(real) ? real : real.getParent());
  }

  private boolean holdsFolder(@Nullable Path folder) {
    if (folder == null) {
      return false;
    }
    Boolean answer = holdsFolder.get(folder);
    if (answer == null) {
      answer = isSameFolder(folder) || holdsFolder(folder.getParent());
      holdsFolder.put(folder, answer);
    }
    return answer;
  }

  /** Compares inodes, since a folder that is mounted twice has two real paths. */
  private boolean isSameFolder(Path folder) {
    try {
      return Files.isSameFile(folder, Path.of(place.getPath()));
    } catch (IOException absent) {
      return false;
    }
  }

  private static Path real(URI local) {
    try {
      return new File(local.getPath()).getCanonicalFile().toPath();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static boolean isLocal(URI uri) {
    return uri.getScheme() == null || uri.getScheme().equals("file");
  }

  /** A port may be left out, and s3, s3a and s3n or abfs and abfss reach the same objects. */
  private static boolean isSameStore(URI one, URI other) {
    return family(one).equals(family(other))
        && host(one).equals(host(other))
        && (one.getPort() < 0 || other.getPort() < 0 || one.getPort() == other.getPort());
  }

  private static String family(URI uri) {
    return String.valueOf(uri.getScheme())
        .toLowerCase(Locale.ROOT)
        .replaceFirst("^s3[an]$", "s3")
        .replaceFirst("^(abfs|wasb)s$", "$1");
  }

  private static String host(URI uri) {
    return Objects.requireNonNullElse(uri.getAuthority(), "")
        .toLowerCase(Locale.ROOT)
        .replaceFirst(":\\d+$", "");
  }

  private static String withSlash(URI uri) {
    return uri.normalize().getPath().replaceFirst("/*$", "/");
  }
}
