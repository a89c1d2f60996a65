package io.bpvol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bpvol.testing.Quotes;
import io.bpvol.testing.Row;
import java.util.List;
import org.junit.jupiter.api.Test;

class BlackTest {
  private static final List<Row> ROWS = Row.reference("black_normal", "black_normal_extremes");

  @Test
  void toNormalVolMatchesMpmath() {
    for (Row row : ROWS) {
      double exact = row.get("normal_vol");
      assertThat(toNormal(row.get("black_vol"), row))
          .as("%s", row)
          .isCloseTo(exact, within(4e-15 * exact));
    }
  }

  @Test
  void theWayBackIsAsCloseAsItsConditioningAllows() {
    int checked = 0;
    for (Row row : ROWS) {
      double black = row.get("black_vol");
      double normal = row.get("normal_vol");
      double condition = 1e-4 / (toNormal(black * (1 + 1e-4), row) / toNormal(black, row) - 1);
      if (condition > 0 && condition < 1e10) {
        assertThat(
                Black.fromNormalVol(
                    normal, row.get("fwd"), row.get("strike"), row.get("t"), row.get("shift")))
            .as("%s", row)
            .isCloseTo(black, within(2e-15 * condition * black));
        checked++;
      }
    }
    assertThat(checked).isGreaterThan(1100);
  }

  @Test
  void whereNoSuchVolExistsTheResultIsNaN() {
    assertThat(Black.toNormalVol(0.2, -0.01, 0.02, 1)).isNaN();
    assertThat(Black.toNormalVol(0.2, -0.01, 0.02, 1, 0.03)).isPositive();
    assertThat(Black.toNormalVol(0.2, 0.01, 0, 1)).isNaN();
    assertThat(Black.toNormalVol(-0.2, 0.01, 0.01, 1)).isNaN();
    assertThat(Black.toNormalVol(0.2, 0.01, 0.01, 0)).isNaN();
    assertThat(Black.fromNormalVol(0.0251, 0.01, 0.01, 1)).isNaN();
    assertThat(Black.fromNormalVol(0.0250, 0.01, 0.01, 1)).isPositive();
    assertThat(Black.toNormalVol(0, 0.01, 0.02, 1)).isZero();
    assertThat(Black.fromNormalVol(0, 0.01, 0.02, 1)).isZero();
  }

  @Test
  void noArgumentsThrowOrGiveANegativeVol() {
    for (double vol : Quotes.AWKWARD) {
      for (double fwd : Quotes.AWKWARD) {
        for (double strike : Quotes.AWKWARD) {
          for (double t : Quotes.AWKWARD) {
            for (double result :
                List.of(
                    Black.toNormalVol(vol, fwd, strike, t),
                    Black.fromNormalVol(vol, fwd, strike, t))) {
              assertThat(result < 0 || Double.isInfinite(result))
                  .as("%s %s %s %s", vol, fwd, strike, t)
                  .isFalse();
            }
          }
        }
      }
    }
  }

  private static double toNormal(double vol, Row row) {
    return Black.toNormalVol(
        vol, row.get("fwd"), row.get("strike"), row.get("t"), row.get("shift"));
  }
}
