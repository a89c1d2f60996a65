package io.bpvol.files.internal.storage;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.storage.Disk.Entry;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What Databricks leaves beside the plain files that it writes: {@code _started_ID}, and on success
 * {@code _committed_ID}, which lists the parts that the job added and those that it replaced. Dead
 * files stay until a vacuum. Unlike a {@link CommitLog}, the markers speak of their own folder
 * alone.
 */
final class CommitMarkers {
  private static final String STARTED = "_started_";
  private static final String COMMITTED = "_committed_";
  private static final Pattern PART = Pattern.compile("part-\\d+-tid-(\\d+)-.*");
  private static final ObjectMapper JSON = new ObjectMapper();

  private final Set<String> startedJobs = new HashSet<>();
  private final Map<String, Set<String>> addedByJob = new HashMap<>();
  private final Set<String> removed = new HashSet<>();

  /** From one folder's entries. */
  CommitMarkers(Collection<Entry> entries, Disk disk) throws IOException {
    for (Entry entry : entries) {
      if (entry.name().startsWith(STARTED)) {
        startedJobs.add(entry.name().substring(STARTED.length()));
      } else if (entry.name().startsWith(COMMITTED) && !entry.isFolder()) {
        JsonNode marker = read(entry, disk);
        addedByJob.put(entry.name().substring(COMMITTED.length()), names(marker.path("added")));
        removed.addAll(names(marker.path("removed")));
      }
    }
  }

  /** For a file that is named alone. Only a part is worth the listing of its folder. */
  static CommitMarkers beside(Entry file, Disk disk) throws IOException {
    URI folder = PART.matcher(file.name()).matches() ? disk.parent(disk.real(file.uri())) : null;
    return new CommitMarkers(folder == null ? List.of() : disk.list(folder), disk);
  }

  /** A retried task leaves a part that its job does not list; a vacuum, parts without markers. */
  boolean allow(String fileName) {
    Matcher part = PART.matcher(fileName);
    String job = part.matches() ? part.group(1) : null;
    Set<String> added = addedByJob.get(job);
    return !removed.contains(fileName)
        && (added == null ? !startedJobs.contains(job) : added.contains(fileName));
  }

  private static JsonNode read(Entry marker, Disk disk) throws IOException {
    try (InputStream in = disk.open(marker, 0)) {
      JsonNode lists = JSON.readTree(in);
      if (lists.path("added").isArray()) {
        return lists;
      }
    } catch (JsonProcessingException e) {
      // Rejected below, as an empty one is.
    }
    throw new UserError(
        "%s is damaged, so replaced files cannot be told from live ones. Restore it, or copy the parts that you trust to another folder.",
        FileSystems.shown(marker.uri()));
  }

  private static Set<String> names(JsonNode list) {
    Set<String> names = new HashSet<>();
    list.forEach(name -> names.add(name.asText()));
    return names;
  }
}
