package io.bpvol;

import static io.bpvol.OptionType.CALL;
import static io.bpvol.OptionType.PUT;
import static io.bpvol.OptionType.STRADDLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bpvol.internal.published.PublishedMethods;
import io.bpvol.testing.Quotes;
import java.math.BigDecimal;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

class SolverPropertiesTest {
  private static final String SEED = "1900";

  record Quote(double price, double fwd, double strike, double t) {}

  @Provide
  Arbitrary<Quote> calls() {
    return Arbitraries.randomValue(
        random -> {
          double fwd = random.nextDouble(-0.01, 0.06);
          double t = random.nextDouble(0.003, 50);
          double strike = fwd + random.nextDouble(-6, 14) * 0.01 * Math.sqrt(t);
          return new Quote(Bachelier.price(0.01, fwd, strike, t), fwd, strike, t);
        });
  }

  @Provide
  Arbitrary<Double> anyDouble() {
    return Arbitraries.oneOf(
        Arbitraries.of(Quotes.AWKWARD),
        Arbitraries.randomValue(random -> Double.longBitsToDouble(random.nextLong())),
        Arbitraries.randomValue(random -> random.nextDouble(-1, 2)),
        Arbitraries.randomValue(random -> random.nextInt(-9, 20) / 10.0));
  }

  @Provide
  Arbitrary<Solver> solvers() {
    return Arbitraries.of(Solver.FAST, Solver.PRECISE);
  }

  @Property(seed = SEED, tries = 5000)
  void aPutIsTheMirroredCall(@ForAll("calls") Quote q, @ForAll("solvers") Solver solver) {
    double call = solver.normalVol(q.price, q.fwd, q.strike, q.t);
    assertThat(call).isPositive();
    assertThat(solver.normalVol(q.price, q.strike, q.fwd, q.t, PUT)).isEqualTo(call);
    assertThat(solver.normalVol(q.price, -q.fwd, -q.strike, q.t, PUT)).isEqualTo(call);
  }

  @Property(seed = SEED, tries = 5000)
  void exactParityGivesOneVol(
      @ForAll @IntRange(min = 1, max = 1 << 30) int call,
      @ForAll @IntRange(max = 1 << 30) int strike) {
    double vol = Solver.PRECISE.normalVol(call, 0, strike, 2);
    var error = within(4 * Math.ulp(vol));
    assertThat(Bachelier.normalVol((double) call + strike, 0, strike, 2, PUT))
        .isCloseTo(vol, error);
    assertThat(Bachelier.normalVol(2.0 * call + strike, 0, strike, 2, STRADDLE))
        .isCloseTo(vol, error);
  }

  @Property(seed = SEED, tries = 5000)
  void powersOfTwoScaleExactly(
      @ForAll("calls") Quote q, @ForAll @IntRange(min = -800, max = 900) int power) {
    double factor = Math.scalb(1.0, power);
    double vol = Bachelier.normalVol(q.price, q.fwd, q.strike, q.t);
    assertThat(Bachelier.normalVol(q.price * factor, q.fwd * factor, q.strike * factor, q.t))
        .isEqualTo(vol * factor);
    assertThat(Bachelier.normalVol(q.price, q.fwd, q.strike, Math.scalb(q.t, 2 * (power / 2))))
        .isEqualTo(Math.scalb(vol, -(power / 2)));
  }

  @Property(seed = SEED, tries = 5000)
  void theVolRisesWithThePrice(@ForAll("calls") Quote q, @ForAll @IntRange(max = 50) int step) {
    double vol = Bachelier.normalVol(q.price, q.fwd, q.strike, q.t);
    double costlier = q.price + Math.scalb(Math.ulp(q.price), step);
    assertThat(Bachelier.normalVol(costlier, q.fwd, q.strike, q.t))
        .isGreaterThanOrEqualTo(step > 20 ? Math.nextUp(vol) : vol - 4 * Math.ulp(vol));
  }

  @Example
  void noCellEdgeIsAStep() {
    for (int edge = -50 * 64; edge <= 78 * 64; edge++) {
      double ratio = Math.scalb(1 + (edge & 63) / 64.0, edge >> 6);
      // The call costs 1 and the put `ratio`, less or more by a hair that the forward carries.
      double hair = Math.ulp(ratio);
      double big = ratio < 0.5 ? 1 : 1 - ratio;
      double small = ratio < 0.5 ? ratio : 0;
      for (Solver solver : new Solver[] {Solver.FAST, Solver.PRECISE}) {
        double above = solver.normalVol(1, big, small + hair, 1);
        double below = solver.normalVol(1, big, small - 2 * hair, 1);
        assertThat(above)
            .as("ratio %s", ratio)
            .isPositive()
            .isCloseTo(below, within(8 * Math.ulp(below)));
      }
    }
    for (int edge = 0; edge < 4 * 128; edge++) {
      double price = Math.pow(2, -Math.scalb(1 + (edge & 127) / 128.0, 6 + (edge >> 7)));
      double below = Bachelier.normalVol(price * (1 - 1e-13), 0, 1, 1);
      double above = Bachelier.normalVol(price * (1 + 1e-13), 0, 1, 1);
      double slope = below * below * below / (1 + 3 * below * below);
      assertThat(above - below).isCloseTo(2e-13 * slope, within(2 * Math.ulp(below)));
    }
  }

