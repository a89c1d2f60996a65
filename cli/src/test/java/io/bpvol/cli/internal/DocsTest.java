package io.bpvol.cli.internal;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the examples in the README and the manual. */
class DocsTest {
  /** A shell word: quoted, or bare. It ends at a line end that is not escaped. */
  private static final Pattern WORD =
      Pattern.compile("\\G(?: |\\\\\n)*(?:\"([^\"]*)\"|'([^']*)'|([^\\s\\\\]+))");

  static List<String> consoleExamples() throws IOException {
    return blocks("console");
  }

  static Stream<String> sqlExamples() throws IOException {
    return blocks("sql").stream()
        .flatMap(block -> Pattern.compile("(?s)SELECT.*?-- [^\n]*").matcher(block).results())
        .map(MatchResult::group);
  }

  @ParameterizedTest
  @MethodSource("consoleExamples")
  void aCommandPrintsTheLinesShown(String example) {
    List<MatchResult> words = WORD.matcher(example).results().toList();
    Run run =
        Run.of(
            words.stream()
                .skip(2)
                .map(
                    word ->
                        Stream.of(1, 2, 3)
                            .map(word::group)
                            .filter(Objects::nonNull)
                            .findFirst()
                            .orElseThrow())
                .toArray());
    assertThat(run.code()).as(run.err()).isZero();
    String expected =
        example
            .substring(words.get(words.size() - 1).end())
            .strip()
            .lines()
            .map(DocsTest::linePattern)
            .collect(joining("\n(?:.*\n)*?", "(?m)^", "$"));
    assertThat(run.err() + run.out()).containsPattern(expected);
  }

  @ParameterizedTest
  @MethodSource("sqlExamples")
  void aQueryGivesTheResultInItsComment(String example) {
    String[] parts = example.split(";\\s+-- ", -1);
    // The command shows a struct as {a, b}, and Spark's own shell as [a,b].
    String result = String.join(",", Run.sql(parts[0]).rows().get(1));
    assertThat(result.replace('{', '[').replace('}', ']').replace(", ", ",")).isEqualTo(parts[1]);
  }

  /** The install tests compile and run those files. */
  @Test
  void javaAndScalaExamplesAreTakenFromTheExampleFiles() throws IOException {
    String sources = read(Run.ROOT.resolve("examples"), ".*\\.(java|scala)");
    assertThat(blocks("(?:java|scala)")).isNotEmpty().allMatch(sources::contains);
  }

  @Test
  void everyLinkLeadsSomewhere() throws IOException {
    for (String folder : List.of("README.md", "docs")) {
      Matcher link =
          Pattern.compile("]\\(([^)#:]+)[)#]").matcher(read(Run.ROOT.resolve(folder), ".*\\.md"));
      assertThat(link.results())
          .isNotEmpty()
          .allSatisfy(
              found ->
                  assertThat(
                          Run.ROOT
                              .resolve(folder.equals("docs") ? "docs" : "")
                              .resolve(found.group(1)))
                      .exists());
    }
  }

  @Test
  void everyLinkToASectionFindsItsHeading() throws IOException {
    String pages = read(Run.ROOT.resolve("docs"), ".*\\.md");
    assertThat(Pattern.compile("]\\(([\\w-]+\\.md)#([^)]+)\\)").matcher(pages).results())
        .isNotEmpty()
        .allSatisfy(
            link ->
                assertThat(Files.readAllLines(Run.ROOT.resolve("docs").resolve(link.group(1))))
                    .map(
                        line ->
                            line.toLowerCase(Locale.ROOT)
                                .replaceAll("[^#\\w -]", "")
                                .replace(' ', '-'))
                    .as(link.group())
                    .containsAnyOf("##-" + link.group(2), "###-" + link.group(2)));
  }

  private static String linePattern(String line) {
    return Stream.of(line.strip().split(" +", -1))
        .map(word -> Pattern.quote(word).replace("...", "\\E.*\\Q"))
        .collect(joining(" +", " *", ""));
  }

  private static List<String> blocks(String language) throws IOException {
    String pages =
        Files.readString(Run.ROOT.resolve("README.md")) + read(Run.ROOT.resolve("docs"), ".*\\.md");
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(pages)
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  private static String read(Path folder, String names) throws IOException {
    StringBuilder text = new StringBuilder();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(path -> path.toString().matches(names)).sorted().toList()) {
        text.append(Files.readString(file));
      }
    }
    return text.toString();
  }
}
