package io.bpvol.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the report's page holds. A browser's tests see how it is drawn. */
class ReportTest {
  @TempDir Path folder;

  @Test
  void aLongHistoryShowsItsLatestDaysAndSaysSo() throws IOException {
    JsonNode data =
        report(
            "SELECT DATE '2020-01-01' + int(id DIV 20) AS date, 0.5 + id % 4 AS t, (id % 5 - 2) / 500 AS strike FROM range(40000)");
    assertThat(data.at("/statuses/ok").asInt()).isEqualTo(40_000);
    assertThat(data.get("smiles")).hasSize(1500);
    assertThat(data.at("/smiles/0/day").asText()).isEqualTo("2025-06-22");
    assertThat(data.at("/smiles/0/atm").asDouble()).isCloseTo(80, within(1e-3));
    assertThat(data.at("/leftOut/0").asText())
        .contains("1,500 of 8,000 smiles", "latest 375 of 2,000 days");
  }

  @Test
  void aHugeSmileIsSampledAndExpiredRowsAreCounted() throws IOException {
    JsonNode data =
        report("SELECT if(id < 7, -1, 2) AS t, (id - 10000) / 1e6 AS strike FROM range(20000)");
    assertThat(data.at("/smiles/0/quotes")).hasSize(1000);
    assertThat(data.get("leftOut").toString()).contains("on a sample", "Rows in no smile: 7.");
  }

  @Test
  void aTableWithoutASmileStillGetsItsStatuses() throws IOException {
    JsonNode data = report("SELECT 0 AS t, id / 500 AS strike FROM range(3)");
    assertThat(data.get("smiles")).isEmpty();
    assertThat(data.at("/statuses/expired").asInt()).isEqualTo(3);
  }

  @Test
  void replacesNothingUnasked() throws IOException {
    Path page = Files.writeString(folder.resolve("old.html"), "precious");
    Path input = Run.ROOT.resolve("examples/swaptions.csv");
    Run.of("report", input, "-o", page).assertRejected("--overwrite");
    Run.of("report", page, "-o", page, "--overwrite").assertRejected("input");
    Run.of("report", input, "-o", folder.resolve("out.csv")).assertRejected("OUT.html");
    assertThat(page).hasContent("precious");
  }

  /** Of calls at 80 bp. */
  private JsonNode report(String grid) throws IOException {
    Path quotes = folder.resolve("q.parquet");
    Path page = folder.resolve("q.html");
    String priced =
        "SELECT *, 0 AS fwd, bachelier_price(0.008, 0, strike, if(t > 0, t, 1)) AS price FROM (%s)";
    assertThat(Run.of("sql", priced.formatted(grid), "-o", quotes).code()).isZero();
    Run run = Run.of("report", quotes, "-o", page);
    assertThat(run.code()).as(run.err()).isZero();
    String html = Files.readString(page);
    return new JsonMapper()
        .readTree(html.substring(html.indexOf('{', html.indexOf("id=\"data\""))));
  }
}
