package io.bpvol.cli.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.junit.jupiter.api.Test;

class CsvLinesTest {
  /** Each cell lies in a larger buffer, before bytes that would need quotes. */
  @Test
  void aCellIsQuotedWhereverItHasASeparatorAndOnlyThen() throws IOException {
    for (String odd : List.of(",", ";", "\t", "\n", "\r", "\"", " ", "-", ":", "<", "\u00e9")) {
      for (int before = 1; before < 20; before++) {
        for (int after = 0; after < 10; after++) {
          String cell = "7".repeat(before) + odd + "x".repeat(after);
          ByteArrayOutputStream out = new ByteArrayOutputStream();
          CsvLines lines = new CsvLines(StructType.fromDDL("cell STRING"), out);
          UTF8String text =
              UTF8String.fromBytes(
                  (cell + ",".repeat(9)).getBytes(UTF_8), 0, cell.getBytes(UTF_8).length);
          lines.write(new GenericInternalRow(new Object[] {text}));
          lines.flush();
          assertThat(out.toString(UTF_8))
              .isEqualTo(
                  (",;\t\n\r\"".contains(odd) ? '"' + cell.replace("\"", "\"\"") + '"' : cell)
                      + "\n");
        }
      }
    }
  }
}
