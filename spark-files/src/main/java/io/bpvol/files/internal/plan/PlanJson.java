package io.bpvol.files.internal.plan;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.bpvol.files.internal.cells.Cells;
import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.Unit;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.plan.Decision.Origin;
import io.bpvol.files.internal.plan.PlannedColumn.Content;
import io.bpvol.files.internal.plan.PlannedColumn.Detail;
import io.bpvol.files.internal.settings.Setting;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The stored form of a plan. Its words are the names of the enums, so those must not change. */
public final class PlanJson {
  private static final int VERSION = 2;

  /** A plan of the widest table has 1 MiB. */
  public static final int MAX_BYTES = 16 << 20;

  private static final JsonMapper JSON =
      JsonMapper.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  private PlanJson() {}

  /** Returns the JSON with one decision, key or column on each line, for small diffs. */
  public static String write(Plan plan) {
    ObjectNode root = JSON.createObjectNode().put("version", VERSION);
    ObjectNode decisions = root.putObject("decisions");
    plan.decisions()
        .forEach(
            (setting, decision) -> {
              ObjectNode node = decisions.putObject(setting.toString());
              node.put("value", decision.value()).put("origin", word(decision.origin()));
              if (!decision.evidence().isEmpty()) {
                node.put("evidence", decision.evidence());
              }
            });
    ArrayNode keys = root.putArray("smile_keys");
    for (SmileKey key : plan.smileKeys()) {
      keys.addObject()
          .put("column", key.column())
          .put("kind", word(key.kind()))
          .put("origin", word(key.origin()));
    }
    ArrayNode columns = root.putArray("columns");
    for (PlannedColumn column : plan.columns()) {
      ObjectNode node = columns.addObject().put("name", column.name()).put("type", column.type());
      node.put("content", word(column.content()));
      column.details().forEach((detail, value) -> write(detail, value, node));
    }
    plan.curves().forEach((setting, curve) -> write(curve, root.putObject(setting.toString())));
    FuturesPlan futures = plan.futures();
    if (futures != null) {
      ObjectNode node = root.putObject("futures").put("product", futures.product());
      node.put("month", futures.month()).put("price", futures.price()).put("as_of", futures.asOf());
      writeReading(futures.reading(), node);
    }
    BaselineJson.write(plan.baseline(), root);
    return layout(root, 0) + "\n";
  }

  private static void write(Detail detail, String value, ObjectNode column) {
    if (detail == Detail.FOLDER || detail == Detail.OPTIONAL || detail == Detail.TRIM) {
      column.put(word(detail), Boolean.parseBoolean(value));
    } else {
      column.put(word(detail), value);
    }
  }

  private static void write(CurvePlan curve, ObjectNode node) {
    CurvePlan.ParSwaps swaps = curve.swaps();
    if (swaps == null) {
      node.put("date", curve.pillar()).put("discount", curve.value());
    } else {
      node.put("tenor", curve.pillar()).put("par_rate", curve.value());
      node.put("convention", swaps.convention()).put("unit", word(swaps.unit()));
    }
    node.put("as_of", curve.asOf());
    ObjectNode keys = node.putObject("keys");
    curve.keys().forEach(keys::put);
    writeReading(curve.reading(), node);
  }

  private static void writeReading(Map<Setting, String> reading, ObjectNode file) {
    ObjectNode node = file.putObject("reading");
    reading.forEach((setting, value) -> node.put(setting.toString(), value));
  }

  private static String layout(JsonNode node, int depth) {
    if (node.isEmpty()) {
      return node.toString();
    }
    List<String> parts = new ArrayList<>();
    if (node.isArray()) {
      node.forEach(item -> parts.add(layout(item, depth + 1)));
    }
    node.properties()
        .forEach(
            field ->
                parts.add(
                    JSON.getNodeFactory().textNode(field.getKey())
                        + ": "
                        + layout(field.getValue(), depth + 1)));
    String indent = "\n" + "  ".repeat(depth);
    String inside =
        depth > 1
            ? String.join(", ", parts)
            : indent + "  " + String.join("," + indent + "  ", parts) + indent;
    return node.isArray() ? "[" + inside + "]" : "{" + inside + "}";
  }

