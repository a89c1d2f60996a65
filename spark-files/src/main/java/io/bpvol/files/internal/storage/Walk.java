package io.bpvol.files.internal.storage;

import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.storage.Disk.Entry;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.sql.catalyst.catalog.ExternalCatalogUtils;
import org.jspecify.annotations.Nullable;

/** Gathers the live data files below a folder, and says what it passed over. */
final class Walk {
  static final Pattern DATA_FILE =
      Pattern.compile(
          "(?is)[^.]*|.*\\.(csv|tsv|psv|txt|dat|xlsx|xlsm|xls|json|jsonl|ndjson|parquet|parq|pq|orc|zip|feather|arrows?|ipc|c\\d{3})(\\.gz)?");

  /** As in Spark, and Excel's lock files too. */
  private static final Pattern HIDDEN = Pattern.compile("(?s)_[^=]*|\\..*|~\\$.*|.*\\._COPYING_");

  private static final Pattern PARTITION = Pattern.compile("(?s)([^=]+)=(.*)");
  private static final String NULL_PARTITION = "__HIVE_DEFAULT_PARTITION__";

  private final Disk disk;
  private final String base;
  private final Glob glob;
  private final List<Source> found = new ArrayList<>();
  private final List<String> otherFiles = new ArrayList<>();
  private final List<String> uncommitted = new ArrayList<>();
  private final List<String> missingParts = new ArrayList<>();
  private final Set<URI> openFolders = new HashSet<>();
  private final Map<String, List<Entry>> listedFolders = new HashMap<>();

  /** Names in messages begin with {@code base}, which is empty or ends with a slash. */
  Walk(Disk disk, String base, Glob glob) {
    this.disk = disk;
    this.base = base;
    this.glob = glob;
  }

  /** In the order of their names. */
  List<Source> below(Entry folder, Notes notes) throws IOException {
    visit(folder, "", CommitLog.above(folder.uri(), disk), false);
    note(notes, otherFiles, "not named as data (name it in a glob to read it)");
    note(notes, uncommitted, "not committed by its job, or replaced by a later one");
    missingParts.forEach(
        log ->
            notes.add(
                "Warning: some parts that " + log + " lists are gone, and so are their rows."));
    found.sort(Comparator.comparing(Source::name));
    return found;
  }

  /** A file that the user named. */
  List<Source> only(Entry file, String name) throws IOException {
    CommitLog log = CommitLog.above(file.uri(), disk);
    if (!isLive(file, name, log, CommitMarkers.beside(file, disk))
        && file.name().startsWith("part-")) {
      throw new UserError(
          "%s was never committed by its job, or was replaced by a later one. Give the job's folder, or copy the file elsewhere.",
          name);
    }
    return List.of(new Source(name, disk, file, Map.of()));
  }

  /** Takes every file of a folder that {@code isChosen}, and of its partitions. */
  private void visit(Entry folder, String path, @Nullable CommitLog outer, boolean isChosen)
      throws IOException {
    URI real = disk.real(folder.uri());
    if (!openFolders.add(real)) {
      throw new UserError("%s is a link to a folder that holds it. Remove the link.", base + path);
    }
    Map<String, Entry> entries = new TreeMap<>();
    list(folder, isChosen || takesAll()).forEach(entry -> entries.put(entry.name(), entry));
    if (entries.containsKey(OutputMarkers.PENDING) && !entries.containsKey(OutputMarkers.SUCCESS)) {
      throw new UserError(
          "%s is incomplete, because the bpvol command that writes it was stopped or is still running. Let it finish, or run it again with --overwrite.",
          FileSystems.shown(folder.uri()));
    }
    CommitLog own = CommitLog.in(folder.uri(), entries::get, disk);
    CommitLog log = own == null ? outer : own;
    int before = found.size();
    CommitMarkers markers = new CommitMarkers(entries.values(), disk);
    for (Entry entry : entries.values()) {
      if (!HIDDEN.matcher(entry.name()).matches()) {
        take(entry, path + entry.name(), log, markers, isChosen);
      }
    }
    if (own instanceof CommitLog.Sink sink
        && takesAll()
        && found.size() - before < sink.committed().size()) {
      missingParts.add(base + path + SinkLog.FOLDER);
    }
    openFolders.remove(real);
  }

  /**
   * Returns a folder's entries. If all its subfolders will be visited, they may be listed at once.
   */
  private List<Entry> list(Entry folder, boolean isWhole) throws IOException {
    List<Entry> entries = listedFolders.remove(folder.uri().getPath());
    if (entries == null) {
      entries = disk.list(folder.uri());
      if (isWhole && entries.stream().filter(Entry::isFolder).count() > 1) {
        listedFolders.putAll(disk.listTree(folder.uri()));
      }
    }
    return entries;
  }

  private void take(
      Entry entry, String path, @Nullable CommitLog log, CommitMarkers markers, boolean inChosen)
      throws IOException {
    if (entry.isFolder()) {
      boolean isChosen =
          glob.matches(path) || (inChosen && PARTITION.matcher(entry.name()).matches());
      if (isChosen || glob.mayMatchBelow(path)) {
        visit(entry, path + "/", log, isChosen);
      } else if (inChosen) {
        otherFiles.add(base + path);
      }
    } else if (inChosen || glob.matches(path)) {
      boolean isNamed = !takesAll() && glob.matches(path);
      if (!isLive(entry, base + path, log, markers)) {
        uncommitted.add(base + path);
      } else if (isNamed || DATA_FILE.matcher(entry.name()).matches()) {
        found.add(new Source(base + path, disk, entry, partition(path)));
      } else {
        otherFiles.add(base + path);
      }
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private boolean takesAll() {
    return glob == Glob.FOLDER;
  }

  private static boolean isLive(
      Entry file, String name, @Nullable CommitLog log, CommitMarkers markers) {
    if (log instanceof CommitLog.TableLog table && TableFormat.mayOwn(file.name())) {
      throw new UserError(
          "%s belongs to the %s table %s, and may hold deleted or replaced rows. Give the table's own folder, which is read through its log.",
          name, table.format().title, FileSystems.shown(table.root()));
    }
    return markers.allow(file.name())
        && (!(log instanceof CommitLog.Sink sink) || sink.committed().contains(file.name()));
  }

  private static Map<String, String> partition(String path) {
    Map<String, String> values = new LinkedHashMap<>();
    String[] names = path.split("/", -1);
    for (int i = 0; i < names.length - 1; i++) {
      Matcher pair = PARTITION.matcher(names[i]);
      if (pair.matches()) {
        values.put(
            ExternalCatalogUtils.unescapePathName(pair.group(1)),
            pair.group(2).equals(NULL_PARTITION)
                ? ""
                : ExternalCatalogUtils.unescapePathName(pair.group(2)));
      }
    }
    return values;
  }

  private static void note(Notes notes, List<String> skipped, String reason) {
    if (!skipped.isEmpty()) {
      String more = skipped.size() == 1 ? "" : " and " + (skipped.size() - 1) + " more";
      notes.add("Skipped %s%s: %s.".formatted(skipped.get(0), more, reason));
    }
  }
}
