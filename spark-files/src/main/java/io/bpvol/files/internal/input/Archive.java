package io.bpvol.files.internal.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.bpvol.files.internal.formats.DataFile;
import io.bpvol.files.internal.formats.text.CsvText;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.storage.FileError;
import io.bpvol.files.internal.storage.Found;
import io.bpvol.files.internal.storage.Limits;
import io.bpvol.files.internal.storage.Source;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.apache.commons.io.IOUtils;

/** The files in a zip archive. They are kept in memory, so no name in it ever becomes a path. */
final class Archive {
  private static final String SUGGESTION = "Unpack it first.";

  private Archive() {}

  /** In the order of their names; none if the archive is an .xlsx workbook. */
  static List<Source> members(DataFile file, Notes notes) throws IOException {
    Source source = file.source();
    Limits.require(
        source.size(),
        Limits.ZIP_BYTES,
        source,
        "it",
        "Unpack it, or save a workbook's sheet as CSV.");
    try {
      return file.asLocalFile(
          path -> {
            try (ZipFile zip = new ZipFile(path.toFile(), ISO_8859_1)) {
              return zip.stream()
                      .anyMatch(
                          entry -> entry.getName().matches("\\[Content_Types].xml|xl/.*\\.xml"))
                  ? List.of()
                  : members(zip, source, notes);
            }
          });
    } catch (ZipException | EOFException e) {
      throw FileError.damaged(
          "%s is not a readable .xlsx workbook or zip file (%s). Fetch or save it again, without a password.",
          source.name(), e.getMessage());
    }
  }

  private static List<Source> members(ZipFile zip, Source source, Notes notes) throws IOException {
    if (source.origin() == Source.Origin.MEMBER) {
      throw new UserError(
          "%s is an archive in an archive, and the limit is one level. %s",
          source.name(), SUGGESTION);
    }
    if (zip.size() > Limits.ZIP_MEMBERS) {
      throw new UserError(
          "%s has %d members, and the limit is %d. %s",
          source.name(), zip.size(), Limits.ZIP_MEMBERS, SUGGESTION);
    }
    Limits.require(
        (long) zip.stream().mapToDouble(ZipEntry::getSize).sum(),
        Limits.UNPACKED_BYTES,
        source,
        "unpacked, it",
        SUGGESTION);
    List<Source> members = new ArrayList<>();
    for (ZipEntry entry : zip.stream().sorted(Comparator.comparing(ZipEntry::getName)).toList()) {
      String name = entry.getName();
      if (entry.isDirectory()
          || entry.getSize() == 0
          || name.matches("(?s)(.*/)?([_~]|\\.[^./]).*")) {
        continue;
      }
      if (Found.isNamedAsData(name)
          && !name.matches("(?is)(.*/)?(readme|licen[cs]e|disclaimer)[^/]*")) {
        members.add(source.member(name, repacked(zip, entry)));
      } else {
        notes.add(
            "Skipped %s in %s: not named as data.".formatted(Notes.quote(name), source.name()));
      }
    }
    if (members.isEmpty()) {
      throw new UserError("%s holds no data file. Check the download.", source.name());
    }
    return members;
  }

  /** No more is unpacked than the archive declares. */
  private static byte[] repacked(ZipFile zip, ZipEntry entry) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32());
        OutputStream out = entry.getName().endsWith(".gz") ? bytes : CsvText.packer(bytes)) {
      if (IOUtils.copyLarge(in, out, 0, entry.getSize() + 1) != entry.getSize()
          || in.getChecksum().getValue() != entry.getCrc()) {
        throw new ZipException(entry.getName() + " is damaged");
      }
    }
    return bytes.toByteArray();
  }
}