  /**
   * Returns the plan in a text, or rejects it with the field and the fix.
   *
   * @param isType whether a text is a SQL type
   */
  public static Plan read(String text, String file, Predicate<String> isType) {
    Field root = new Field(file, "", parse(text, file));
    Field version = root.get("version");
    if (!version.text().matches("[1-" + VERSION + "]")) {
      throw version.error(
          "is %s, and this bpvol reads versions 1 to %d. Upgrade bpvol, or make the plan again with inspect."
              .formatted(Notes.quote(version.text()), VERSION));
    }
    root.allowOnly(
        Stream.concat(
                Stream.of(
                    "version",
                    "decisions",
                    "smile_keys",
                    "columns",
                    "curve",
                    "projection",
                    "discount-curve",
                    "futures"),
                BaselineJson.FIELDS.stream())
            .toList());
    Baseline baseline = BaselineJson.read(root);
    List<PlannedColumn> columns = columns(root.get("columns"), isType);
    List<String> names = columns.stream().map(PlannedColumn::name).toList();
    Map<Setting, CurvePlan> curves = new TreeMap<>();
    Setting.curveFiles().stream()
        .filter(setting -> root.get(setting.toString()).isPresent())
        .forEach(setting -> curves.put(setting, curve(root.get(setting.toString()), names)));
    Map<Setting, Decision> decisions = decisions(root.get("decisions"));
    List<SmileKey> keys =
        root.get("smile_keys").items().stream().map(key -> key(key, names)).toList();
    FuturesPlan futures = root.get("futures").isPresent() ? futures(root.get("futures")) : null;
    try {
      return new Plan(decisions, keys, columns, curves).withBaseline(baseline).withFutures(futures);
    } catch (UserError e) {
      throw root.get("decisions").error("is not valid: " + e.getMessage());
    }
  }

  private static JsonNode parse(String text, String file) {
    try {
      JsonNode root = JSON.readTree(text.replaceFirst("^\ufeff", ""));
      if (!root.isObject()) {
        throw new UserError("%s is not a plan. Make one with inspect.", file);
      }
      return root;
    } catch (JsonProcessingException e) {
      throw new UserError(
          "The plan %s is not valid JSON at line %d (%s). Fix that line, or make the plan again with inspect.",
          file,
          e.getLocation() == null ? 1 : e.getLocation().getLineNr(),
          e.getOriginalMessage().replaceFirst("(?s)(: | \\().*", ""));
    }
  }

  private static Map<Setting, Decision> decisions(Field all) {
    Set<Setting> known = Setting.forInspecting();
    known.remove(Setting.GROUP_BY);
    all.allowOnly(known.stream().map(Setting::toString).toList());
    Map<Setting, Decision> decisions = new TreeMap<>();
    for (Setting setting : known) {
      Field field = all.get(setting.toString());
      if (field.node().isObject()) {
        field.allowOnly(List.of("value", "origin", "evidence"));
        String evidence = field.get("evidence").node().asText("");
        decisions.put(
            setting, new Decision(field.get("value").valueOf(setting), origin(field), evidence));
      } else if (field.isPresent()) {
        decisions.put(setting, Decision.given(field.valueOf(setting)));
      }
    }
    return decisions;
  }

  private static Origin origin(Field parent) {
    Field origin = parent.get("origin");
    return origin.isPresent() ? origin.oneOf(Origin.values(), PlanJson::word) : Origin.USER;
  }

