package io.bpvol.files.internal.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bpvol.files.internal.messages.UserError;
import io.bpvol.spark.internal.overwrite.Target;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URLDecoder;
import java.util.regex.Matcher;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;

/** What a path that a user gave stands for. */
public final class FileSystems {
  private FileSystems() {}

  public static boolean isUri(String path) {
    return path.matches("(?s)[A-Za-z][\\w+.-]+:/.*");
  }

  public static boolean isRemote(String path) {
    return isUri(path) && !path.startsWith("file:");
  }

  /** The name of a path that is not remote. A {@code file:} URI may be escaped or not. */
  public static String localName(String path) {
    String name =
        path.replaceFirst("^file:(//(localhost)?)?", "")
            .replaceFirst("^~(?=/)", Matcher.quoteReplacement(System.getProperty("user.home")));
    boolean isEscaped =
        path.startsWith("file:")
            && name.matches("([^%]|%\\p{XDigit}{2})*+")
            && !new File(name).exists();
    return isEscaped ? URLDecoder.decode(name.replace("+", "%2B"), UTF_8) : name;
  }

  /** Returns a path without a scheme as Spark takes it: on Hadoop's default file system. */
  public static String onDefault(String path, Configuration settings) throws IOException {
    if (isUri(path) || "file".equals(FileSystem.getDefaultUri(settings).getScheme())) {
      return path;
    }
    return FileSystem.get(settings).makeQualified(new Path(path)).toString();
  }

  /** For messages. */
  public static String shown(URI uri) {
    return Target.shown(uri);
  }

  public static FileSystem of(Path path, Configuration settings) throws IOException {
    try {
      return path.getFileSystem(settings);
    } catch (UnsupportedFileSystemException | RuntimeException e) {
      if (e instanceof RuntimeException && !(e.getCause() instanceof ClassNotFoundException)) {
        throw e;
      }
      throw new UserError(
          "Spark has no file system for %s. Add its connector, such as hadoop-aws for s3a, with --jars, and its settings with --conf spark.hadoop.KEY=VALUE.",
          path);
    }
  }
}