  @Property(seed = SEED, tries = 100_000)
  void anyFourDoublesGetTheRightStatus(
      @ForAll("anyDouble") double price,
      @ForAll("anyDouble") double fwd,
      @ForAll("anyDouble") double strike,
      @ForAll("anyDouble") double t,
      @ForAll OptionType type) {
    check(price, fwd, strike, t, type);
  }

  @Example
  void quotesAroundIntrinsicGetTheRightStatus() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 50_000; i++) {
      double fwd = random.nextInt(-500, 10_000) / 100.0;
      double strike = fwd - random.nextInt(1, 9000) / 100.0;
      double price =
          fwd - strike + random.nextDouble(-12, 12) * Math.ulp(Math.abs(fwd) + Math.abs(strike));
      check(price, fwd, strike, 1, i % 2 == 0 ? CALL : STRADDLE);
    }
  }

  @Example
  void publishedMethodsShareTheStatuses() {
    Quotes q = new Quotes(20_000, 3);
    for (String name : PublishedMethods.BY_NAME.keySet()) {
      Solver solver = Solver.named(name);
      for (int i = 0; i < q.t.length; i++) {
        double fast =
            Bachelier.normalVol(
                q.price[i], q.fwd[i], q.strike[i], q.t[i], q.type[i], q.discount[i]);
        double vol =
            solver.normalVol(q.price[i], q.fwd[i], q.strike[i], q.t[i], q.type[i], q.discount[i]);
        assertThat(Math.signum(vol))
            .as("%s, row %d", name, i)
            .isCloseTo(Math.signum(fast), within(0.0));
      }
    }
  }

  private static void check(double price, double fwd, double strike, double t, OptionType type) {
    Status status = Bachelier.status(price, fwd, strike, t, type);
    Status expected = exactStatus(price, fwd, strike, t, type);
    double vol = Bachelier.normalVol(price, fwd, strike, t, type);
    double precise = Solver.PRECISE.normalVol(price, fwd, strike, t, type);
    if (expected == Status.OK && status == Status.NOT_FINITE) {
      double sameQuoteIn2To1000Years = Solver.PRECISE.normalVol(price, fwd, strike, 0x1p1000, type);
      assertThat(sameQuoteIn2To1000Years / Math.sqrt(t) * 0x1p500).isInfinite();
    } else {
      assertThat(status).as("%s %s %s %s %s", price, fwd, strike, t, type).isEqualTo(expected);
    }
    switch (status) {
      case OK ->
          assertThat(vol).isFinite().isNotNegative().isCloseTo(precise, within(4 * Math.ulp(vol)));
      case AT_INTRINSIC -> assertThat(new double[] {vol, precise}).containsOnly(0.0);
      default -> assertThat(new double[] {vol, precise}).containsOnly(Double.NaN);
    }
  }

  /** The table of statuses, in exact arithmetic. */
  private static Status exactStatus(
      double price, double fwd, double strike, double t, OptionType type) {
    if (!DoubleStream.of(price, fwd, strike, t).allMatch(Double::isFinite)) {
      return Status.NOT_FINITE;
    }
    if (t <= 0) {
      return Status.EXPIRED;
    }
    BigDecimal p = new BigDecimal(price);
    BigDecimal f = new BigDecimal(fwd);
    BigDecimal k = new BigDecimal(strike);
    BigDecimal x = f.subtract(k);
    BigDecimal intrinsic =
        (type == CALL ? x : type == PUT ? x.negate() : x.abs()).max(BigDecimal.ZERO);
    BigDecimal c = p.subtract(intrinsic).multiply(new BigDecimal(type == STRADDLE ? "0.5" : "1"));
    BigDecimal band = p.abs().add(f.abs()).add(k.abs()).multiply(new BigDecimal(Math.ulp(1.0)));
    if (c.signum() == 0 || (intrinsic.signum() > 0 && c.abs().compareTo(band) <= 0)) {
      return Status.AT_INTRINSIC;
    }
    return c.signum() < 0 ? Status.BELOW_INTRINSIC : Status.OK;
  }
}
