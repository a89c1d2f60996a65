package io.bpvol.benchmarks.internal;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Nanoseconds a call as the arrays outgrow the caches, beside the cost of only reading them. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 4, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = SolverBenchmark.VECTORS)
@State(Scope.Thread)
public class ScalingBenchmark {
  @Param({"10000", "100000", "1000000", "10000000"})
  public int rows;

  private QuoteSet q;

  @Setup
  public void make() {
    q = new QuoteSet("shuffled", rows);
  }

  @Benchmark
  public double[] batch() {
    return SolverBenchmark.batch(q);
  }

  @Benchmark
  public double[] sumOfColumns() {
    for (int i = 0; i < rows; i++) {
      q.out[i] = q.price[i] + q.fwd[i] + q.strike[i] + q.t[i];
    }
    return q.out;
  }
}
