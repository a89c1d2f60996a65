package io.bpvol.files.internal.formats.spark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.bpvol.files.internal.formats.DataFile;
import io.bpvol.files.internal.formats.Format;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.storage.FileError;
import io.bpvol.files.internal.storage.Source;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.UUID;
import org.apache.parquet.format.Util;
import org.apache.parquet.format.converter.ParquetMetadataConverter;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.hadoop.metadata.ParquetMetadata;

/** Reads the schema at the end of a Parquet file, mostly with one request. */
final class ParquetFooter {
  /** Holds the footer of all but very wide or very large files. */
  private static final int TAIL_BYTES = 64 << 10;

  /** A file ends with the length of its footer, and then these four bytes. */
  private static final String MAGIC = "PAR1";

  private static final int TRAILER_BYTES = Integer.BYTES + MAGIC.length();
  private static final String SPARK_SCHEMA = "org.apache.spark.sql.parquet.row.metadata";

  private ParquetFooter() {}

  /** Returns a value that is equal for files of one schema, and is short to send. */
  static UUID schemaId(Source file, DataFile first) throws IOException {
    try {
      FileMetaData about = of(file).getFileMetaData();
      String schema =
          about.getSchema() + about.getKeyValueMetaData().getOrDefault(SPARK_SCHEMA, "");
      return UUID.nameUUIDFromBytes(schema.getBytes(UTF_8));
    } catch (UserError notParquet) {
      DataFile other = DataFile.of(file);
      throw other.format() == Format.PARQUET ? notParquet : first.unlike(other);
    }
  }

  static ParquetMetadata of(Source file) throws IOException {
    byte[] tail = tail(file, TAIL_BYTES);
    if (tail.length < TRAILER_BYTES || !new String(tail, ISO_8859_1).endsWith(MAGIC)) {
      throw damaged(file);
    }
    int length =
        ByteBuffer.wrap(tail).order(ByteOrder.LITTLE_ENDIAN).getInt(tail.length - TRAILER_BYTES);
    long needed = (long) length + TRAILER_BYTES;
    if (length <= 0 || needed > Math.min(file.size(), Integer.MAX_VALUE)) {
      throw damaged(file);
    }
    byte[] bytes = needed <= tail.length ? tail : tail(file, (int) needed);
    try {
      InputStream footer = new ByteArrayInputStream(bytes, bytes.length - (int) needed, length);
      return new ParquetMetadataConverter()
          .fromParquetMetadata(Util.readFileMetaData(footer, /* skipRowGroups= */ true));
    } catch (IOException | RuntimeException e) {
      throw damaged(file);
    }
  }

  private static byte[] tail(Source file, int length) throws IOException {
    try (InputStream in = file.openRaw(Math.max(0, file.size() - length))) {
      return in.readNBytes(length);
    }
  }

  private static UserError damaged(Source file) {
    return FileError.damaged(
        "%s is a damaged or truncated Parquet file. Fetch it again.", file.name());
  }
}
