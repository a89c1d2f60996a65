package io.bpvol.spark.internal.groups;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeProjection;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.unsafe.types.UTF8String;
import org.junit.jupiter.api.Test;

class ShortTextsTest {
  private final UnsafeProjection toRow =
      UnsafeProjection.create(new DataType[] {DataTypes.StringType});
  private final ShortTexts reader = new ShortTexts();

  /** The projection reuses its buffer, and there are more texts than slots. */
  @Test
  void everyTextComesBackAndOutlivesItsRow() {
    List<String> texts =
        new ArrayList<>(Arrays.asList("C", "P", "C", "C\0", "\0", "", null, "é", "receiver"));
    for (int i = 0; i < 600; i++) {
      texts.add("CL" + i % 200);
    }
    List<UTF8String> read = texts.stream().map(this::writtenAndRead).toList();
    assertThat(read).isEqualTo(texts.stream().map(UTF8String::fromString).toList());
  }

  @Test
  void textsWithTheSameFirstEightBytesStayApart() {
    for (String text : List.of("CLM25 C7", "CLM25 C70", "CLM25 C75")) {
      assertThat(writtenAndRead(text)).hasToString(text);
    }
  }

  private UTF8String writtenAndRead(String text) {
    Object[] cells = {UTF8String.fromString(text)};
    return reader.read(toRow.apply(new GenericInternalRow(cells)), 0);
  }
}
