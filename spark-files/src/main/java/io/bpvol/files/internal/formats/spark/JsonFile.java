package io.bpvol.files.internal.formats.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.bpvol.files.internal.formats.DataFile;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.storage.FileError;
import io.bpvol.files.internal.storage.Source;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Serializable;
import java.util.LinkedHashSet;
import java.util.Set;

/**
 * A file of JSON records that Spark reads whole. Spark takes only the first value of a line, or of
 * a file that is an array, and drops the rest in silence, so one quick pass checks for more.
 *
 * @param isOneArray false if each line is a record or an array of records
 */
record JsonFile(DataFile file, boolean isOneArray) implements Serializable {
  private static final int HEAD_BYTES = 1 << 16;

  /** As lenient as Spark's reader. */
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_SINGLE_QUOTES)
          .build();

  static JsonFile checked(DataFile file) throws IOException {
    boolean isOneArray = file.head().matches("(?s)[^\\[{]*\\[.*") && isOneArray(file.source());
    if (!isOneArray) {
      requireOneValueALine(file.source());
    }
    return new JsonFile(file, isOneArray);
  }

  private static boolean isOneArray(Source file) throws IOException {
    try (JsonParser parser = JSON.createParser(file.open())) {
      int arrays = 0;
      boolean spansLines = false;
      for (; parser.nextToken() != null; arrays++) {
        int firstLine = parser.currentLocation().getLineNr();
        skipRecords(parser, file);
        spansLines |= parser.currentLocation().getLineNr() > firstLine;
      }
      if (arrays > 1 && spansLines) {
        throw new UserError(
            "%s holds %d JSON values, one after another. Save each as a file of its own, or write one record a line.",
            file.name(), arrays);
      }
      return arrays == 1;
    } catch (JsonProcessingException e) {
      throw FileError.invalidJson(file.name(), e);
    }
  }

  /** Spark would take a whole array for one corrupt record, if it holds anything but records. */
  private static void skipRecords(JsonParser parser, Source file) throws IOException {
    if (!parser.isExpectedStartArrayToken()) {
      parser.skipChildren();
      return;
    }
    while (parser.nextToken() == JsonToken.START_OBJECT) {
      parser.skipChildren();
    }
    if (parser.currentToken() != JsonToken.END_ARRAY) {
      throw new UserError(
          "%s, line %d, has %s among its records. Remove that value.",
          file.name(), parser.currentLocation().getLineNr(), Notes.quote(parser.getText()));
    }
  }

  private static void requireOneValueALine(Source file) throws IOException {
    try (BufferedReader lines = new BufferedReader(new InputStreamReader(file.open(), UTF_8))) {
      long number = 1;
      for (String line = lines.readLine(); line != null; line = lines.readLine(), number++) {
        if (line.indexOf('{') != line.lastIndexOf('{') && hasSecondValue(line)) {
          throw new UserError(
              "%s, line %d, holds several JSON values. Put each on a line of its own.",
              file.name(), number);
        }
      }
    }
  }

  private static boolean hasSecondValue(String line) throws IOException {
    String text = line.replace("\ufeff", "");
    try (JsonParser parser = JSON.createParser(text)) {
      parser.nextToken();
      parser.skipChildren();
      return text.indexOf('{', (int) parser.currentLocation().getCharOffset()) >= 0;
    } catch (JsonProcessingException corrupt) {
      // Its row gets the status unreadable.
      return false;
    }
  }

  /** Returns the keys at the start of the file, in order. Spark sorts them by name. */
  Set<String> keys() throws IOException {
    Set<String> keys = new LinkedHashSet<>();
    try (InputStream in = file.source().open();
        JsonParser parser =
            JSON.createParser(new String(in.readNBytes(HEAD_BYTES), UTF_8).replace("\ufeff", ""))) {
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
