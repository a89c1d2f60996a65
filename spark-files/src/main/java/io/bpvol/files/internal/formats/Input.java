package io.bpvol.files.internal.formats;

import io.bpvol.files.internal.cells.FileColumns;
import io.bpvol.files.internal.formats.arrow.ArrowFile;
import io.bpvol.files.internal.formats.csv.GridTable;
import io.bpvol.files.internal.formats.json.JsonDocument;
import io.bpvol.files.internal.formats.spark.Connector;
import io.bpvol.files.internal.formats.spark.SparkFiles;
import io.bpvol.files.internal.formats.workbook.Workbook;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.options.Options;
import io.bpvol.files.internal.session.Engine;
import io.bpvol.files.internal.storage.Found;
import io.bpvol.files.internal.storage.Source;
import io.bpvol.files.internal.table.Table;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One INPUT, found but not yet read. */
public final class Input {
  private final String name;
  private final Found found;
  private final Engine engine;
  private final Notes notes;
  private @Nullable List<DataFile> sniffed;

  private Input(String name, Found found, Engine engine, Notes notes) {
    this.name = name;
    this.found = found;
    this.engine = engine;
    this.notes = notes;
  }

  /** Lists the input's files, and opens none. */
  public static Input find(String name, Engine engine, Notes notes) throws IOException {
    return new Input(name, Found.at(name, engine, notes), engine, notes);
  }

  /** Returns some of the files, to be read by an engine of their own. */
  public Input only(List<Source> files, Notes otherNotes) {
    return new Input(name, new Found.DataFiles(files), engine.sibling(), otherNotes);
  }

  /** Returns the files; none for a table that has a log. */
  public List<Source> files() {
    return found instanceof Found.DataFiles some ? some.files() : List.of();
  }

  /** Returns whether there is no file with any content. */
  public boolean isEmpty() {
    return found instanceof Found.DataFiles && files().stream().allMatch(file -> file.size() == 0);
  }

  public Engine engine() {
    return engine;
  }

  /** Its files, or the folder of a table that has a log. */
  public List<URI> places() {
    return found instanceof Found.LoggedTable table
        ? List.of(table.root())
        : files().stream().map(Source::uri).toList();
  }

  public Table read(Options options, Purpose purpose) throws IOException {
    if (found instanceof Found.LoggedTable table) {
      return Connector.read(table, engine, options.needsFileName());
    }
    List<DataFile> files = sniffed();
    boolean isGrid = files.get(0).format().isGrid();
    List<DataFile> read = isGrid ? asText(files, options) : files;
    // Among several files, messages name the one that a smile is in.
    if (purpose != Purpose.READ && (options.needsFileName() || read.size() > 1)) {
      read = read.stream().map(DataFile::withItsName).toList();
    }
    if (options.fillsDown()) {
      read =
          read.stream()
              .map(file -> file.withColumn(FileColumns.SOURCE, file.source().name()))
              .toList();
    }
    return isGrid
        ? GridTable.read(read, options, purpose, engine, notes)
        : SparkFiles.read(read, engine, notes);
  }

  private List<DataFile> sniffed() throws IOException {
    if (found instanceof Found.DataFiles && files().isEmpty()) {
      throw Found.nothingAt(name);
    }
    if (sniffed == null) {
      sniffed = files().isEmpty() ? List.of() : sniff(name, files());
    }
    return sniffed;
  }

  private List<DataFile> asText(List<DataFile> some, Options options) throws IOException {
    List<DataFile> texts = new ArrayList<>();
    for (DataFile file : some) {
      texts.addAll(asText(file, options));
    }
    return texts;
  }

  private List<DataFile> asText(DataFile file, Options options) throws IOException {
    Source source = file.source();
    List<Source> members = file.format() == Format.ZIP ? Archive.members(file, notes) : List.of();
    if (!members.isEmpty()) {
      return asText(sniff(source.name(), members), options);
    }
    return switch (file.format()) {
      case CSV -> List.of(file);
      case ZIP, OLD_WORKBOOK ->
          Workbook.toCsv(file, options.sheet(), notes).stream().map(DataFile::converted).toList();
      case JSON_DOCUMENT ->
          List.of(DataFile.converted(source.withContent(JsonDocument.toCsv(source, notes))));
      case ARROW -> List.of(DataFile.converted(source.withContent(ArrowFile.toCsv(file))));
      case JSON, PARQUET, ORC ->
          throw new UserError(
              "%s is %s, which is not read from an archive. Unpack it first.",
              source.name(), file.format());
    };
  }

  private static List<DataFile> sniff(String name, List<Source> sources) throws IOException {
    List<DataFile> files = new ArrayList<>();
    for (Source source : sources) {
      if (source.size() > 0) {
        files.add(DataFile.of(source));
        requireAlike(files.get(0), files.get(files.size() - 1));
      }
    }
    if (files.isEmpty()) {
      throw new UserError("%s is empty. Export it again.", name);
    }
    return files;
  }

  private static void requireAlike(DataFile first, DataFile other) {
    if (other.format() != first.format() && !(other.format().isGrid() && first.format().isGrid())) {
      throw new UserError(
          "%s is %s but %s is %s. Name files of one format, with a glob such as '*.csv'.",
          first.source().name(), first.format(), other.source().name(), other.format());
    }
  }

  public boolean mayHaveSheets() throws IOException {
    return sniffed().stream()
        .anyMatch(file -> file.format() == Format.ZIP || file.format() == Format.OLD_WORKBOOK);
  }
}
