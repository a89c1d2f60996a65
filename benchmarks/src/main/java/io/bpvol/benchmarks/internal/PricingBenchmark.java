package io.bpvol.benchmarks.internal;

import io.bpvol.Bachelier;
import io.bpvol.Black;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Nanoseconds a row for prices, Greeks and the Black conversions, on shuffled rate calls. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(SolverBenchmark.ROWS)
@Warmup(iterations = 4, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
@State(Scope.Thread)
public class PricingBenchmark {
  private static final double SHIFT = 0.3;

  private final QuoteSet q = new QuoteSet("shuffled", SolverBenchmark.ROWS);

  @Benchmark
  public double[] price() {
    for (int i = 0; i < q.out.length; i++) {
      q.out[i] = Bachelier.price(q.vols[i], q.fwd[i], q.strike[i], q.t[i]);
    }
    return q.out;
  }

  @Benchmark
  public double[] vega() {
    for (int i = 0; i < q.out.length; i++) {
      q.out[i] = Bachelier.greeks(q.vols[i], q.fwd[i], q.strike[i], q.t[i]).vega();
    }
    return q.out;
  }

  @Benchmark
  public double[] toBlackVol() {
    for (int i = 0; i < q.out.length; i++) {
      q.out[i] = Black.fromNormalVol(q.vols[i], q.fwd[i], q.strike[i], q.t[i], SHIFT);
    }
    return q.out;
  }

  @Benchmark
  public double[] fromBlackVol() {
    for (int i = 0; i < q.out.length; i++) {
      q.out[i] = Black.toNormalVol(q.vols[i] / SHIFT, q.fwd[i], q.strike[i], q.t[i], SHIFT);
    }
    return q.out;
  }
}
