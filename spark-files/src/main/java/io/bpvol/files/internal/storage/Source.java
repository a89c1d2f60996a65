package io.bpvol.files.internal.storage;

import io.bpvol.files.internal.session.Engine;
import io.bpvol.files.internal.storage.Disk.Entry;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.zip.GZIPInputStream;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.commons.io.input.ProxyInputStream;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;

/** A file's bytes, wherever they are. */
public final class Source implements Serializable {
  private static final int BUFFER = 1 << 16;

  /** A remote file up to this size is fetched once for all that {@link #buffered} work reads. */
  private static final int MAX_BUFFERED_BYTES = 16 << 20;

  /** Where the bytes come from. */
  public enum Origin {
    FILE,
    /** A file inside an archive. */
    MEMBER,
    /** The CSV that bpvol made of a sheet, which may have titles and footers. */
    SHEET,
    /** The CSV that bpvol made of Arrow or JSON: a header, then nothing but rows. */
    RECORDS;

    /** Returns whether bpvol wrote the bytes, so that no flag describes them. */
    public boolean isConverted() {
      return this == SHEET || this == RECORDS;
    }
  }

  private final String name;
  private final Disk disk;
  private final Entry file;
  private final Map<String, String> partition;
  private final Origin origin;
  private final @Nullable Content content;
  private long maxUnpackedBytes = Long.MAX_VALUE;
  private transient @Nullable Content buffer;

  Source(String name, Disk disk, Entry file, Map<String, String> partition) {
    this(name, disk, file, partition, Origin.FILE, null);
  }

  private Source(
      String name,
      Disk disk,
      Entry file,
      Map<String, String> partition,
      Origin origin,
      @Nullable Content content) {
    this.name = name;
    this.disk = disk;
    this.file = file;
    this.partition = partition;
    this.origin = origin;
    this.content = content;
  }

  /** Returns this file as the gzipped CSV that was made of it. */
  public Source converted(Origin kind, byte[] csv) {
    return new Source(name, disk, file, partition, kind, new Content.InMemory(csv));
  }

  /** Returns a file inside this one. */
  public Source member(String path, byte[] bytes) {
    return new Source(
        name + "/" + path, disk, file, partition, Origin.MEMBER, new Content.InMemory(bytes));
  }

  /** Returns one of a workbook's sheets, whose name becomes the column {@code sheet}. */
  public Source sheet(String sheet, byte[] csv) {
    return new Source(name + " [" + sheet + "]", disk, file, withColumn("sheet", sheet).partition)
        .converted(Origin.SHEET, csv);
  }

  /** Returns the same file with one more column, as if it came from the name of a folder. */
  public Source withColumn(String column, String value) {
    Map<String, String> columns = new LinkedHashMap<>(partition);
    columns.put(column, value);
    return new Source(name, disk, file, columns, origin, content);
  }

  /** Returns bytes that only the driver has as a source that every executor can read. */
  public Source sharedWith(Engine engine) throws IOException {
    if (engine.isEmbedded()) {
      return this;
    }
    try (InputStream in = openRaw(0)) {
      return new Source(
          name, disk, file, partition, origin, Content.Broadcasted.of(in, engine.context()));
    }
  }

  /** Returns a truncated gzip file as far as its last whole line. */
  public Source wholeLines() throws IOException {
    Source whole = new Source(name, disk, file, partition, origin, content);
    whole.maxUnpackedBytes = 0;
    byte[] block = new byte[BUFFER];
    try (InputStream in = open()) {
      long offset = 0;
      for (int length = in.read(block); length >= 0; length = in.read(block)) {
        whole.maxUnpackedBytes =
            Math.max(whole.maxUnpackedBytes, endOfLastLine(block, length, offset));
        offset += length;
      }
    } catch (FileError e) {
      if (e.reason() != FileError.Reason.TRUNCATED) {
        throw e;
      }
    }
    return whole;
  }

  private static long endOfLastLine(byte[] block, int length, long offset) {
    int last = ArrayUtils.lastIndexOf(block, (byte) '\n', length - 1);
    return last < 0 ? 0 : offset + last + 1;
  }

  public Origin origin() {
    return origin;
  }

  /** Returns what messages call it. */
  public String name() {
    return name;
  }

