package io.bpvol.files.internal.formats.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.bpvol.files.internal.storage.Source;
import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashSet;
import java.util.Set;

/** What the start of a JSON file shows. */
record JsonHead(boolean isArray, Set<String> keys) {
  private static final int BYTES = 1 << 16;
  private static final JsonFactory JSON =
      JsonFactory.builder().enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).build();

  static JsonHead of(Source file) throws IOException {
    try (InputStream in = file.open()) {
      String head = new String(in.readNBytes(BYTES), UTF_8).replace("\ufeff", "").strip();
      return new JsonHead(head.startsWith("["), keysInOrder(head));
    }
  }

  /** Spark sorts the keys by name; users expect the file's order. */
  private static Set<String> keysInOrder(String head) throws IOException {
    Set<String> keys = new LinkedHashSet<>();
    try (JsonParser parser = JSON.createParser(head)) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token == JsonToken.FIELD_NAME) {
          keys.add(parser.currentName());
          parser.nextToken();
          parser.skipChildren();
        }
      }
      return keys;
    } catch (JsonProcessingException endOfSample) {
      return keys;
    }
  }
}
