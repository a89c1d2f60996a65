package io.bpvol.files.internal.formats.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.bpvol.files.internal.storage.Limits;
import io.bpvol.files.internal.storage.Source;
import java.io.BufferedWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.List;
import java.util.zip.Deflater;
import org.apache.commons.compress.compressors.gzip.GzipCompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipParameters;

/** Rows of another format as gzipped UTF-8 CSV, so that they are read as every other table is. */
public final class CsvText {
  private final Source origin;
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final Writer csv;
  private long length;

  public CsvText(Source origin) throws IOException {
    this.origin = origin;
    csv = new BufferedWriter(new OutputStreamWriter(packer(bytes), UTF_8));
  }

  /** With so many empty cells after them. */
  public void add(List<String> cells, int padding) throws IOException {
    String line =
        cells.stream()
            .map(cell -> '"' + cell.replace("\"", "\"\"") + '"')
            .collect(joining(",", "", ",".repeat(padding) + '\n'));
    length += line.length();
    Limits.require(
        length, Limits.UNPACKED_BYTES, origin, "as text, it", "Save it as CSV or Parquet.");
    csv.write(line);
  }

  public byte[] finish() throws IOException {
    csv.close();
    return bytes.toByteArray();
  }

  /** The shortest digits that read back as the number, without an exponent where they are few. */
  public static String number(double value) {
    String text = NumberOutput.toString(value, true);
    return text.contains("E") && Math.abs(value) > 1e-9 && Math.abs(value) < 1e19
        ? new BigDecimal(text).toPlainString()
        : text;
  }

  /** Returns a stream that gzips quickly. */
  public static OutputStream packer(OutputStream out) throws IOException {
    GzipParameters quick = new GzipParameters();
    quick.setCompressionLevel(Deflater.BEST_SPEED);
    return new GzipCompressorOutputStream(out, quick);
  }
}
