package io.bpvol.benchmarks.internal;

import io.bpvol.American;
import io.bpvol.Bachelier;
import io.bpvol.Solver;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Nanoseconds a row. Each scalar solver has a loop of its own, so that the JIT inlines it. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(SolverBenchmark.ROWS)
@Warmup(iterations = 4, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@Fork(2)
public class SolverBenchmark {
  static final int ROWS = 65_536;
  static final String VECTORS = "--add-modules=jdk.incubator.vector";
  private static final String NO_FMA = "-XX:-UseFMA";

  /** Holds the quotes of the kind that a subclass names. */
  public abstract static class Columns {
    QuoteSet q;

    abstract String kind();

    @Setup
    public void make() {
      q = new QuoteSet(kind(), ROWS);
    }
  }

  @State(Scope.Thread)
  public static class Clean extends Columns {
    @Param({"shuffled", "paper"})
    public String quotes;

    @Override
    String kind() {
      return quotes;
    }
  }

  @State(Scope.Thread)
  public static class Calls extends Columns {
    @Param({"shuffled", "paper", "intrinsic", "tail"})
    public String quotes;

    @Override
    String kind() {
      return quotes;
    }
  }

  @State(Scope.Thread)
  public static class Mixed extends Columns {
    @Override
    String kind() {
      return "mixed";
    }
  }

  @State(Scope.Thread)
  public static class Straddles extends Columns {
    @Override
    String kind() {
      return "straddles";
    }
  }

  @State(Scope.Thread)
  public static class Americans extends Columns {
    @Override
    String kind() {
      return "american";
    }
  }

  /** The methods of the paper's timing table, on its quotes. */
  @State(Scope.Thread)
  public static class InPaper extends Columns {
    @Param({"lfk4", "lfk2026", "lfk2026c", "jaeckel"})
    public String solver;

    Peers.CallSolver calls;

    @Override
    String kind() {
      return "paper";
    }

    @Setup
    public void find() {
      calls = Peers.named(solver);
    }
  }

  @State(Scope.Thread)
  public static class Named extends Columns {
    @Param({
      "lfk2026",
      "lfk2026_fma",
      "lfk2026_compensated",
      "lfk2026c",
      "lfk2026c_fma",
      "lfk2026c_compensated",
      "lfk2026d",
      "lfk2026d_fma",
      "lfk2026d_compensated",
      "lfk4",
      "jaeckel",
      "choi",
      "strata",
      "finmath"
    })
    public String solver;

    Peers.CallSolver calls;

    @Override
    String kind() {
      return "shuffled";
    }

    @Setup
    public void find() {
      calls = Peers.named(solver);
    }
  }

  @Benchmark
  public double[] paper(Clean state) {
    QuoteSet q = state.q;
    for (int i = 0; i < ROWS; i++) {
      q.out[i] = PaperLfk2026C.normalVol(q.price[i], q.fwd[i], q.strike[i], q.t[i]);
    }
    return q.out;
  }

  @Benchmark
  public double[] fast(Calls state) {
    return fastLoop(state.q);
  }

  @Benchmark
  @Fork(value = 2, jvmArgsAppend = NO_FMA)
  public double[] fastWithoutFma(Clean state) {
    return fastLoop(state.q);
  }

  @Benchmark
  public double[] fastMixed(Mixed state) {
    QuoteSet q = state.q;
    for (int i = 0; i < ROWS; i++) {
      q.out[i] =
          Bachelier.normalVol(q.price[i], q.fwd[i], q.strike[i], q.t[i], q.type[i], q.discount[i]);
    }
    return q.out;
  }

  @Benchmark
  public double[] american(Americans state) {
    QuoteSet q = state.q;
    for (int i = 0; i < ROWS; i++) {
      q.out[i] =
          American.normalVol(q.price[i], q.fwd[i], q.strike[i], q.t[i], q.type[i], q.discount[i]);
    }
    return q.out;
  }

  @Benchmark
  public double[] americanPlainBatch(Americans state) {
    return americanBatch(state);
  }

  /** The warm-up covers the time in which the vector passes are compiled. */
  @Benchmark
  @Fork(value = 2, jvmArgsAppend = VECTORS)
  @Warmup(iterations = 4, time = 1)
  public double[] americanVectorBatch(Americans state) {
    return americanBatch(state);
  }

  private static double[] americanBatch(Americans state) {
    QuoteSet q = state.q;
    American.normalVols(q.price, q.fwd, q.strike, q.t, q.type, q.discount, q.out, 0, ROWS);
    return q.out;
  }

  @Benchmark
  public double[] precise(Clean state) {
    return preciseLoop(state.q);
  }

  @Benchmark
  @Fork(value = 2, jvmArgsAppend = NO_FMA)
  public double[] preciseWithoutFma(Clean state) {
    return preciseLoop(state.q);
  }

  @Benchmark
  public double[] plainBatch(Calls state) {
    return batch(state.q);
  }

  @Benchmark
  @Fork(value = 2, jvmArgsAppend = VECTORS)
  public double[] vectorBatch(Calls state) {
    return batch(state.q);
  }

  @Benchmark
  @Fork(
      value = 2,
      jvmArgsAppend = {VECTORS, NO_FMA})
  public double[] vectorBatchWithoutFma(Clean state) {
    return batch(state.q);
  }

  @Benchmark
  @Fork(value = 2, jvmArgsAppend = VECTORS)
  public double[] vectorBatchMixed(Mixed state) {
    return typedBatch(state.q);
  }

  @Benchmark
  @Fork(value = 2, jvmArgsAppend = VECTORS)
  public double[] vectorBatchStraddles(Straddles state) {
    return typedBatch(state.q);
  }

  private static double[] typedBatch(QuoteSet q) {
    Bachelier.normalVols(q.price, q.fwd, q.strike, q.t, q.type, q.discount, q.out, 0, ROWS);
    return q.out;
  }

  @Benchmark
  @Fork(1)
  public double[] other(Named state) {
    return loop(state.q, state.calls);
  }

  @Benchmark
  @Fork(1)
  public double[] otherPaper(InPaper state) {
    return loop(state.q, state.calls);
  }

  private static double[] loop(QuoteSet q, Peers.CallSolver calls) {
    for (int i = 0; i < ROWS; i++) {
      q.out[i] = calls.normalVol(q.price[i], q.fwd[i], q.strike[i], q.t[i]);
    }
    return q.out;
  }

  private static double[] fastLoop(QuoteSet q) {
    for (int i = 0; i < ROWS; i++) {
      q.out[i] = Bachelier.normalVol(q.price[i], q.fwd[i], q.strike[i], q.t[i]);
    }
    return q.out;
  }

  private static double[] preciseLoop(QuoteSet q) {
    for (int i = 0; i < ROWS; i++) {
      q.out[i] = Solver.PRECISE.normalVol(q.price[i], q.fwd[i], q.strike[i], q.t[i]);
    }
    return q.out;
  }

  static double[] batch(QuoteSet q) {
    Bachelier.normalVols(q.price, q.fwd, q.strike, q.t, q.out);
    return q.out;
  }
}
