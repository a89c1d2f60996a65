package io.bpvol.files.internal.formats.arrow;

import io.bpvol.files.internal.formats.DataFile;
import io.bpvol.files.internal.formats.text.CsvText;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.storage.FileError;
import io.bpvol.files.internal.storage.Limits;
import io.bpvol.files.internal.storage.Source;
import io.bpvol.internal.conventions.Timestamps;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.time.LocalDate;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;
import org.apache.arrow.compression.CommonsCompressionFactory;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.OutOfMemoryException;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.BaseIntVector;
import org.apache.arrow.vector.DateDayVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.FloatingPointVector;
import org.apache.arrow.vector.TimeStampVector;
import org.apache.arrow.vector.UInt8Vector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.dictionary.Dictionary;
import org.apache.arrow.vector.ipc.ArrowFileReader;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.apache.arrow.vector.ipc.ArrowStreamReader;
import org.apache.arrow.vector.types.TimeUnit;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.DictionaryEncoding;
import org.apache.arrow.vector.types.pojo.Field;

/** An Arrow file or stream, which is what Feather 2 is, a batch at a time. */
public final class ArrowFile {
  private static final String SUGGESTION = "Save it as Parquet.";

  private ArrowFile() {}

  /** As a {@link CsvText}. */
  public static byte[] toCsv(DataFile file) {
    Source source = file.source();
    Limits.require(source.size(), Limits.ARROW_BYTES, source, "it", SUGGESTION);
    try {
      return file.asLocalFile(
          path -> {
            try (BufferAllocator memory = new RootAllocator(Limits.ARROW_BATCH_BYTES);
                SeekableByteChannel bytes = Files.newByteChannel(path)) {
              return file.head().startsWith("ARROW1")
                  ? ofFile(bytes, memory, source)
                  : ofStream(bytes, memory, source);
            }
          });
    } catch (UserError e) {
      throw e;
    } catch (OutOfMemoryException e) {
      throw new UserError(
          "%s is too large: a batch of it is over the limit of %d MiB. %s",
          source.name(), Limits.ARROW_BATCH_BYTES >> 20, SUGGESTION);
    } catch (IOException | RuntimeException e) {
      throw FileError.damaged(
          "%s is not a readable Arrow file (%s). Write it again, or as Parquet.",
          source.name(), e.getMessage());
    }
  }

  private static byte[] ofFile(SeekableByteChannel bytes, BufferAllocator memory, Source source)
      throws IOException {
    try (WholeDictionaries reader = new WholeDictionaries(bytes, memory)) {
      reader.loadAdditions();
      return write(reader, source);
    }
  }

  private static byte[] ofStream(SeekableByteChannel bytes, BufferAllocator memory, Source source)
      throws IOException {
    try (ArrowReader reader =
        new ArrowStreamReader(bytes, memory, CommonsCompressionFactory.INSTANCE)) {
      byte[] csv = write(reader, source);
      if (bytes.position() < bytes.size()) {
        throw new IOException("more follows the end of its stream");
      }
      return csv;
    }
  }

  private static byte[] write(ArrowReader reader, Source source) throws IOException {
    VectorSchemaRoot batch = reader.getVectorSchemaRoot();
    CsvText csv = new CsvText(source);
    csv.add(batch.getSchema().getFields().stream().map(Field::getName).toList(), 0);
    while (reader.loadNextBatch()) {
      Map<Long, Dictionary> dictionaries = reader.getDictionaryVectors();
      for (int i = 0; i < batch.getRowCount(); i++) {
        int row = i;
        csv.add(
            batch.getFieldVectors().stream()
                .map(column -> text(column, row, dictionaries))
                .toList(),
            0);
      }
    }
    return csv.finish();
  }

  private static String text(FieldVector column, int row, Map<Long, Dictionary> dictionaries) {
    if (column.isNull(row)) {
      return "";
    }
    DictionaryEncoding encoding = column.getField().getDictionary();
    if (column instanceof BaseIntVector whole) {
      long value = whole.getValueAsLong(row);
      return encoding != null
          ? text(
              Objects.requireNonNull(dictionaries.get(encoding.getId())).getVector(),
              (int) value,
              dictionaries)
          : column instanceof UInt8Vector ? Long.toUnsignedString(value) : Long.toString(value);
    }
    if (column instanceof TimeStampVector times
        && column.getField().getType() instanceof ArrowType.Timestamp type) {
      String time =
          Timestamps.formatWithTime(Timestamps.ofMicros(micros(times.get(row), type.getUnit())));
      return type.getTimezone() == null ? time : time + "Z";
    }
    if (column instanceof DateDayVector days) {
      return LocalDate.ofEpochDay(days.get(row)).toString();
    }
    Object value = column.getObject(row);
    // A half-precision number comes as its bits.
    if (value instanceof Short && column instanceof FloatingPointVector half) {
      return String.valueOf((float) half.getValueAsDouble(row));
    }
    return value instanceof Double number
        ? CsvText.number(number)
        : value instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : String.valueOf(value);
  }

  private static long micros(long time, TimeUnit unit) {
    return switch (unit) {
      case SECOND -> time * 1_000_000;
      case MILLISECOND -> time * 1000;
      case MICROSECOND -> time;
      case NANOSECOND -> Math.floorDiv(time, 1000);
    };
  }

  /** Arrow's file reader loads each dictionary's first batch, and no word that was added later. */
  private static final class WholeDictionaries extends ArrowFileReader {
    WholeDictionaries(SeekableByteChannel bytes, BufferAllocator memory) {
      super(bytes, memory, CommonsCompressionFactory.INSTANCE);
    }

    void loadAdditions() throws IOException {
      int batches = getRecordBlocks().isEmpty() ? 0 : getDictionaryBlocks().size();
      for (int i = getDictionaryIds().size(); i < batches; i++) {
        loadDictionary(readDictionary());
      }
    }
  }
}
