package io.bpvol.files.internal.formats;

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

/** One INPUT, found but not yet read. */
public final class Input {
  private final Found found;
  private final List<DataFile> files;
  private final Options options;
  private final Engine engine;
  private final Notes notes;

  private Input(Found found, List<DataFile> files, Options options, Engine engine, Notes notes) {
    this.found = found;
    this.files = files;
    this.options = options;
    this.engine = engine;
    this.notes = notes;
  }

  public static Input find(String name, Options options, Engine engine, Notes notes)
      throws IOException {
    Found found = Found.at(name, engine, notes);
    List<DataFile> files =
        found instanceof Found.DataFiles some ? sniff(name, some.files()) : List.of();
    return new Input(found, files, options, engine, notes);
  }

  public Engine engine() {
    return engine;
  }

  /** Its files, or the folder of a table that has a log. */
  public List<URI> places() {
    return found instanceof Found.LoggedTable table
        ? List.of(table.root())
        : files.stream().map(file -> file.source().uri()).toList();
  }

  /** With {@code willBeTyped}, the pass that checks a text file also profiles all its cells. */
  public Table read(boolean willBeTyped) throws IOException {
    if (found instanceof Found.LoggedTable table) {
      return Connector.read(table, engine);
    }
    return files.get(0).format().isGrid()
        ? GridTable.read(asText(files), options, willBeTyped, engine, notes)
        : SparkFiles.read(files, engine, notes);
  }

  private List<DataFile> asText(List<DataFile> some) throws IOException {
    List<DataFile> texts = new ArrayList<>();
    for (DataFile file : some) {
      texts.addAll(asText(file));
    }
    return texts;
  }

  private List<DataFile> asText(DataFile file) throws IOException {
    Source source = file.source();
    List<Source> members = file.format() == Format.ZIP ? Archive.members(file, notes) : List.of();
    if (!members.isEmpty()) {
      return asText(sniff(source.name(), members));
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

  public boolean mayHaveSheets() {
    return files.stream()
        .anyMatch(file -> file.format() == Format.ZIP || file.format() == Format.OLD_WORKBOOK);
  }
}
