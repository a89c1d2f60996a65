package io.bpvol.files.internal.storage;

import io.bpvol.files.internal.session.Engine;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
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

  @Override
  public InputStream open(URI file, long offset) throws IOException {
    FSDataInputStream in = files(file).open(new Path(file));
    if (offset > 0) {
      in.seek(offset);
    }
    return in;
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
        file.getModificationTime());
  }
}
