package io.bpvol.internal.surface;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bpvol.internal.surface.ConstantMaturities.Outcome;
import io.bpvol.internal.surface.ConstantMaturities.Row;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The smiles are flat, with strikes from 40 to 100. */
class ConstantMaturitiesTest {
  private final DayQuotes quotes = new DayQuotes();

  /** Total variance is linear in time: sqrt((20^2 / 4 + 30^2 * 3 / 4) / 2 / 0.5) at six months. */
  @ParameterizedTest
  @CsvSource({"1M, NaN", "3M, 20", "6M, 27.83882181415011", "9M, 30", "1Y, NaN"})
  void aMaturityLiesBetweenTheExpiriesOrHasNoVol(String maturity, double vol) {
    add("M", "jun", "", 0.25, 70, 20);
    add("Z", "dec", "", 0.75, 70, 30);
    assertThat(rows(maturity).get(0).vols()[0]).isCloseTo(vol, within(1e-6));
  }

  @Test
  void anExpiryTakesItsLastSnapshotThatHasGoodQuotes() {
    add("M", "jun", "16:00", 0.25, 70, Double.NaN);
    add("M", "jun", "10:00", 0.25, 70, 20);
    add("M", "jun", "12:00", 0.25, 70, 22);
    assertThat(rows("listed").get(0).vols()).containsExactly(new double[] {22, 0, 0}, within(1e-6));
  }

  @Test
  void contractsThatShareAnExpiryHaveASurfaceEachAndOneMayFailAlone() {
    add("A", "jun", "", 0.25, 70, 20);
    add("B", "jun", "", 0.25, 55, 20);
    add("B", "jun", "", 0.25, 85, 20);
    add("C", "jun", "", 0.25, 70, Double.NaN);
    assertThat(rows("3M"))
        .map(Row::contract)
        .containsExactly(List.of("A"), List.of("B"), List.of("C"));
    assertThat(rows("3M"))
        .map(Row::outcome)
        .containsExactly(Outcome.FITTED, Outcome.MIXED_UNDERLYINGS, Outcome.NO_USABLE_QUOTES);
  }

  private void add(String contract, String expiry, String time, double t, double fwd, double vol) {
    for (int strike = 40; strike <= 100; strike += 5) {
      quotes.snapshot(List.of(contract), expiry, time).add(vol, fwd, strike, t, 0.1);
    }
  }

  private List<Row> rows(String maturity) {
    return new ConstantMaturities(List.of(maturity), List.of(0.25), false)
        .rows(quotes, null, false);
  }
}
