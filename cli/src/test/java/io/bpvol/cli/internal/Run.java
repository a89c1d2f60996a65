package io.bpvol.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;

/** A command, run in this JVM. */
record Run(int code, String out, String err) {
  static final Path ROOT = Path.of(System.getProperty("project.root"));

  static Run of(Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    StringWriter err = new StringWriter();
    int code =
        Main.run(
            new Console(out, new PrintWriter(err)),
            Stream.of(arguments).map(Object::toString).toArray(String[]::new));
    return new Run(code, out.toString(UTF_8), err.toString());
  }

  /** To standard output. The flags are separated by spaces, and ~ stands for a space in one. */
  static Run invert(Object input, String flags) {
    List<String> words =
        Stream.of(flags.split(" "))
            .filter(flag -> !flag.isEmpty())
            .map(flag -> flag.replace('~', ' '))
            .toList();
    return on("invert", input, words);
  }

  /** Runs a command on an input, to standard output. */
  static Run on(String command, Object input, List<String> flags) {
    return of(Stream.concat(Stream.of(command, input, "-o", "-"), flags.stream()).toArray());
  }

  /** Splits a command's text as a shell does, which has only single quotes and backslashes. */
  static List<String> words(String text) {
    return Pattern.compile("(?:'[^']*'|\\\\.|[^\\s'\\\\])+")
        .matcher(text)
        .results()
        .map(word -> word.group().replaceAll("'([^']*)'|\\\\(.)", "$1$2"))
        .toList();
  }

  static Run sql(String query, Object... flags) {
    return of(Stream.concat(Stream.of("sql", "-o", "-", query), Stream.of(flags)).toArray());
  }

  /** A session beside the commands', on their Spark. */
  static SparkSession spark() {
    try {
      return new OwnSpark(Map.of()).newSession();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The output's rows, header first, by a CSV parser that is not ours. */
  List<List<String>> rows() {
    assertThat(code).as(err).isZero();
    CsvParserSettings settings = new CsvParserSettings();
    settings.trimValues(false);
    settings.setNullValue("");
    settings.setEmptyValue("");
    settings.setCommentProcessingEnabled(false);
    settings.setNormalizeLineEndingsWithinQuotes(false);
    return new CsvParser(settings)
        .parseAll(new StringReader(out)).stream().map(Arrays::asList).toList();
  }

  List<String> column(String name) {
    List<List<String>> rows = rows();
    int index = rows.get(0).indexOf(name);
    assertThat(index).as("%s in %s", name, rows.get(0)).isNotNegative();
    return rows.stream().skip(1).map(row -> row.get(index)).toList();
  }

  double[] numbers(String name) {
    return column(name).stream().mapToDouble(Double::parseDouble).toArray();
  }

  /** The normal vols of the rows whose status is ok. */
  List<Double> okVols() {
    List<String> statuses = column("bp_vol_status");
    List<String> vols = column("normal_vol");
    return IntStream.range(0, vols.size())
        .filter(i -> statuses.get(i).equals("ok"))
        .mapToObj(i -> Double.valueOf(vols.get(i)))
        .toList();
  }

  void assertRejected(String... words) {
    assertThat(err).contains(words).doesNotContain("\tat ");
    assertThat(code).isEqualTo(2);
    assertThat(out).isEmpty();
  }
}
