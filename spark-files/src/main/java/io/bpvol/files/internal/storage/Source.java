package io.bpvol.files.internal.storage;

import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.storage.Disk.Entry;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.zip.GZIPInputStream;
import org.apache.commons.io.input.ProxyInputStream;
import org.jspecify.annotations.Nullable;

/** A file's bytes, wherever they are. */
public final class Source implements Serializable {
  private static final int BUFFER = 1 << 16;

  private final String name;
  private final Disk disk;
  private final Entry file;
  private final Map<String, String> partition;

  /** The bytes themselves, for what tasks could not open again: a pipe, a workbook's sheet. */
  private final byte @Nullable [] content;

  private boolean isMember;

  Source(
      String name,
      Disk disk,
      Entry file,
      Map<String, String> partition,
      byte @Nullable [] content) {
    this.name = name;
    this.disk = disk;
    this.file = file;
    this.partition = partition;
    this.content = content;
  }

  public Source withContent(byte[] bytes) {
    return new Source(name, disk, file, partition, bytes);
  }

  /** A file inside this one. */
  public Source member(String path, byte[] bytes) {
    Source member = new Source(name + "/" + path, disk, file, partition, bytes);
    member.isMember = true;
    return member;
  }

  /** One of a workbook's sheets, whose name becomes the column {@code sheet}. */
  public Source sheet(String sheet, byte[] bytes) {
    Map<String, String> columns = new LinkedHashMap<>(partition);
    columns.put("sheet", sheet);
    return new Source(name + " [" + sheet + "]", disk, file, columns, bytes);
  }

  /** Returns the same file with one more column, as if it came from the name of a folder. */
  public Source withColumn(String column, String value) {
    Map<String, String> columns = new LinkedHashMap<>(partition);
    columns.put(column, value);
    Source source = new Source(name, disk, file, columns, content);
    source.isMember = isMember;
    return source;
  }

  public boolean isMember() {
    return isMember;
  }

  /** What messages call it. */
  public String name() {
    return name;
  }

  public URI uri() {
    return file.uri();
  }

  public long size() {
    return content == null ? file.size() : content.length;
  }

  public long modified() {
    return file.modified();
  }

  /** The values in the names of its folders, such as {@code day=2024-01-02}. NULL is empty. */
  public Map<String, String> partition() {
    return partition;
  }

  /** Whether others can open it by its URI. */
  public boolean isStored() {
    return content == null;
  }

  public boolean isLocal() {
    return disk instanceof LocalDisk;
  }

  /** As they are stored, from an offset on. */
  public InputStream openRaw(long offset) throws IOException {
    return content == null
        ? disk.open(file.uri(), offset)
        : new ByteArrayInputStream(content, (int) offset, content.length);
  }

  /** Unpacked, if they are gzip. */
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
    Entry now = content == null ? disk.find(file.uri()) : file;
    if (now == null) {
      throw new UserError(
          "%s is gone, or an executor cannot see it. Put it where all can, and read it again.",
          name);
    }
    if (now.size() != file.size() || now.modified() != file.modified()) {
      throw changed();
    }
  }

  public UserError changed() {
    return new UserError(
        "%s has changed since it was opened. Read it again once it is complete.", name);
  }

  static Source copyOf(InputStream in, String name, Path folder) throws IOException {
    Path copy = folder.resolve("input");
    Files.copy(in, copy);
    Disk disk = new LocalDisk(true);
    return new Source(name, disk, Objects.requireNonNull(disk.find(copy.toUri())), Map.of(), null);
  }

  private InputStream unpacked(InputStream raw) {
    try {
      return new GZIPInputStream(
          new FilterInputStream(raw) {
            /** At 0, as a remote store may say, the JDK would drop the later members in silence. */
            @Override
            public int available() {
              return 1;
            }
          },
          BUFFER);
    } catch (IOException e) {
      throw damaged(e);
    }
  }

  private UserError damaged(IOException cause) {
    return new UserError(
        "%s is a damaged or truncated gzip file (%s). Fetch it again.", name, cause.getMessage());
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
        throw damaged(e);
      }
      throw e;
    }
  }
}