  public URI uri() {
    return file.uri();
  }

  public long size() {
    return content == null ? file.size() : content.size();
  }

  public long modified() {
    return file.modified();
  }

  /**
   * Returns the values in the names of its folders, such as {@code day=2024-01-02}. NULL is empty.
   */
  public Map<String, String> partition() {
    return partition;
  }

  /** Returns whether it can be opened by its URI. */
  public boolean isStored() {
    return content == null;
  }

  public boolean isLocal() {
    return disk instanceof LocalDisk;
  }

  /** Does work that opens the file several times, with one request if the file is small. */
  public <T> T buffered(Engine.Work<T> work) throws IOException {
    if (isLocal() || !isStored() || size() > MAX_BUFFERED_BYTES) {
      return work.run();
    }
    try (InputStream in = openRaw(0)) {
      buffer = new Content.InMemory(in.readAllBytes());
    }
    try {
      return work.run();
    } finally {
      buffer = null;
    }
  }

  /** Returns the bytes as they are stored, from an offset on. */
  public InputStream openRaw(long offset) throws IOException {
    Content held = content == null ? buffer : content;
    if (held != null) {
      return held.open(offset);
    }
    try {
      return new ProxyInputStream(disk.open(file, offset)) {
        @Override
        protected void handleIOException(IOException e) throws IOException {
          throw explained(e);
        }
      };
    } catch (IOException e) {
      throw explained(e);
    }
  }

  /** Returns the bytes, unpacked if they are gzip. */
  public Bytes open() throws IOException {
    BufferedInputStream raw = new BufferedInputStream(openRaw(0));
    try {
      raw.mark(2);
      boolean isGzip = raw.read() == 0x1f && raw.read() == 0x8b;
      raw.reset();
      return isGzip ? new Bytes(unpacked(raw), true) : new Bytes(raw, false);
    } catch (IOException | RuntimeException e) {
      raw.close();
      throw e;
    }
  }

  /** Offsets that were found in the file hold only while it stays as it was. */
  public void requireUnchanged() throws IOException {
    if (content == null && !disk.detectsChanges(file)) {
      requireAsListed();
    }
  }

  private void requireAsListed() throws IOException {
    Entry now = disk.find(file.uri());
    if (now == null) {
      throw FileError.missing(name);
    }
    if (!file.isLike(now)) {
      throw changed();
    }
  }

  public FileError changed() {
    return FileError.changed(name);
  }

  static Source copyOf(InputStream in, String name, Path folder) throws IOException {
    Path copy = folder.resolve("input");
    Files.copy(in, copy);
    Disk disk = new LocalDisk(true);
    return new Source(name, disk, Objects.requireNonNull(disk.find(copy.toUri())), Map.of());
  }

  /**
   * Returns a failure to read, unless the file is gone or has changed. Stores word those variously.
   */
  private IOException explained(IOException error) {
    try {
      requireAsListed();
    } catch (IOException alsoFailed) {
      error.addSuppressed(alsoFailed);
    }
    return error;
  }

  @SuppressWarnings("deprecation") // Spark 3.5's commons-io has no builder for a bounded stream.
  private InputStream unpacked(InputStream raw) {
    InputStream packed =
        new ProxyInputStream(raw) {
          /** At 0, as a remote store may say, the JDK would drop the later members in silence. */
          @Override
          public int available() {
            return 1;
          }

          /** A failure of the store is no damage, and the JDK would take it for the file's end. */
          @Override
          protected void handleIOException(IOException e) {
            throw new UncheckedIOException(e);
          }
        };
    try {
      return new BoundedInputStream(new GZIPInputStream(packed, BUFFER), maxUnpackedBytes);
    } catch (IOException e) {
      throw FileError.inGzip(name, e);
    }
  }

  /** The file's unpacked bytes. */
  public final class Bytes extends ProxyInputStream {
    public final boolean isGzip;

    private Bytes(InputStream in, boolean isGzip) {
      super(in);
      this.isGzip = isGzip;
    }

    @Override
    protected void handleIOException(IOException e) throws IOException {
      if (isGzip) {
        throw FileError.inGzip(name, e);
      }
      throw e;
    }
  }
}
