package io.bpvol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Quotes of the kinds that break root finders. The vols are from mpmath. */
class AwkwardQuotesTest {
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          1,                     100,    100,     1,     CALL,     1,      OK,              2.5066282746310007
          0.0099999999999999985, -0.01,  -0.02,   0.01,  CALL,     1,      AT_INTRINSIC,    0
          1.8175,                96.495, 98.3125, 0.58,  PUT,      1,      AT_INTRINSIC,    0
          1.8175,                96.495, 98.3125, 0.58,  STRADDLE, 1,      AT_INTRINSIC,    0
          0,                     1,      2,       1,     CALL,     1,      AT_INTRINSIC,    0
          1400,                  4100,   2600,    0.5,   CALL,     1,      BELOW_INTRINSIC, NaN
          -5e-324,               1,      2,       1,     CALL,     1,      BELOW_INTRINSIC, NaN
          0.004,                 0.03,   0,       1,     PUT,      1,      OK,              0.03571908972742099
          2.5,                   -37.5,  -40,     0.05,  PUT,      1,      OK,              40.504103879923306
          0.0021,                0.031,  0.035,   0.5,   CALL,     1,      OK,              0.013353539301134329
          0.0061,                0.031,  0.035,   0.5,   PUT,      1,      OK,              0.013353539301134316
          0.0021,                0.031,  0.035,   0.5,   CALL,     0.97,   OK,              0.013604971958839716
          0.03,                  0.04,   0.04,    2,     CALL,     8.5,    OK,              0.006255719473784174
          3e-7,                  1.2e-6, 1.5e-6,  1,     CALL,     1,      OK,              1.0868391557186579e-6
          1e-20,                 0.02,   0.07,    0.25,  CALL,     1,      OK,              0.011835409170789164
          5e-324,                0,      1,       1,     CALL,     1,      OK,              0.026124990355214036
          1e-9,                  0.02,   0.02,    1e-9,  CALL,     1,      OK,              7.926654595212022e-5
          2,                     100,    101,     1,     CALL,     1,      OK,              6.185917500089393
          0.001,                 0.02,   0.02,    0,     CALL,     1,      EXPIRED,         NaN
          -1,                    0.02,   0.02,    0,     CALL,     -1,     BAD_DISCOUNT,    NaN
          1,                     NaN,    0.02,    0,     CALL,     0,      NOT_FINITE,      NaN
          1e308,                 0,      0,       0.01,  CALL,     1,      NOT_FINITE,      NaN
          1e300,                 0,      0,       1,     CALL,     1e-300, NOT_FINITE,      NaN
          1,                     NaN,    0.02,    0,     ,         0,      MISSING,         NaN
          """)
  void hasItsStatusAndVol(
      double price,
      double fwd,
      double strike,
      double t,
      OptionType type,
      double discount,
      Status status,
      double vol) {
    double ulp = vol > 0 ? Math.ulp(vol) : 0;
    double fast = Bachelier.normalVol(price, fwd, strike, t, type, discount);
    assertThat(Bachelier.status(price, fwd, strike, t, type, discount)).isEqualTo(status);
    assertThat(fast - vol).isCloseTo(0 * vol, within(2 * ulp));
    assertThat(Double.isNaN(fast)).isEqualTo(Double.isNaN(vol));
    assertThat(Bachelier.bpVol(price, fwd, strike, t, type, discount))
        .isCloseTo(1e4 * fast, within(0.0));
    assertThat(Solver.PRECISE.normalVol(price, fwd, strike, t, type, discount))
        .isCloseTo(vol, within(0.0));
  }
}
