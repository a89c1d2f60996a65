package io.bpvol.files.internal.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.storage.Disk.Entry;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The log in which a streaming sink lists the parts that it has committed: a file for each batch,
 * and now and then a compact one for all so far. Spark's own reader follows the absolute paths in
 * it, so it fails on a folder that was moved. Each part's name is unique, and that is kept here.
 */
final class SinkLog {
  static final String FOLDER = "_spark_metadata";

  private static final ObjectMapper JSON = new ObjectMapper();

  private SinkLog() {}

  static Set<String> committedNames(Entry log, Disk disk) throws IOException {
    List<Entry> batches =
        disk.list(log.uri()).stream()
            .filter(file -> file.name().matches("\\d{1,18}(\\.compact)?"))
            .sorted(Comparator.comparingLong(SinkLog::number).reversed())
            .toList();
    Set<String> names = new HashSet<>();
    for (int i = 0; i < batches.size(); i++) {
      Entry batch = batches.get(i);
      addNames(batch, disk, names);
      if (batch.name().endsWith(".compact") || number(batch) == 0) {
        break;
      }
      if (i + 1 == batches.size() || number(batches.get(i + 1)) != number(batch) - 1) {
        throw unreadable(log, "batch " + (number(batch) - 1) + " is not in it");
      }
    }
    return names;
  }

  private static void addNames(Entry batch, Disk disk, Set<String> names) throws IOException {
    try (BufferedReader lines =
        new BufferedReader(new InputStreamReader(disk.open(batch, 0), UTF_8))) {
      if (!"v1".equals(lines.readLine())) {
        throw unreadable(batch, "it does not begin with v1");
      }
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        JsonNode part = JSON.readTree(line);
        String path = part.path("path").asText();
        if (part.path("action").asText().equals("add")) {
          names.add(path.substring(path.lastIndexOf('/') + 1));
        }
      }
    } catch (JsonProcessingException e) {
      throw unreadable(batch, "a line is not JSON");
    }
  }

  private static long number(Entry batch) {
    return Long.parseLong(batch.name().replace(".compact", ""));
  }

  private static UserError unreadable(Entry log, String reason) {
    return new UserError(
        "%s cannot be read as a streaming sink's log (%s), so committed rows cannot be told from others. Restore it, or copy the parts that you trust to another folder.",
        log.uri().getPath(), reason);
  }
}
