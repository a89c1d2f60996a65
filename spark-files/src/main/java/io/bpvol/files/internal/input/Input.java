package io.bpvol.files.internal.input;

import io.bpvol.files.internal.cells.FileColumns;
import io.bpvol.files.internal.formats.DataFile;
import io.bpvol.files.internal.formats.FilePass;
import io.bpvol.files.internal.formats.Format;
import io.bpvol.files.internal.formats.Purpose;
import io.bpvol.files.internal.formats.arrow.ArrowFile;
import io.bpvol.files.internal.formats.csv.GridTable;
import io.bpvol.files.internal.formats.csv.Prescans;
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
import java.util.Collection;
import java.util.List;

/** One INPUT, found but not yet read. */
public final class Input {
  private final String name;
  private final Found found;
  private final Engine engine;
  private final Notes notes;

  private Input(String name, Found found, Engine engine, Notes notes) {
    this.name = name;
    this.found = found;
    this.engine = engine;
    this.notes = notes;
  }

  /** Lists the input's files, and opens none. */
  public static Input find(String name, Engine engine, Notes notes) throws IOException {
    Found found = Found.at(name, engine, notes);
    if (found instanceof Found.DataFiles) {
      engine.options().requireNoTimeTravel(name);
    }
    return new Input(name, found, engine, notes);
  }

  /** Returns some of the files, to be read by an engine of their own. */
  public Input only(List<Source> files, Notes otherNotes) {
    return new Input(
        name, new Found.DataFiles(files), engine.sibling(engine.options()), otherNotes);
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
    DataFile first = firstFile();
    FilePass pass = new FilePass(engine, notes);
    if (!first.format().isGrid()) {
      List<Source> files = filled();
      return SparkFiles.read(
          first,
          files.stream().map(file -> labelled(file, files.size(), options, purpose)).toList(),
          pass);
    }
    return GridTable.read(
        new Prescans(options, purpose, pass, file -> unpacked(file, first, options)).of(filled()),
        (file, files) -> labelled(file, files, options, purpose),
        engine,
        notes);
  }

  public boolean mayHaveSheets() throws IOException {
    return quietly(filled()).stream()
        .anyMatch(file -> file.format() == Format.ZIP || file.format() == Format.OLD_WORKBOOK);
  }

  private List<Source> filled() {
    return files().stream().filter(file -> file.size() > 0).toList();
  }

  /** Returns the file whose format the others must have. */
  private DataFile firstFile() throws IOException {
    if (files().isEmpty()) {
      throw Found.nothingAt(name);
    }
    if (isEmpty()) {
      throw new UserError("%s is empty. Export it again.", name);
    }
    for (Source source : filled()) {
      for (DataFile file : quietly(List.of(source))) {
        if (!file.isMisnamed() || !engine.options().ignoresCorruptFiles()) {
          return file;
        }
      }
    }
    throw FilePass.nothingReadable(name);
  }

  /** Looks at files without a warning, which the pass that reads them will give. */
  private Collection<DataFile> quietly(List<Source> files) throws IOException {
    return new FilePass(engine, warning -> {})
        .run(files, 0, (file, index) -> DataFile.of(file))
        .values();
  }

  /** Returns one of so many files with the columns that name it. */
  private static Source labelled(Source file, int files, Options options, Purpose purpose) {
    // Among several files, messages name the one that a smile is in.
    Source named =
        purpose != Purpose.READ && (options.needsFileName() || files > 1)
            ? file.withColumn(FileColumns.FILE, FileColumns.bareName(file.name()))
            : file;
    return options.fillsDown() ? named.withColumn(FileColumns.SOURCE, file.name()) : named;
  }

  /** Returns the members of an archive, or the tables of another format as CSV. */
  private List<Source> unpacked(DataFile file, DataFile first, Options options) throws IOException {
    Source source = file.source();
    if (!file.format().isGrid()) {
      throw source.origin() == Source.Origin.MEMBER
          ? new UserError(
              "%s is %s, which is not read from an archive. Unpack it first.",
              source.name(), file.format())
          : first.unlike(file);
    }
    return new FilePass(engine, notes)
        .run(List.of(source), 0, (same, index) -> converted(file, options))
        .getOrDefault(source, List.of());
  }

  private List<Source> converted(DataFile file, Options options) throws IOException {
    Source source = file.source();
    if (file.format() == Format.JSON_DOCUMENT) {
      return List.of(
          source.converted(
              Source.Origin.RECORDS, JsonDocument.toCsv(source, options.sheet(), notes)));
    }
    if (file.format() == Format.ARROW) {
      return List.of(source.converted(Source.Origin.RECORDS, ArrowFile.toCsv(file)));
    }
    List<Source> members = file.format() == Format.ZIP ? Archive.members(file, notes) : List.of();
    return members.isEmpty() ? Workbook.toCsv(file, options.sheet(), notes) : members;
  }
}
