package io.bpvol.cli.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.poi.hssf.usermodel.HSSFCell;
import org.apache.poi.hssf.usermodel.HSSFRow;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.FormulaError;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** JSON, odd workbooks and archives. A call at the money for 1 has a vol of the root of 2 pi. */
class OtherFormatsTest {
  private static final String CSV = "price,f,k,t\n1,5,5,1\n";
  private static final String RECORD = "{\"price\":1,\"f\":5,\"k\":5,\"t\":1}";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'columns':['price','f','k','t'],'index':[0,1],'data':[[1,5,5,1],[1,5,5,1]]}",
        "{'0':@,'1':@}",
        "{'data': [\n@,\n@\n]}",
        "[{'t':1,'forward':5,'calls':[{'k':5,'price':1}],'puts':[{'k':5,'price':1}]}]",
        "[{'k':5,'f':5,'t':1,'call':{'price':1},'put':{'price':1}}]",
        "{'price':[1,1],'f':[5,5],'k':[5,5],'t':[1,1]}",
        "{'schema':{'fields':[{'name':'a'},{'name':'b'},{'name':'c'}]},'data':[@,@]}",
        "{\n 'chain': [{\n 'calls': [@],\n 'puts': [@]\n }]\n}",
        "{'records':[{'k':5,'f':5,'t':1,'CE':{'price':1},'PE':{'price':1}}]}"
      })
  void findsTheTableInAJsonDocument(String json) throws IOException {
    assertVols(write("q.json", json.replace('\'', '"').replace("@", RECORD).getBytes(UTF_8)), 2);
  }

  @Test
  void arraysAndFilesOfLinesShareAFolderAndKeepTheirOrder() throws IOException {
    List<String> files =
        List.of(
            "[\n{'id':1},\n{'id':2}\n]",
            "{'id':3}\n{'id':4,'more':{'a':1}}\n",
            "[{'id':5,'more':1}]",
            "[{'id':6},{'id':7}]\n[{'id':8}]\n");
    for (String json : files) {
      write(files.indexOf(json) + ".json", json.replace('\'', '"').getBytes(UTF_8));
    }
    assertThat(Run.sql("FROM q", "-t", "q=" + folder).numbers("id"))
        .containsExactly(1, 2, 3, 4, 5, 6, 7, 8);
  }

  @Test
  void everyRecordOfADocumentIsARow() throws IOException {
    String json =
        "{'data':[{'name':'%','n':'bp'},{'name':'A','n':1},{},{'name':'SUM'},{'name':'Source: us'}]}";
    Run run =
        Run.sql(
            "SELECT count(*) n FROM q",
            "-t",
            "q=" + write("q.json", json.replace('\'', '"').getBytes(UTF_8)));
    assertThat(run.numbers("n")).containsExactly(5);
  }

  @Test
  void keepsBothColumnsOfOneNameInJson() throws IOException {
    String json = "{'columns':['bid','strike','bid'],'data':[[3,4,1]]}".replace('\'', '"');
    Run run = Run.sql("SELECT * FROM q", "-t", "q=" + write("q.json", json.getBytes(UTF_8)));
    assertThat(run.rows().get(1)).containsExactly("3", "4", "1");
  }

  @Test
  void readsAWorkbookWithoutStyles() throws IOException {
    String names =
        Stream.of("price_x000D_", "f", "k", "t")
            .map("<c t='inlineStr'><is><t>%s</t></is></c>"::formatted)
            .collect(Collectors.joining());
    String quote = "<row><c><v>%s</v></c><c><v>5</v></c><c><v>5</v></c><c><v>1</v></c></row>";
    Map<String, byte[]> parts =
        Map.of(
            "[Content_Types].xml",
            "<Types/>".getBytes(UTF_8),
            "xl/workbook.xml",
            "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'><sheets><sheet name='q' r:id='1'/></sheets></workbook>"
                .getBytes(UTF_8),
            "xl/_rels/workbook.xml.rels",
            "<Relationships><Relationship Id='1' Target='q.xml'/></Relationships>".getBytes(UTF_8),
            "xl/q.xml",
            "<worksheet><sheetData><row>%s</row>%s%s</sheetData></worksheet>"
                .formatted(names, quote.formatted("1"), quote.formatted("1e400"))
                .getBytes(UTF_8));
    assertVols(write("q.xlsx", zip(parts)), 1);
  }

  @Test
  void anOldWorkbookMayHaveBareUnitsAndAFeedsErrors() throws IOException {
    try (HSSFWorkbook book = new HSSFWorkbook()) {
      CellStyle dollars = book.createCellStyle();
      dollars.setDataFormat(book.createDataFormat().getFormat("#,##0.00 USD"));
      HSSFSheet sheet = book.createSheet();
      List<String> names = List.of("price", "f", "k", "t");
      HSSFRow header = sheet.createRow(0);
      List<HSSFRow> quotes = List.of(sheet.createRow(1), sheet.createRow(2));
      for (int i = 0; i < names.size(); i++) {
        header.createCell(i).setCellValue(names.get(i));
        for (HSSFRow quote : quotes) {
          quote.createCell(i).setCellValue(1);
          quote.getCell(i).setCellStyle(dollars);
        }
      }
      HSSFCell waiting = quotes.get(1).getCell(0);
      waiting.setCellFormula("NA()");
      waiting.setCellErrorValue(FormulaError.NA);
      Path file = folder.resolve("q.xls");
      book.write(file.toFile());
      // POI cannot write #GETTING_DATA, whose code follows that of #N/A.
      String bytes = Files.readString(file, ISO_8859_1);
      String cachedError = "\2\0%s\0\0\0\u00ff\u00ff";
      assertThat(bytes).containsOnlyOnce(cachedError.formatted("*"));
      Files.writeString(
          file, bytes.replace(cachedError.formatted("*"), cachedError.formatted("+")), ISO_8859_1);
      assertVols(file, 1);
    }
  }

  @Test
  void aWorkbookOfTwoSheetsIsNotSkippedAsCorrupt() throws IOException {
    try (HSSFWorkbook book = new HSSFWorkbook()) {
      for (HSSFSheet sheet : List.of(book.createSheet(), book.createSheet())) {
        HSSFRow header = sheet.createRow(0);
        header.createCell(0).setCellValue("price");
        header.createCell(1).setCellValue("strike");
      }
      book.write(folder.resolve("b.xls").toFile());
    }
    write("a.csv", CSV.getBytes(UTF_8));
    assertThatThrownBy(
            () ->
                Run.spark()
                    .read()
                    .format("bpvol")
                    .option("ignoreCorruptFiles", true)
                    .load(folder.toString()))
        .hasMessageContaining("several sheets");
  }

  @Test
  void readsEachDataFileOfAnArchiveAndSkipsTheRest() throws IOException {
    Map<String, byte[]> members =
        Map.of(
            "a.csv",
            CSV.getBytes(UTF_8),
            "../b.jsonl",
            RECORD.getBytes(UTF_8),
            "d/c.jsonl",
            (RECORD + "\n" + RECORD).getBytes(UTF_8),
            "notes.pdf",
            new byte[9],
            "__MACOSX/._a.csv",
            new byte[9]);
    assertVols(write("q.zip", zip(members)), 4);
  }

  @Test
  void rejectsWhatIsPastALimitOrDamaged() throws IOException {
    rejects(("{\"a\":".repeat(65) + "1" + "}".repeat(65)).getBytes(UTF_8), "limit of 64 levels");
    rejects(("{\"a\":[" + RECORD).getBytes(UTF_8), "not valid JSON");
    rejects(zip(Map.of("in.zip", zip(Map.of("a.csv", CSV.getBytes(UTF_8))))), "one level");
    rejects(
        zip(
            IntStream.rangeClosed(0, 1000)
                .boxed()
                .collect(Collectors.toMap(i -> i + ".csv", i -> new byte[1]))),
        "the limit is 1000");
    rejects(zip(Map.of("a.parquet", "PAR1".getBytes(UTF_8))), "Unpack it first");
    rejects("ARROW1\0\0 and no more".getBytes(UTF_8), "not a readable Arrow file");
  }

  @ParameterizedTest
  @CsvSource({"7b2261223a5b, 50", "d0cf11e0a1b11ae1, 50", "504b0304, 200", "4152524f57310000, 200"})
  void rejectsAFileJustPastItsSize(String head, long mebibytes) throws IOException {
    Path file = write("big", HexFormat.of().parseHex(head));
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength((mebibytes << 20) + 1);
    }
    Run.invert(file, "").assertRejected("limit of " + mebibytes + " MiB");
  }

  private void rejects(byte[] bytes, String words) throws IOException {
    Run.invert(write("bad", bytes), "").assertRejected(words);
  }

  private static void assertVols(Path file, int rows) {
    Run run = Run.invert(file, "--unit price");
    assertThat(run.okVols())
        .as(run.err())
        .hasSize(rows)
        .allSatisfy(vol -> assertThat(vol).isCloseTo(Math.sqrt(2 * Math.PI), within(1e-14)));
  }

  private Path write(String name, byte[] bytes) throws IOException {
    return Files.write(folder.resolve(name), bytes);
  }

  private static byte[] zip(Map<String, byte[]> members) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (var member : members.entrySet()) {
        zip.putNextEntry(new ZipEntry(member.getKey()));
        zip.write(member.getValue());
      }
    }
    return bytes.toByteArray();
  }
}
