package io.bpvol.files.internal.storage;

import io.bpvol.files.internal.session.Engine;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocatedFileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RemoteIterator;
import org.apache.hadoop.util.functional.FutureIO;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/** HDFS and object stores, with the session's Hadoop settings and so its credentials. */
record HadoopDisk(Broadcast<SerializableConfiguration> settings) implements Disk {
  static HadoopDisk of(Engine engine) throws IOException {
    return new HadoopDisk(
        engine
            .context()
            .broadcast(
                new SerializableConfiguration(engine.spark().sessionState().newHadoopConf())));
  }

  @Override
  public @Nullable Entry find(URI uri) throws IOException {
    try {
      return entry(files(uri).getFileStatus(new Path(uri)));
    } catch (FileNotFoundException absent) {
      return null;
    }
  }

  @Override
  public List<Entry> list(URI folder) throws IOException {
    return Stream.of(files(folder).listStatus(new Path(folder))).map(HadoopDisk::entry).toList();
  }

  /** S3 has no folders, and lists a thousand files at any depth with one request. */
  @Override
  public Map<String, List<Entry>> listTree(URI folder) throws IOException {
    Map<String, List<Entry>> tree = new HashMap<>();
    if (!"s3a".equals(folder.getScheme())) {
      return tree;
    }
    int depth = new Path(folder).depth();
    RemoteIterator<LocatedFileStatus> files = files(folder).listFiles(new Path(folder), true);
    while (files.hasNext()) {
      FileStatus child = files.next();
      while (child.getPath().depth() > depth + 1) {
        Path parent = child.getPath().getParent();
        List<Entry> siblings =
            tree.computeIfAbsent(parent.toUri().getPath(), path -> new ArrayList<>());
        siblings.add(entry(child));
        if (siblings.size() > 1) {
          break;
        }
        child = new FileStatus(0, true, 0, 0, 0, parent);
      }
    }
    return tree;
  }

  @Override
  public InputStream open(Entry file, long offset) throws IOException {
    FSDataInputStream in =
        FutureIO.awaitFuture(
            files(file.uri()).openFile(new Path(file.uri())).withFileStatus(file.status()).build());
    if (offset > 0) {
      in.seek(offset);
    }
    return in;
  }

  /** S3 is asked for the listed version of a file, by its entity tag. */
  @Override
  public boolean detectsChanges(Entry file) {
    return "s3a".equals(file.uri().getScheme()) && file.tag() != null;
  }

  @Override
  public URI real(URI uri) {
    return uri;
  }

  private FileSystem files(URI uri) throws IOException {
    return FileSystems.of(new Path(uri), settings.value().value());
  }

  private static Entry entry(FileStatus file) {
    return new Entry(
        file.getPath().toUri(),
        file.getPath().getName(),
        file.isDirectory(),
        file.getLen(),
        file.getModificationTime(),
        file);
  }
}
