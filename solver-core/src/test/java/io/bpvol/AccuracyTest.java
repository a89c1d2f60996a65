package io.bpvol;

import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.bpvol.testing.OutsideFiles;
import io.bpvol.testing.Row;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccuracyTest {
  private static final Map<String, List<Row>> REGIONS =
      Row.reference("implied_vol", "implied_vol_extremes").stream()
          .collect(groupingBy(row -> row.cells().get("region")));

  @ParameterizedTest
  @CsvSource({"fast, 4, 0.8", "precise, 0.6, 0.35"})
  void keepsItsPromiseInEveryRegion(String solver, double worst, double rms) {
    assertThat(REGIONS).hasSize(16);
    REGIONS.forEach(
        (region, rows) -> {
          double[] errors = errors(Solver.named(solver), rows);
          double squares = 0;
          for (int i = 0; i < errors.length; i++) {
            assertThat(errors[i]).as("%s", rows.get(i)).isLessThanOrEqualTo(worst);
            squares += errors[i] * errors[i];
          }
          assertThat(Math.sqrt(squares / errors.length)).as(region).isLessThanOrEqualTo(rms);
        });
  }

  /** The limits are Le Floc'h's figures for doubles (arXiv:2605.18343), and Choi's for d < 8. */
  @ParameterizedTest
  @CsvSource({
    "lfk2026, 1.22e-15",
    "lfk2026c, 1.22e-15",
    "lfk2026d, 1.22e-15",
    "lfk2026_fma, 1.22e-15",
    "lfk2026c_fma, 1.22e-15",
    "lfk2026d_fma, 1.22e-15",
    "lfk2026_compensated, 8.88e-16",
    "lfk2026c_compensated, 8.88e-16",
    "lfk2026d_compensated, 8.88e-16",
    "lfk4, 1.55e-15",
    "jaeckel, 5.55e-16",
    "choi, 3.3e-9"
  })
  void publishedMethodsKeepTheirFiguresWhereTheyWereFitted(String name, double limit) {
    List<String> fitted =
        name.equals("choi")
            ? List.of("rates", "futures", "near_atm", "deep_itm", "straddle")
            : List.of("rates", "futures", "near_atm", "deep_itm", "wing", "far_tail", "scaled");
    for (String region : fitted) {
      for (Row row : REGIONS.get(region)) {
        double exact = row.get("normal_vol");
        double error =
            row.ulps(vol(Solver.named(name), row), "normal_vol") * Math.ulp(exact) / exact;
        assertThat(error).as("%s", row).isLessThanOrEqualTo(limit);
      }
    }
  }

  /**
   * Where the roundings of the distance, the straddle, the root and the quotient all fall one way.
   */
  @ParameterizedTest
  @CsvSource({
    "3.8607376266591936e-07, 0.02886809290042533, 0.30273696738768363, 19.0294433376664, 0.01550025029821432299960955",
    "2.479577525655365e-07, 0.05192959108365966, 0.32827785091155726, 18.604061595862667, 0.01545665638814610119760571",
    "0.00020041460507526712, 0.026000095167710867, 0.08933561796456352, 16.579331619721806, 0.007436549169269789794676274"
  })
  void fastKeepsItsPromiseOnUnluckyQuotes(
      double price, double fwd, double strike, double t, String exact) {
    assertThat(
            new Row(Map.of("vol", exact)).ulps(Bachelier.normalVol(price, fwd, strike, t), "vol"))
        .isLessThanOrEqualTo(4);
  }

  @Test
  void agreesWithOtherLibrariesAndWithCme() throws IOException {
    List<Row> rows = Row.parse(Files.readAllLines(OutsideFiles.get("cases/peers.csv")));
    assertThat(rows).isNotEmpty();
    for (Row row : rows) {
      for (Solver solver : List.of(Solver.FAST, Solver.PRECISE)) {
        assertThat(vol(solver, row))
            .as("%s", row)
            .isCloseTo(row.get("expected_normal_vol"), within(row.get("tolerance")));
      }
    }
  }

  @Test
  void anUnknownNameListsTheNames() {
    assertThat(Solver.named(" Precise ")).isSameAs(Solver.PRECISE);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Solver.named("newton"))
        .withMessageContainingAll("newton", "fast", "precise", "lfk2026d_compensated", "choi");
  }

  private static double[] errors(Solver solver, List<Row> rows) {
    return rows.stream().mapToDouble(row -> row.ulps(vol(solver, row), "normal_vol")).toArray();
  }

  private static double vol(Solver solver, Row row) {
    return solver.normalVol(
        row.get("price"),
        row.get("fwd"),
        row.get("strike"),
        row.get("t"),
        row.type(),
        row.discount());
  }
}
