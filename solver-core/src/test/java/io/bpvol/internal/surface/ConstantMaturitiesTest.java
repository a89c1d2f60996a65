package io.bpvol.internal.surface;

import static io.bpvol.internal.surface.SurfaceStatus.MIXED_UNDERLYINGS;
import static io.bpvol.internal.surface.SurfaceStatus.NO_USABLE_QUOTES;
import static io.bpvol.internal.surface.SurfaceStatus.OK;
import static io.bpvol.internal.surface.SurfaceStatus.OUTSIDE_STRIKES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bpvol.internal.surface.ConstantMaturities.Row;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The smiles are flat, with strikes from 40 to 100, on the first day of 2025. */
class ConstantMaturitiesTest {
  private final DayQuotes quotes =
      new DayQuotes((int) LocalDate.of(2025, 1, 1).toEpochDay(), false);

  /** Total variance is linear in time: sqrt((20^2 / 4 + 30^2 * 3 / 4) / 2 / 0.5) at six months. */
  @ParameterizedTest
  @CsvSource({
    "1M, NaN, NaN, OUTSIDE_EXPIRIES",
    "3M, 20, 70, OK",
    "6M, 27.83882181415011, 71, OK",
    "9M, 30, 72, OK",
    "1Y, NaN, NaN, OUTSIDE_EXPIRIES"
  })
  void aMaturityLiesBetweenTheExpiriesOrHasNoVol(
      String maturity, double vol, double fwd, SurfaceStatus status) {
    add("CLK25", "", 0.25, 70, 20);
    add("CLX25", "", 0.75, 72, 30);
    Row row = rows(maturity).get(0);
    assertThat(new double[] {row.vols()[0], row.fwd()})
        .containsExactly(new double[] {vol, fwd}, within(1e-6));
    assertThat(row.status()).isEqualTo(status);
  }

  @Test
  void anExpiryTakesItsLastSnapshotThatHasGoodQuotes() {
    add("CL", "16:00", 0.25, 70, Double.NaN);
    add("CL", "10:00", 0.25, 70, 20);
    add("CL", "12:00", 0.25, 70, 22);
    assertThat(rows("listed").get(0).vols())
        .containsExactly(new double[] {22, 0, 0, 0, 0}, within(1e-6));
  }

  @Test
  void anOffsetBeyondTheStrikesHasNoVol() {
    add("CL", "", 0.25, 55, 20);
    Row row = rows("3M").get(0);
    assertThat(row.vols())
        .containsExactly(new double[] {20, 0, 0, Double.NaN, Double.NaN}, within(1e-6));
    assertThat(row.status()).isEqualTo(OUTSIDE_STRIKES);
  }

  @Test
  void contractsThatShareTheirExpiriesHaveASurfaceEachAndOneMayFailAlone() {
    add("CLK25", "", 0.25, 70, 20);
    add("CLM25", "", 0.25, 55, 20);
    add("CLM25", "", 0.25, 85, 20);
    add("CLN25", "", 0.25, 70, Double.NaN);
    assertThat(names()).containsExactly("CLK25", "CLM25", "CLN25");
    assertThat(rows("3M"))
        .map(Row::status)
        .containsExactly(OK, MIXED_UNDERLYINGS, NO_USABLE_QUOTES);
  }

  @Test
  void namesThatOnlyLookLikeMonthsStayApart() {
    add("NG1 Comdty", "", 0.25, 70, 20);
    add("NQ1 Index", "", 0.5, 70, 30);
    assertThat(names()).containsExactly("NG1 Comdty", "NQ1 Index");
  }

  @Test
  void aWeeklyThatSharesOneExpiryLeavesTheFamily() {
    add("CLK25", "", 0.25, 70, 20);
    add("CLM25", "", 0.25, 69, 25);
    add("CLX25", "", 0.75, 68, 30);
    assertThat(names()).containsExactly("CL", "CLM25");
    assertThat(rows("6M").get(0).vols()[0]).isCloseTo(27.83882181415011, within(1e-6));
  }

  /** No key tells the two futures of the middle expiry apart. */
  @ParameterizedTest
  @CsvSource({"69, OK", "42, MIXED_UNDERLYINGS"})
  void aMixedExpirySparesTheOthersUnlessItMixesProducts(double otherFwd, SurfaceStatus ofOthers) {
    add("", "", 0.25, 70, 20);
    add("", "", 0.5, 70, 20);
    add("", "", 0.5, otherFwd, 25);
    add("", "", 0.75, 70, 20);
    assertThat(rows("listed"))
        .map(Row::status)
        .containsExactly(ofOthers, MIXED_UNDERLYINGS, ofOthers);
    assertThat(quotes.underlyings(false).get(0).cube().status()).isEqualTo(ofOthers);
  }

  /** A second quote at the money has little weight, so the fit misses its range. */
  @Test
  void aCubeCountsTheQuotesThatItReprices() {
    add("CL", "", 0.25, 70, 20);
    var twin = new GoodQuotes.Point(21, 70, 70, 0.25, 10, 20.9, 21.1);
    quotes.add(List.of("CL"), "", "0.25", "", new GoodQuotes(0.25, false, List.of(twin)), 0);
    Underlying.DayCube cube = quotes.underlyings(false).get(0).cube();
    assertThat(cube.quotes()).isEqualTo(14);
    assertThat(cube.inside()).isEqualTo(13 / 14.0);
  }

  private void add(String contract, String time, double t, double fwd, double vol) {
    List<GoodQuotes.Point> points = new ArrayList<>();
    for (int strike = 40; strike <= 100 && vol > 0; strike += 5) {
      points.add(new GoodQuotes.Point(vol, fwd, strike, t, 0.1, vol - 0.1, vol + 0.1));
    }
    byte[] bytes = new GoodQuotes(t, false, points).toBytes();
    quotes.add(List.of(contract), "", String.valueOf(t), time, GoodQuotes.of(bytes), 0);
  }

  private List<String> names() {
    return quotes.underlyings(false).stream().map(each -> each.names().get(0)).toList();
  }

  private List<Row> rows(String maturity) {
    var table =
        new ConstantMaturities(
            List.of(maturity), List.of(ConstantMaturities.distance(0.25)), List.of(20.0), false);
    return quotes.underlyings(false).stream().flatMap(each -> table.rows(each).stream()).toList();
  }
}
