package io.bpvol.files.internal.formats.json;

import com.fasterxml.jackson.databind.JsonNode;
import io.bpvol.files.internal.cells.Cells;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.TypeWords;
import io.bpvol.files.internal.formats.text.CsvText;
import io.bpvol.internal.conventions.OptionSymbol;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** Finds the tables in a JSON value: lists of records, and pandas' orientations. */
final class JsonTables {
  /** A table, and the keys that lead to it. */
  record Listing(String path, List<Map<String, String>> rows) {
    List<String> names() {
      return rows.stream()
          .limit(100)
          .flatMap(row -> row.keySet().stream())
          .map(name -> name.substring(name.lastIndexOf('.') + 1))
          .distinct()
          .toList();
    }

    String lastKey() {
      return path.substring(path.lastIndexOf('.') + 1);
    }
  }

  private JsonTables() {}

  static List<Listing> in(JsonNode root) {
    return in(root, "");
  }

  /** An inner object's fields become {@code outer.inner}, and an array stays JSON. */
  static Map<String, String> flattened(JsonNode record) {
    Map<String, String> cells = new LinkedHashMap<>();
    record
        .properties()
        .forEach(
            field -> {
              if (field.getValue().isObject()) {
                flattened(field.getValue())
                    .forEach((name, cell) -> cells.put(field.getKey() + "." + name, cell));
              } else {
                cells.put(field.getKey(), text(field.getValue()));
              }
            });
    return cells;
  }

  private static List<Listing> in(JsonNode node, String path) {
    // pandas' orientation "table" describes its columns in a list, which is no data.
    if (node.path("schema").path("fields").isArray() && node.path("data").isArray()) {
      return in(node.get("data"), below(path, "data"));
    }

    List<Listing> inner = new ArrayList<>();
    if (node.isArray()) {
      IntStream.range(0, node.size())
          .filter(i -> node.get(i).isContainerNode())
          .forEach(i -> inner.addAll(in(node.get(i), below(path, String.valueOf(i)))));
    } else {
      node.properties().stream()
          .filter(field -> field.getValue().isContainerNode())
          .forEach(field -> inner.addAll(in(field.getValue(), below(path, field.getKey()))));
      inner.stream().filter(JsonTables::holdsQuotes).forEach(table -> handDown(node, table));
    }
    List<Map<String, String>> own =
        inner.stream().anyMatch(table -> table.rows.size() > 2 && holdsQuotes(table))
            ? List.of()
            : rowsOf(node);
    Listing found = new Listing(path, own);
    return own.isEmpty()
            || (!holdsQuotes(found) && inner.stream().anyMatch(JsonTables::holdsQuotes))
        ? inner
        : List.of(found);
  }

  private static List<Map<String, String>> rowsOf(JsonNode node) {
    if (node.isArray()) {
      return all(node, record -> record.isObject() || record.isNull())
          ? values(node).filter(JsonNode::isObject).map(JsonTables::flattened).toList()
          : List.of();
    }
    if (node.path("columns").isArray() && all(node.path("data"), JsonNode::isArray)) {
      JsonNode names = node.get("columns");
      return values(node.get("data"))
          .map(
              row ->
                  cells(
                      IntStream.range(0, names.size())
                          .mapToObj(i -> Map.entry(text(names.get(i)), row.path(i)))))
          .toList();
    }
    if (node.size() > 1
        && all(node, column -> column.isArray() && all(column, JsonNode::isValueNode))) {
      int rows = values(node).mapToInt(JsonNode::size).max().orElse(0);
      return IntStream.range(0, rows)
          .mapToObj(i -> across(node, column -> column.path(i)))
          .toList();
    }
    if (node.size() < 2
        || !all(node, inner -> inner.isObject() && all(inner, JsonNode::isValueNode))) {
      return List.of();
    }
    List<String> outerKeys = node.properties().stream().map(Map.Entry::getKey).toList();
    List<String> innerKeys =
        values(node)
            .flatMap(inner -> inner.properties().stream().map(Map.Entry::getKey))
            .distinct()
            .toList();
    if (outerKeys.stream().allMatch(key -> TypeWords.ofWord(key) != null && !Cells.isValue(key))) {
      return List.of();
    }
    boolean isByRow =
        Role.countIn(innerKeys) > Role.countIn(outerKeys)
            || outerKeys.stream().allMatch(Cells::isValue);
    return isByRow
        ? values(node).map(JsonTables::flattened).toList()
        : innerKeys.stream().map(key -> across(node, column -> column.path(key))).toList();
  }

