package io.bpvol.files.internal.formats.spark;

import static org.apache.spark.sql.types.DataTypes.DateType;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.IntegerType;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.StringType;
import static org.apache.spark.sql.types.DataTypes.TimestampType;

import io.bpvol.files.internal.cells.FileColumns;
import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.formats.ColumnUnion;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.EvalMode;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * Types the values in folders' names. A column gets a type only if all its values are written as
 * that type writes them, so {@code 30D} and {@code 007} stay text.
 */
final class PartitionColumns {
  private static final String WHOLE = "-?(0|[1-9]\\d{0,17})";
  private static final String DAY = "\\d{4}-\\d\\d-\\d\\d";

  /** From the narrowest. */
  private static final List<Map.Entry<DataType, Pattern>> TYPES =
      List.of(
          Map.entry(IntegerType, Pattern.compile(WHOLE)),
          Map.entry(LongType, Pattern.compile(WHOLE)),
          Map.entry(DoubleType, Pattern.compile(WHOLE + "(\\.\\d+)?([eE][-+]?\\d{1,3})?")),
          Map.entry(DateType, Pattern.compile(DAY)),
          Map.entry(TimestampType, Pattern.compile(DAY + "( \\d\\d:\\d\\d:\\d\\d(\\.\\d+)?)?")));

  private PartitionColumns() {}

  static StructType schema(List<ListedFile> files, boolean asText) {
    ColumnUnion names = new ColumnUnion();
    List<Set<String>> values = new ArrayList<>();
    for (ListedFile file : files) {
      file.partition()
          .forEach(
              (name, value) -> {
                int place = names.add(List.of(name)).get(0);
                if (place == values.size()) {
                  values.add(new HashSet<>());
                }
                values.get(place).add(value);
              });
    }
    StructType schema = new StructType();
    for (String name : names.headers()) {
      schema =
          schema.add(
              name,
              asText || FileColumns.includes(name) ? StringType : type(values.get(schema.size())));
    }
    return schema;
  }

  static InternalRow values(Map<String, String> partition, StructType schema) {
    Map<String, String> byName = new HashMap<>();
    partition.forEach((name, value) -> byName.put(Names.folded(name), value));
    return new GenericInternalRow(
        Stream.of(schema.fields())
            .map(
                field ->
                    cast(byName.getOrDefault(Names.folded(field.name()), ""), field.dataType()))
            .toArray());
  }

  private static DataType type(Set<String> values) {
    List<String> filled = values.stream().filter(value -> !value.isEmpty()).toList();
    return TYPES.stream()
        .filter(
            type ->
                !filled.isEmpty()
                    && filled.stream()
                        .allMatch(
                            value ->
                                type.getValue().matcher(value).matches()
                                    && cast(value, type.getKey()) != null))
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(StringType);
  }

  private static @Nullable Object cast(String value, DataType type) {
    return value.isEmpty()
        ? null
        : new Cast(
                new Literal(UTF8String.fromString(value), StringType),
                type,
                scala.Option.apply("UTC"),
                EvalMode.TRY())
            .eval(null);
  }
}
