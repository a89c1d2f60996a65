package io.bpvol.files.internal.formats.workbook;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.dhatim.fastexcel.reader.CellAddress;

/** Reads a sheet's merged cells, which follow its rows in the file and which fastexcel skips. */
final class XlsxMerges {
  private XlsxMerges() {}

  static List<MergedCells.Range> of(Path workbook, String sheetId) throws IOException {
    List<MergedCells.Range> ranges = new ArrayList<>();
    try (ZipFile zip = new ZipFile(workbook.toFile())) {
      List<String> parts = new ArrayList<>();
      forEach(
          zip,
          "xl/_rels/workbook.xml.rels",
          "Relationship",
          tag -> {
            if (sheetId.equals(tag.getAttributeValue(null, "Id"))) {
              parts.add(tag.getAttributeValue(null, "Target").replaceFirst("^(/?xl/)?", "xl/"));
            }
          });
      for (String part : parts) {
        forEach(
            zip,
            part,
            "mergeCell",
            tag -> {
              String[] corners = tag.getAttributeValue(null, "ref").split(":", -1);
              CellAddress first = new CellAddress(corners[0]);
              int lastRow = new CellAddress(corners[corners.length - 1]).getRow();
              ranges.add(new MergedCells.Range(first.getColumn(), first.getRow() + 1, lastRow + 1));
            });
      }
    } catch (XMLStreamException e) {
      throw new IOException(e);
    }
    return ranges;
  }

  private static void forEach(
      ZipFile zip, String part, String tag, Consumer<XMLStreamReader> action)
      throws IOException, XMLStreamException {
    ZipEntry entry = zip.getEntry(part);
    if (entry == null) {
      return;
    }
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    try (InputStream in = zip.getInputStream(entry)) {
      for (XMLStreamReader xml = factory.createXMLStreamReader(in); xml.hasNext(); ) {
        if (xml.next() == XMLStreamReader.START_ELEMENT && xml.getLocalName().equals(tag)) {
          action.accept(xml);
        }
      }
    }
  }
}
