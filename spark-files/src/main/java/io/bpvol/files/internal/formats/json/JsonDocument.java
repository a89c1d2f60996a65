package io.bpvol.files.internal.formats.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.bpvol.files.internal.formats.text.CsvText;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.storage.FileError;
import io.bpvol.files.internal.storage.Limits;
import io.bpvol.files.internal.storage.Source;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A JSON file that is one object, such as a server's reply or what pandas writes. */
public final class JsonDocument {
  private static final JsonMapper MAPPER =
      JsonMapper.builder(
              JsonFactory.builder()
                  .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                  .streamReadConstraints(
                      StreamReadConstraints.builder().maxNestingDepth(Limits.JSON_DEPTH).build())
                  .build())
          .build();

  private JsonDocument() {}

  /** False for quotes that stand one a line or in an array, which Spark reads at any size. */
  public static boolean isDocument(Source file) throws IOException {
    try (InputStream in = file.open()) {
      byte[] start = in.readNBytes(Limits.ROW_BYTES);
      String text = new String(start, UTF_8).replace("\ufeff", "").strip();
      int end = text.indexOf('\n');
      if (!text.startsWith("{")) {
        return beginsWithAChain(text);
      }
      if (end >= 0) {
        String first = text.substring(0, end).strip();
        return first.endsWith("[") || (!first.endsWith("}") && !text.startsWith("{", end + 1));
      }
      return start.length == Limits.ROW_BYTES || !isRecord(text);
    }
  }

  private static boolean beginsWithAChain(String array) throws IOException {
    try (JsonParser parser = MAPPER.createParser(array)) {
      parser.nextToken();
      parser.nextToken();
      JsonNode first = MAPPER.readTree(parser);
      return JsonTables.hasSides(first)
          || (!JsonTables.hasStrike(first)
              && JsonTables.in(first).stream().anyMatch(JsonTables::holdsQuotes));
    } catch (JsonProcessingException e) {
      return false;
    }
  }

  private static boolean isRecord(String line) {
    try {
      JsonNode object = MAPPER.readTree(line);
      return JsonTables.in(object).isEmpty() || JsonTables.hasStrike(object);
    } catch (JsonProcessingException e) {
      return false;
    }
  }

  /** A {@link CsvText} of its tables of quotes. */
  public static byte[] toCsv(Source file, @Nullable String wantedList, Notes notes)
      throws IOException {
    JsonNode root = parse(file);
    List<JsonTables.Listing> lists = JsonTables.in(root);
    List<Map<String, String>> rows =
        lists.isEmpty()
            ? List.of(JsonTables.flattened(root))
            : new JsonLists(file.name(), wantedList, notes).rowsOf(lists);
    List<String> names =
        rows.stream()
            .flatMap(row -> row.keySet().stream())
            .distinct()
            .limit(Limits.COLUMNS + 1L)
            .toList();
    if (names.size() > Limits.COLUMNS) {
      throw new UserError(
          "%s has over %d columns, which is the limit. Give its quotes as a list of records.",
          file.name(), Limits.COLUMNS);
    }
    CsvText csv = new CsvText(file);
    csv.add(names, 0);
    for (Map<String, String> row : rows) {
      csv.add(names.stream().map(name -> row.getOrDefault(name, "")).toList(), 0);
    }
    return csv.finish();
  }

  private static JsonNode parse(Source file) throws IOException {
    String suggestion = "Write it as JSON Lines, one quote a line.";
    Limits.require(
        file.size(), Limits.JSON_DOCUMENT_BYTES, file, "it is one JSON document, and", suggestion);
    try (InputStream in = file.open()) {
      byte[] bytes = in.readNBytes((int) Limits.JSON_DOCUMENT_BYTES + 1);
      Limits.require(
          bytes.length,
          Limits.JSON_DOCUMENT_BYTES,
          file,
          "it is one JSON document, and",
          suggestion);
      try (JsonParser parser = MAPPER.createParser(bytes)) {
        List<JsonNode> values = MAPPER.readValues(parser, JsonNode.class).readAll();
        return values.size() == 1 ? values.get(0) : MAPPER.createArrayNode().addAll(values);
      }
    } catch (StreamConstraintsException e) {
      throw new UserError(
          "%s is nested past the limit of %d levels, or holds too long a value. %s",
          file.name(), Limits.JSON_DEPTH, suggestion);
    } catch (JsonProcessingException e) {
      throw FileError.invalidJson(file.name(), e);
    }
  }
}
