package io.bpvol.files.internal.formats;

import io.bpvol.files.internal.formats.csv.GridTable;
import io.bpvol.files.internal.formats.spark.SparkTable;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.options.Options;
import io.bpvol.files.internal.session.Engine;
import io.bpvol.files.internal.storage.Source;
import io.bpvol.files.internal.storage.Sources;
import io.bpvol.files.internal.table.Table;
import java.io.IOException;
import java.util.List;

/** The files of one INPUT, found but not yet read. */
public final class Input {
  private final String name;
  private final List<Source> files;
  private final Format format;
  private final Options options;

  private Input(String name, List<Source> files, Format format, Options options) {
    this.name = name;
    this.files = files;
    this.format = format;
    this.options = options;
  }

  public static Input find(String name, Options options) throws IOException {
    List<Source> files = Sources.find(name).stream().filter(file -> file.size() > 0).toList();
    if (files.isEmpty()) {
      throw new UserError("%s is empty. Export it again.", name);
    }
    Format format = Format.of(files.get(0));
    for (Source file : files) {
      Format other = Format.of(file);
      if (other != format && !(other.isGrid() && format.isGrid())) {
        throw new UserError(
            "%s is %s but %s is %s. Name files of one format, with a glob such as '*.csv'.",
            files.get(0).name(), format, file.name(), other);
      }
    }
    return new Input(name, files, format, options);
  }

  public Table read(Engine engine, Notes notes) throws IOException {
    return format.isGrid()
        ? GridTable.read(files, options, engine, notes)
        : SparkTable.read(name, files, format, engine);
  }
}
