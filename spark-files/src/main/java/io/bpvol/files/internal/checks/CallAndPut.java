package io.bpvol.files.internal.checks;

/** The two prices at a strike. */
public record CallAndPut(double strike, double call, double put) {
  public double difference() {
    return call - put;
  }

  public double cheaper() {
    return Math.min(call, put);
  }

  public double straddle() {
    return call + put;
  }
}