  static boolean hasStrike(JsonNode record) {
    return record.properties().stream()
        .anyMatch(field -> Role.STRIKE.hasName(field.getKey()) && field.getValue().isValueNode());
  }

  /** Whether a record has an object for its call or its put. */
  static boolean hasSides(JsonNode record) {
    return record.properties().stream()
        .anyMatch(
            field ->
                TypeWords.ofWord(field.getKey()) != null
                    && field.getValue().isObject()
                    && field.getValue().properties().stream()
                        .anyMatch(inner -> Role.isQuoteName(inner.getKey())));
  }

  /**
   * What an object says once for all the quotes below it. Its underlying's price may be a spot, and
   * is left.
   */
  private static void handDown(JsonNode parent, Listing table) {
    for (Map.Entry<String, JsonNode> field : parent.properties()) {
      Stream.of(
              Role.FWD,
              Role.T,
              Role.EXPIRY,
              Role.AS_OF,
              Role.DISCOUNT,
              Role.EXERCISE,
              Role.OPTION_TYPE)
          .filter(
              role ->
                  field.getValue().isValueNode()
                      && (role.rank(field.getKey()) == 0 || isOnlyTime(role, field, parent, table))
                      && table.names().stream().noneMatch(role::hasName))
          .forEach(
              role -> table.rows.forEach(row -> row.put(field.getKey(), text(field.getValue()))));
    }
  }

  /** Returns whether a field is the date of quotes that have no other way to count their time. */
  private static boolean isOnlyTime(
      Role role, Map.Entry<String, JsonNode> field, JsonNode parent, Listing table) {
    return role == Role.AS_OF
        && (role.hasName(field.getKey()) || role.hasSpareName(field.getKey()))
        && Cells.isDate(text(field.getValue()))
        && Stream.concat(
                table.names().stream(), parent.properties().stream().map(Map.Entry::getKey))
            .noneMatch(
                name -> role.rank(name) == 0 || Role.T.hasName(name) || Role.isDaysName(name));
  }

  static boolean holdsQuotes(Listing table) {
    List<String> names = table.names();
    return names.stream().anyMatch(Role.STRIKE::hasName)
        || (names.stream().anyMatch(Role::isQuoteName)
            && table.rows.get(0).values().stream()
                .anyMatch(cell -> OptionSymbol.parse(cell) != null));
  }

  private static Map<String, String> across(JsonNode columns, UnaryOperator<JsonNode> cell) {
    return cells(
        columns.properties().stream()
            .map(column -> Map.entry(column.getKey(), cell.apply(column.getValue()))));
  }

  /** A list of columns may hold a name twice, for calls and puts. It is numbered as pandas does. */
  private static Map<String, String> cells(Stream<Map.Entry<String, JsonNode>> fields) {
    Map<String, String> cells = new LinkedHashMap<>();
    Map<String, Integer> repeats = new HashMap<>();
    fields.forEach(
        field -> {
          String name = field.getKey();
          while (cells.containsKey(name)) {
            name = field.getKey() + "." + repeats.merge(field.getKey(), 1, Integer::sum);
          }
          cells.put(name, text(field.getValue()));
        });
    return cells;
  }

  private static String text(JsonNode value) {
    if (value.isContainerNode()) {
      return value.toString();
    }
    return value.isNull()
        ? ""
        : value.isDouble() ? CsvText.number(value.doubleValue()) : value.asText();
  }

  private static boolean all(JsonNode node, Predicate<JsonNode> test) {
    return !node.isEmpty() && values(node).allMatch(test);
  }

  private static Stream<JsonNode> values(JsonNode node) {
    return StreamSupport.stream(node.spliterator(), false);
  }

  private static String below(String path, String key) {
    return path.isEmpty() ? key : path + "." + key;
  }
}
