package io.bpvol.files.internal.formats.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bpvol.files.internal.formats.DataFile;
import io.bpvol.files.internal.formats.FilePass;
import io.bpvol.files.internal.formats.Format;
import io.bpvol.files.internal.formats.Purpose;
import io.bpvol.files.internal.options.Options;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.files.internal.storage.Source;
import java.io.IOException;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs the {@link CsvPrescan} of an input's files, and of the tables inside those of other formats.
 */
public record Prescans(Options options, Purpose purpose, FilePass pass, Unpacking unpacking) {
  /** Finds the files or tables inside a file that is not CSV. It runs on the driver. */
  public interface Unpacking {
    List<Source> of(DataFile file) throws IOException;
  }

  /** Returns a prescan for each table, in order. */
  public List<Prescan> of(List<Source> files) throws IOException {
    List<Prescan> prescans = of(files, 0, 1);
    if (prescans.isEmpty()) {
      throw FilePass.nothingReadable(files.get(0).name());
    }
    return prescans;
  }

  /** The files together are one of so many parts of the input, and get its share of the sample. */
  private List<Prescan> of(List<Source> files, int part, int parts) throws IOException {
    Charset charset = options.charset();
    Scan scan =
        new Scan(
            charset == null ? null : charset.name(),
            options.separator(),
            options.noHeader(),
            part * files.size(),
            parts * files.size(),
            purpose,
            options.has(Setting.DECIMAL),
            options.has(Setting.DATE_FORMAT));
    List<Prescan> prescans = new ArrayList<>();
    for (ScannedFile found :
        pass.run(files, files.stream().mapToLong(Source::size).sum(), scan).values()) {
      if (found.prescan() != null) {
        prescans.add(found.prescan());
        continue;
      }
      List<Source> inner = new ArrayList<>();
      for (Source source : unpacking.of(found.file())) {
        inner.add(source.sharedWith(pass.engine()));
      }
      prescans.addAll(of(inner, found.part(), scan.parts()));
    }
    return prescans;
  }

  /** A file with its prescan, which only CSV has. */
  private record ScannedFile(DataFile file, int part, @Nullable Prescan prescan)
      implements Serializable {}

  private record Scan(
      @Nullable String encoding,
      @Nullable Character separator,
      boolean noHeader,
      int firstPart,
      int parts,
      Purpose purpose,
      boolean knowsDecimal,
      boolean knowsDates)
      implements FilePass.Visit<ScannedFile> {
    @Override
    public ScannedFile of(Source source, int index) throws IOException {
      return source.buffered(() -> of(DataFile.of(source), firstPart + index));
    }

    private ScannedFile of(DataFile file, int part) throws IOException {
      if (file.format() != Format.CSV) {
        return new ScannedFile(file, part, null);
      }
      var task = new CsvPrescan.Task(layout(file), part, parts, purpose, knowsDecimal, knowsDates);
      return new ScannedFile(file, part, CsvPrescan.prescan(task));
    }

    private Layout layout(DataFile file) throws IOException {
      TextFile converted = new TextFile(file.source(), UTF_8.name(), 0, true);
      return switch (file.source().origin()) {
        case RECORDS -> Layout.ofRecords(converted);
        case SHEET -> Layout.of(converted, ',', noHeader, false);
        case FILE, MEMBER ->
            Layout.of(TextFile.of(file, encoding), separator, noHeader, purpose != Purpose.READ);
      };
    }
  }
}
