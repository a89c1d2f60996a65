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
  /** The projection reuses its buffer, and there are more texts than slots. */
  @Test
  void everyTextComesBackAndOutlivesItsRow() {
    List<String> texts =
        new ArrayList<>(Arrays.asList("C", "P", "C", "C\0", "\0", "", null, "é", "receiver"));
    for (int i = 0; i < 600; i++) {
      texts.add("CL" + i % 200);
    }
    UnsafeProjection toRow = UnsafeProjection.create(new DataType[] {DataTypes.StringType});
    ShortTexts reader = new ShortTexts();
    List<UTF8String> read = new ArrayList<>();
    for (String text : texts) {
      Object[] cells = {UTF8String.fromString(text)};
      read.add(reader.read(toRow.apply(new GenericInternalRow(cells)), 0));
    }
    assertThat(read).isEqualTo(texts.stream().map(UTF8String::fromString).toList());
  }

  @Test
  void longTextsWithOneBeginningStayApart() {
    UnsafeProjection toRow = UnsafeProjection.create(new DataType[] {DataTypes.StringType});
    ShortTexts reader = new ShortTexts();
    for (String text : List.of("CLM25 C7", "CLM25 C70", "CLM25 C75")) {
      Object[] cells = {UTF8String.fromString(text)};
      assertThat(reader.read(toRow.apply(new GenericInternalRow(cells)), 0)).hasToString(text);
    }
  }
}
