package io.bpvol.files.internal.storage;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * This machine's files. Hadoop's view of them starts slowly, and cannot open a name with a colon.
 *
 * @param isShared whether tasks see these very files, and not copies with other times
 */
record LocalDisk(boolean isShared) implements Disk {
  @Override
  public @Nullable Entry find(URI uri) throws IOException {
    return entry(path(uri));
  }

  @Override
  public List<Entry> list(URI folder) throws IOException {
    List<Entry> entries = new ArrayList<>();
    try (DirectoryStream<Path> paths = Files.newDirectoryStream(path(folder))) {
      for (Path path : paths) {
        Entry entry = entry(path);
        if (entry != null) {
          entries.add(entry);
        }
      }
    }
    return entries;
  }

  @Override
  public InputStream open(Entry file, long offset) throws IOException {
    return Channels.newInputStream(FileChannel.open(path(file.uri())).position(offset));
  }

  @Override
  public URI real(URI uri) throws IOException {
    return path(uri).toRealPath().toUri();
  }

  /** Null for a broken link, a pipe and the like. */
  private @Nullable Entry entry(Path path) throws IOException {
    if (!Files.isRegularFile(path) && !Files.isDirectory(path)) {
      return null;
    }
    BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
    return new Entry(
        path.toUri(),
        String.valueOf(path.getFileName()),
        file.isDirectory(),
        file.size(),
        isShared ? file.lastModifiedTime().toMillis() : 0,
        null);
  }

  static Path path(URI uri) {
    return Path.of(uri.getPath());
  }
}
