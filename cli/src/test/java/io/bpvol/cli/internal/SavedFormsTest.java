package io.bpvol.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** One table, saved in many ways, must give one set of vols or a message that says why not. */
class SavedFormsTest {
  private static final String HEADER = "desk,price,fwd,strike,as_of,expiry,type\n";
  private static final String FIRST = "Société,0.004,0.03,0,2021-03-15,2022-03-15,put\n";
  private static final String SECOND = "B,1,-1000.5,-1000.5,2021-03-15,2022-03-15,call\n";
  private static final String CLEAN = HEADER + FIRST + SECOND;
  private static final String EUROPEAN = CLEAN.replace(',', ';').replace('.', ',');

  /** From mpmath. */
  private static final double[] VOLS = {0.03571908972742099, 2.5066282746310007};

  @TempDir Path folder;

  static Stream<Arguments> ordinary() throws IOException {
    return Stream.of(
        text("clean", CLEAN),
        text("mark", "\ufeff" + CLEAN),
        arguments("UTF-16 with tabs", ("\ufeff" + CLEAN.replace(',', '\t')).getBytes(UTF_16LE), ""),
        arguments("UTF-16 unmarked", CLEAN.getBytes(UTF_16BE), ""),
        arguments("windows-1252", CLEAN.getBytes("windows-1252"), ""),
        arguments(
            "GBK", CLEAN.replace(',', '|').replace("\nB", "\n東").getBytes("GBK"), "--encoding GBK"),
        arguments("gzip", gzip(CLEAN), ""),
        text("CRLF", CLEAN.replace("\n", "\r\n")),
        text("CR, and none at the end", CLEAN.strip().replace("\n", "\r")),
        text("bars", CLEAN.replace(',', '|')),
        text("sep line", "sep=^\n" + CLEAN.replace(',', '^')),
        text("decimal commas", EUROPEAN.replace("1000", "1.000")),
        text(
            "quoted decimal commas",
            EUROPEAN.replace(";", "\",\"").replaceAll("(?m)^(.+)$", "\"$1\"")),
        text("thousands and brackets", CLEAN.replace("-1000.5", "\"($1,000.50)\"")),
        text("percent", CLEAN.replace("0.004,0.03", "0.4%,3%")),
        text("space after separator", CLEAN.replace(",", ", ")),
        text("separator at the end", CLEAN.replace("\n", ",\n")),
        text("titles", "Vols, by desk\n\nExported,2021-03-15,,,,,\n,Quote,,,Dates,,\n" + CLEAN),
        text("units row", HEADER + ",$,-,-,,,\n" + FIRST + SECOND),
        text("units row of dashes", HEADER + ",-,-,-,,,\n" + FIRST + SECOND),
        text("empty rows", HEADER + "\n" + FIRST + ",,,,,,\n  \n" + SECOND + "\n"),
        text(
            "footers",
            CLEAN + "Total,1.004,,,,,\n\"Downloaded on 15 March, 2021\"\nSource: us,,,,,,\n"),
        text("line break in a cell", CLEAN.replace("\nB", "\n\"B\r\n\"\"2\"\",\"")),
        text("quote inside a cell", CLEAN.replace("\nB", "\n5\" B")),
        text(
            "headers in words",
            CLEAN.replace(
                HEADER, "desk, Option Price ,Fwd. Rate,Strike ($),As Of,EXPIRY,Put/Call\n")),
        text("types as 1.0", CLEAN.replace("put", "-1.0").replace("call", "1.0")),
        text("types under any name", CLEAN.replace("type", "x")),
        text(
            "compact dates and serials",
            CLEAN.replace("2021-03-15", "20210315").replace("2022-03-15", "44635")),
        text(
            "day first",
            CLEAN.replace("2021-03-15", "15/03/2021").replace("2022-03-15", "15-Mar-2022")),
        text(
            "settled by the other column",
            CLEAN
                .replace("2021-03-15", "03/01/2020")
                .replace("2022-03-15", "03/01/2021")
                .replace("desk", "d")
                .replace("\nB", "\n03/15/2020")),
        text("tenors", CLEAN.replace("2022-03-15", "12M")),
        arguments(
            "no header",
            (FIRST + SECOND).getBytes(UTF_8),
            "--no-header --price _c1 --fwd _c2 --strike _c3 --t 1"),
        arguments(
            "repeated headers",
            CLEAN.replace("fwd", "price").getBytes(UTF_8),
            "--price price --fwd price_2"),
        text(
            "JSON Lines",
            """
            {"desk": "Société", "price": 0.004, "fwd": 0.03, "strike": 0, "t": 1, "type": "put"}
            {"type": "call", "desk": "B", "price": "1", "fwd": -1000.5, "strike": -1000.5, "t": 1.0}
            """),
        arguments("workbook", workbook("Notes", "Quotes"), ""),
        arguments("chosen sheet", workbook("Monday", "Tuesday"), "--sheet 2"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("ordinary")
  void givesTheSameVols(String kind, byte[] content, String flags) throws IOException {
    Run run =
        Run.invert(
            Files.write(folder.resolve("q [1]: é.CSV"), content), flags + " --solver precise");
    assertThat(run.numbers("normal_vol")).as(run.err()).containsExactly(VOLS);
    assertThat(run.rows().get(1).get(0)).isEqualTo("Société");
  }

  static Stream<Arguments> rejected() throws IOException {
    return Stream.of(
        rejection(CLEAN.replace("2021-03-15", "03/04/2021"), "--date-format day-first"),
        rejection("price;fwd;strike;t\n1.250;2;2;1\n", "--decimal"),
        rejection(HEADER + FIRST + "\"" + SECOND + FIRST, "line 3, opens a quote"),
        rejection(HEADER + "\"" + FIRST + "\"B\"" + SECOND.substring(1), "line 2, opens a quote"),
        rejection(CLEAN + "x".repeat(5 << 20), "line 4, is longer than the limit"),
        rejection("x,".repeat(5000), "more than 4096 columns"),
        rejection(FIRST + SECOND, "--no-header"),
        rejection("", "is empty"),
        rejection(CLEAN.replace("desk", "premium"), "'premium' and 'price' could each be price"),
        rejection("<html><table>", "is not a table"),
        rejection("PK\3\4 cut short", "not a readable .xlsx"),
        arguments(
            CLEAN.replace("Société", "Москва").getBytes(Charset.forName("windows-1251")),
            "--encoding"),
        arguments(Arrays.copyOf(gzip(CLEAN + "1,2,3\n".repeat(999)), 120), "gzip"),
        arguments(
            (CLEAN + "\u00c3\u00a9" + SECOND).getBytes(Charset.forName("windows-1252")),
            "line 2, is not UTF-8, though"),
        arguments(workbook("Monday", "Tuesday"), "--sheet"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("rejected")
  void namesTheCauseAndTheFix(byte[] content, String message) throws IOException {
    Run.invert(Files.write(folder.resolve("q.csv"), content), "").assertRejected(message);
  }

  @Test
  void aLateRowSettlesWhatTheSampleCannot() throws IOException {
    String rows =
        "\"1,000\",2,2,01/03/2020,01/03/2021\n".repeat(3000)
            + "\"1,0\",2,2,15/03/2020,15/03/2021\n";
    Run run =
        Run.invert(
            Files.writeString(folder.resolve("q.csv"), "price,fwd,strike,date,expiry\n" + rows),
            "");
    assertThat(run.numbers("normal_vol"))
        .hasSize(3001)
        .containsOnly(new double[] {VOLS[1]}, within(1e-15));
  }

  @Test
  void aFoldersFilesAreMatchedByName() throws IOException {
    Files.writeString(folder.resolve("a.csv"), HEADER + FIRST);
    Files.writeString(
        folder.resolve("b.csv"),
        "TYPE;expiry;as_of;strike;fwd;Price;extra\ncall;1Y;2021-03-15;5;5;1;x\n");
    Files.writeString(folder.resolve("_SUCCESS"), "not data");
    Files.writeString(folder.resolve("README.md"), "not data");
    for (Path input : List.of(folder, folder.resolve("*.csv"))) {
      Run run = Run.invert(input, "--solver precise");
      assertThat(run.numbers("normal_vol")).containsExactly(VOLS);
      assertThat(run.column("extra")).containsExactly("", "x");
    }
  }

  @Test
  void sqlReadsFilesTheSameWay() throws IOException {
    String text =
        "Title\n"
            + EUROPEAN
                .replace("Société", "007")
                .replace("\nB", "\n12")
                .replace("2021-03-15", "15.03.2021");
    Run run =
        Run.sql(
            "SELECT desk, typeof(price) p, typeof(as_of) d, normal_vol(price, fwd, strike, year_fraction(as_of, expiry), type, 1, 'precise') v FROM q",
            "-t",
            "q=" + Files.write(folder.resolve("q.txt"), text.getBytes(UTF_16LE)));
    assertThat(run.numbers("v")).containsExactly(VOLS);
    assertThat(run.rows().get(1)).startsWith("007", "double", "date");
  }

  private static Arguments text(String kind, String content) {
    return arguments(kind, content.getBytes(UTF_8), "");
  }

  private static Arguments rejection(String content, String message) {
    return arguments(content.getBytes(UTF_8), message);
  }

  private static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  private static byte[] workbook(String... sheets) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(bytes, "test", "1.0")) {
      for (String name : sheets) {
        Worksheet sheet = book.newWorksheet(name);
        sheet.value(0, 0, "A title");
        List<String> lines = name.equals("Notes") ? List.of() : CLEAN.lines().toList();
        for (int row = 0; row < lines.size(); row++) {
          String[] cells = lines.get(row).split(",", -1);
          for (int column = 0; column < cells.length; column++) {
            write(sheet, row + 2, column, cells[column]);
          }
        }
      }
    }
    return bytes.toByteArray();
  }

  private static void write(Worksheet sheet, int row, int column, String cell) {
    if (cell.matches("-?[\\d.]+")) {
      sheet.value(row, column, Double.parseDouble(cell));
      sheet.style(row, column).format(column == 2 ? "0.0%" : "#,##0.0 \"days\"").set();
    } else if (cell.matches("[-\\d]+")) {
      sheet.value(row, column, LocalDate.parse(cell));
      sheet.style(row, column).format("dd/mm/yyyy").set();
    } else {
      sheet.value(row, column, cell);
    }
  }
}
