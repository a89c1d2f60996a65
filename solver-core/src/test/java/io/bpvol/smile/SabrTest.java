package io.bpvol.smile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bpvol.smile.SabrFit.Quote;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SabrTest {
  /** The two digits on MATLAB's page for normalvolbysabr. */
  @Test
  void givesThePublishedVols() {
    assertThat(Sabr.normalVol(0.0209, 0.02, 2, 0.041, 0.5, -0.2, 0.33, 0))
        .isCloseTo(0.0059, within(5e-5));
    assertThat(Sabr.normalVol(-0.00383, -0.003, 90.0 / 365, 0.007, 0, -0.18, 0.29, 0))
        .isCloseTo(0.0070, within(5e-5));
  }

  @Test
  void isSmoothThroughTheMoney() {
    for (double beta : new double[] {0, 0.5, 1}) {
      double atTheMoney = Sabr.normalVol(0.03, 0.03, 5, 0.02, beta, -0.9, 0.4, 0.01);
      for (double step = 1e-18; step < 1e-6; step *= 3) {
        double mean =
            Sabr.normalVol(0.03, 0.03 + step, 5, 0.02, beta, -0.9, 0.4, 0.01) / 2
                + Sabr.normalVol(0.03, 0.03 - step, 5, 0.02, beta, -0.9, 0.4, 0.01) / 2;
        assertThat(mean / atTheMoney).isCloseTo(1, within(1e-15 + 1e5 * step * step));
      }
    }
  }

  @Test
  void isNaNOutsideTheModel() {
    assertThat(Sabr.normalVol(-0.01, 0.01, 1, 0.02, 0.5, 0, 0.3, 0)).isNaN();
    assertThat(Sabr.normalVol(0.01, 0.01, 1, 0.02, 1.5, 0, 0.3, 0)).isNaN();
    assertThat(Sabr.normalVol(0.01, 0.01, 1, 0.02, 0, 1, 0.3, 0)).isNaN();
    assertThat(Sabr.normalVol(0.01, 0.01, 1, -0.02, 0, 0, 0.3, 0)).isNaN();
    assertThat(Sabr.normalVol(0.01, 0.01, -1, 0.02, 0, 0, 0.3, 0)).isNaN();
  }

  @Test
  void theFitRecoversKnownParameters() {
    Random random = new Random(2002);
    for (int i = 0; i < 5000; i++) {
      double beta = i % 2 == 0 ? 0 : random.nextInt(5) / 4.0;
      double unit = i % 3 == 0 ? 2000 : 1;
      double fwd = unit * random.nextDouble(-0.01, 0.05);
      double shift = beta == 0 ? 0 : 0.04 * unit;
      double t = Math.exp(random.nextDouble(Math.log(0.02), Math.log(30)));
      double vol = unit * random.nextDouble(0.002, 0.012);
      double alpha = vol / Math.pow(fwd + shift, beta);
      double rho = i % 10 < 2 ? 0.95 * (2 * (i % 2) - 1) : random.nextDouble(-0.95, 0.95);
      double nu = random.nextDouble(0.05, Math.min(2, 2.2 / Math.sqrt(t)));
      double width = Math.min(random.nextDouble(1, 4) * vol * Math.sqrt(t), 0.025 * unit);
      List<Quote> smile = new ArrayList<>();
      for (int k = -4; k <= 4; k++) {
        double strike = fwd + width * (k + random.nextDouble(-0.3, 0.3)) / 4;
        smile.add(
            new Quote(Sabr.normalVol(fwd, strike, t, alpha, beta, rho, nu, shift), fwd, strike, t));
      }
      SabrFit fit = SabrFit.of(smile, beta, shift).orElseThrow();
      assertThat(fit.rmse()).as("case %d", i).isLessThan(1e-9 * vol);
      if (Sabr.normalVol(fwd, fwd, t, alpha, beta, rho, nu, shift) < 2 * vol / 3) {
        // The term in t takes over a third of the vol, so a smaller alpha can give the same smile.
        continue;
      }
      assertThat(new double[] {fit.alpha() / alpha, fit.rho(), fit.nu()})
          .as("case %d: beta %s, t %s, rho %s, nu %s: %s", i, beta, t, rho, nu, fit)
          .containsExactly(new double[] {1, rho, nu}, within(1e-6));
    }
  }

  @Test
  void theFitSkipsBadRowsHeedsWeightsAndIgnoresOrder() {
    List<Quote> smile = new ArrayList<>();
    for (int k = -4; k <= 4; k++) {
      smile.add(new Quote(Sabr.normalVol(0, k * 0.005, 2, 0.008, 0, 0.3, 0.5, 0), 0, k * 0.005, 2));
    }
    assertThat(SabrFit.of(smile.subList(0, 2))).isEmpty();
    smile.add(new Quote(0, 0, 0.1, 2));
    smile.add(new Quote(Double.NaN, 0, 0.1, 2));
    smile.add(new Quote(0.02, 0, 0.001, 2, 1e-9));
    SabrFit fit = SabrFit.of(smile).orElseThrow();
    assertThat(fit.points()).isEqualTo(10);
    assertThat(fit.rho()).isCloseTo(0.3, within(1e-6));
    Collections.shuffle(smile, new Random(1));
    assertThat(SabrFit.of(smile)).contains(fit);
  }

  /** The optimum is that of SciPy's least_squares from many starts. */
  @Test
  void aFrownDoesNotStallTheFit() {
    List<Quote> frown =
        List.of(
            new Quote(0.0090, 0.03, 0.02, 5),
            new Quote(0.0100, 0.03, 0.03, 5),
            new Quote(0.0096, 0.03, 0.04, 5));
    assertThat(SabrFit.of(frown).orElseThrow().rmse()).isCloseTo(3.28e-4, within(5e-7));
    assertThat(
            SabrFit.of(
                frown.stream().map(q -> new Quote(1e4 * q.vol(), 0.03, q.strike(), 5)).toList()))
        .as("bp vols against decimal strikes")
        .isEmpty();
  }

  @Test
  void aFlatSmileHasNoVolOfVol() {
    SabrFit fit =
        SabrFit.of(
                List.of(-0.01, 0.0, 0.01, 0.02).stream()
                    .map(k -> new Quote(0.007, 0, k, 1))
                    .toList())
            .orElseThrow();
    assertThat(fit.alpha()).isCloseTo(0.007, within(1e-8));
    assertThat(fit.nu()).isBetween(0.0, 1e-2);
  }
}