  private static List<PlannedColumn> columns(Field all, Predicate<String> isType) {
    if (all.items().isEmpty()) {
      throw all.error("is missing or empty. Make the plan again with inspect.");
    }
    Set<String> seen = new HashSet<>();
    List<PlannedColumn> columns = new ArrayList<>();
    for (Field field : all.items()) {
      field.allowOnly(
          Stream.concat(
                  Stream.of("name", "type", "content"),
                  Stream.of(Detail.values()).map(PlanJson::word))
              .toList());
      String name = field.get("name").text();
      if (Cells.isBlank(name) || !seen.add(Names.folded(name))) {
        throw field.get("name").error("is empty or appears twice. Give each column its own name.");
      }
      if (!isType.test(field.get("type").text())) {
        throw field
            .get("type")
            .error("is not a SQL type. Write one such as DOUBLE, DATE or STRING.");
      }
      Field content = field.get("content");
      columns.add(
          new PlannedColumn(
              name,
              field.get("type").text(),
              content.isPresent() ? content.oneOf(Content.values(), PlanJson::word) : Content.TEXT,
              details(field)));
    }
    return columns;
  }

  private static Map<Detail, String> details(Field column) {
    Map<Detail, String> details = new TreeMap<>();
    for (Detail detail : Detail.values()) {
      Field field = column.get(word(detail));
      if (field.isPresent()) {
        details.put(
            detail,
            switch (detail) {
              case DECIMAL -> field.valueOf(Setting.DECIMAL);
              case DATE_FORMAT -> field.valueOf(Setting.DATE_FORMAT);
              case FOLDER, OPTIONAL, TRIM ->
                  field.oneOf(new String[] {"true", "false"}, word -> word);
              default -> field.text();
            });
      }
    }
    for (List<Detail> pair :
        List.of(List.of(Detail.CALL, Detail.PUT), List.of(Detail.CALL_CODE, Detail.PUT_CODE))) {
      if (pair.stream().anyMatch(details::containsKey)) {
        pair.forEach(detail -> details.put(detail, column.get(word(detail)).text()));
      }
    }
    return details;
  }

  private static SmileKey key(Field field, List<String> names) {
    field.allowOnly(List.of("column", "kind", "origin"));
    Field kind = field.get("kind");
    return new SmileKey(
        field.get("column").oneOf(names.toArray(String[]::new), name -> name),
        kind.isPresent() ? kind.oneOf(SmileKey.Kind.values(), PlanJson::word) : SmileKey.Kind.VALUE,
        origin(field));
  }

  private static CurvePlan curve(Field field, List<String> tradeColumns) {
    boolean isPar = field.get("par_rate").isPresent();
    List<String> own =
        isPar ? List.of("tenor", "par_rate", "convention", "unit") : List.of("date", "discount");
    field.allowOnly(Stream.concat(own.stream(), Stream.of("as_of", "keys", "reading")).toList());
    String[] matches = Stream.concat(tradeColumns.stream(), Stream.of("")).toArray(String[]::new);
    Map<String, String> keys = new TreeMap<>();
    for (String key : field.get("keys").names()) {
      keys.put(key, field.get("keys").get(key).oneOf(matches, name -> name));
    }
    CurvePlan.ParSwaps swaps =
        isPar
            ? new CurvePlan.ParSwaps(
                field.get("convention").text(),
                field.get("unit").oneOf(Unit.values(), PlanJson::word))
            : null;
    return new CurvePlan(
        field.get(own.get(0)).text(),
        field.get(own.get(1)).text(),
        optional(field.get("as_of")),
        keys,
        reading(field),
        swaps);
  }

  private static FuturesPlan futures(Field field) {
    field.allowOnly(List.of("product", "month", "price", "as_of", "reading"));
    return new FuturesPlan(
        field.get("product").text(),
        optional(field.get("month")),
        field.get("price").text(),
        optional(field.get("as_of")),
        reading(field));
  }

  private static Map<Setting, String> reading(Field file) {
    Field given = file.get("reading");
    given.allowOnly(Setting.forReading().stream().map(Setting::toString).toList());
    Map<Setting, String> reading = new TreeMap<>();
    Setting.forReading().stream()
        .filter(setting -> given.get(setting.toString()).isPresent())
        .forEach(setting -> reading.put(setting, given.get(setting.toString()).valueOf(setting)));
    return reading;
  }

  private static @Nullable String optional(Field field) {
    return field.isPresent() ? field.text() : null;
  }

  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
