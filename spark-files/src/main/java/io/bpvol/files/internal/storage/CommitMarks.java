package io.bpvol.files.internal.storage;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.storage.Disk.Entry;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What Databricks leaves beside the plain files that it writes: {@code _started_ID}, and on success
 * {@code _committed_ID}, which lists those that the job replaced. Dead files stay until a vacuum.
 */
final class CommitMarks {
  private static final String STARTED = "_started_";
  private static final String COMMITTED = "_committed_";
  private static final Pattern PART = Pattern.compile("part-\\d+-tid-(\\d+)-.*");
  private static final ObjectMapper JSON = new ObjectMapper();

  private CommitMarks() {}

  /** Among one folder's entries, by name. */
  static Set<String> deadNames(Map<String, Entry> entries, Disk disk) throws IOException {
    Set<String> dead = new HashSet<>();
    for (Entry entry : entries.values()) {
      Matcher part = PART.matcher(entry.name());
      if (part.matches()
          && entries.containsKey(STARTED + part.group(1))
          && !entries.containsKey(COMMITTED + part.group(1))) {
        dead.add(entry.name());
      } else if (entry.name().startsWith(COMMITTED) && !entry.isFolder()) {
        addRemoved(entry, disk, dead);
      }
    }
    return dead;
  }

  private static void addRemoved(Entry mark, Disk disk, Set<String> dead) throws IOException {
    try (InputStream in = disk.open(mark.uri(), 0)) {
      JSON.readTree(in).path("removed").forEach(name -> dead.add(name.asText()));
    } catch (JsonProcessingException e) {
      throw new UserError(
          "%s is damaged, so replaced files cannot be told from live ones. Restore it, or copy the parts that you trust to another folder.",
          FileSystems.shown(mark.uri()));
    }
  }
}
