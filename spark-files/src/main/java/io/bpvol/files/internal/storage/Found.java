package io.bpvol.files.internal.storage;

import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.session.Engine;
import io.bpvol.files.internal.storage.Disk.Entry;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** What an INPUT names: one file, a folder's or a glob's files, or a table that has a log. */
public sealed interface Found {
  /** In the order of their names. A folder may have none. */
  record DataFiles(List<Source> files) implements Found {}

  /** The folder of a table that only its connector may read. */
  record LoggedTable(URI root, TableFormat format) implements Found {}

  static Found at(String input, Engine engine, Notes notes) throws IOException {
    boolean isRemote = FileSystems.isRemote(input);
    String name =
        isRemote ? input : input.equals("-") ? "/dev/stdin" : FileSystems.localName(input);
    if (!isRemote && isPipe(name)) {
      return new DataFiles(List.of(drain(name, engine)));
    }
    Disk disk = isRemote ? HadoopDisk.of(engine) : new LocalDisk(engine.isEmbedded());
    Entry entry = disk.find(uri(name, isRemote));
    CommitLog.TableLog table =
        entry == null || !entry.isFolder()
            ? null
            : CommitLog.tableIn(entry.uri(), log -> disk.find(entry.uri(), log), disk);
    if (table != null) {
      return new LoggedTable(table.root(), table.format());
    }
    List<Source> files =
        entry == null
            ? byGlob(name, isRemote, disk, notes)
            : entry.isFolder()
                ? new Walk(disk, name.replaceFirst("/*$", "/"), Glob.FOLDER).below(entry, notes)
                : new Walk(disk, "", Glob.FOLDER).only(entry, name);
    if (files.isEmpty() && entry == null) {
      throw nothingAt(input);
    }
    return new DataFiles(files);
  }

  static UserError nothingAt(String input) {
    return new UserError("No such file, or no data file there: %s", input);
  }

  static boolean isNamedAsData(String name) {
    return Walk.DATA_FILE.matcher(name).matches();
  }

  private static List<Source> byGlob(String name, boolean isRemote, Disk disk, Notes notes)
      throws IOException {
    int length = Glob.baseLength(name);
    Entry base = length < 0 ? null : disk.find(uri(name.substring(0, length), isRemote));
    if (base == null || !base.isFolder()) {
      return List.of();
    }
    Glob glob = new Glob(name.substring(length).replaceFirst("/+$", ""));
    return new Walk(disk, name.substring(0, length), glob).below(base, notes);
  }

  private static URI uri(String name, boolean isRemote) {
    return isRemote
        ? new org.apache.hadoop.fs.Path(name).toUri()
        : Path.of(name).toAbsolutePath().toUri();
  }

  private static boolean isPipe(String name) {
    Path path = Path.of(name);
    return Files.exists(path)
        && !Files.isDirectory(path)
        && (!Files.isRegularFile(path) || name.matches("/dev/(stdin|fd/.*)"));
  }

  /** Executors elsewhere cannot see a copy on this disk, so they are sent the bytes. */
  private static Source drain(String pipe, Engine engine) throws IOException {
    try (InputStream in = new FileInputStream(pipe)) {
      return Source.copyOf(in, pipe, Scratch.folder()).sharedWith(engine);
    }
  }
}
