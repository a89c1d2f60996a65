package io.bpvol.benchmarks.internal;

import io.bpvol.smile.Sabr;
import io.bpvol.smile.SabrFit;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/** Smiles fitted a second: 21 strikes each, with 2% noise, so that every start is searched. */
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
@State(Scope.Thread)
public class SabrBenchmark {
  private static final int SMILES = 200;

  private final List<List<SabrFit.Quote>> smiles = new ArrayList<>();

  public SabrBenchmark() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < SMILES; i++) {
      double t = random.nextDouble(0.1, 20);
      double rho = random.nextDouble(-0.6, 0.6);
      List<SabrFit.Quote> smile = new ArrayList<>();
      for (int k = -10; k <= 10; k++) {
        double vol =
            Sabr.normalVol(0, 0.002 * k, t, 0.008, 0, rho, 0.4, 0) * random.nextDouble(0.98, 1.02);
        smile.add(new SabrFit.Quote(vol, 0, 0.002 * k, t));
      }
      smiles.add(smile);
    }
  }

  @Benchmark
  @OperationsPerInvocation(SMILES)
  public void sabrFit(Blackhole sink) {
    smiles.forEach(smile -> sink.consume(SabrFit.of(smile)));
  }
}
