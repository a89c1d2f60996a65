package io.bpvol.spark.internal.kernels;

import io.bpvol.internal.rates.Curve;
import io.bpvol.internal.rates.Pillars;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The curves among a group's arguments. All rows should have the same, so each is kept once. */
public final class GroupCurves {
  /** By the argument's position. */
  private final Map<Integer, Curve> curves = new TreeMap<>();

  private boolean areMixed;

  public void add(int argument, Pillars curve) {
    Curve kept = curves.get(argument);
    if (kept == null) {
      curves.put(argument, copy(curve));
    } else {
      areMixed |= !areEqual(kept, curve);
    }
  }

  void addAll(GroupCurves more) {
    more.curves.forEach(this::add);
    areMixed |= more.areMixed;
  }

  /** Returns null if no row had a usable curve there. */
  @Nullable Curve get(int argument) {
    return curves.get(argument);
  }

  /** Returns whether some argument had different curves. */
  boolean areMixed() {
    return areMixed;
  }

  /** Returns the size of {@link #write}: 0 without curves. */
  int bytes() {
    return curves.values().stream()
        .mapToInt(curve -> 1 + 2 * Integer.BYTES + curve.size() * (Integer.BYTES + Double.BYTES))
        .sum();
  }

  void write(ByteBuffer bytes) {
    curves.forEach(
        (argument, curve) -> {
          bytes.put((byte) (areMixed ? 1 : 0)).putInt(argument).putInt(curve.size());
          for (int i = 0; i < curve.size(); i++) {
            bytes.putInt(curve.day(i)).putDouble(curve.factor(i));
          }
        });
  }

  /** Adds the curves of the remaining bytes. */
  void read(ByteBuffer bytes) {
    while (bytes.hasRemaining()) {
      areMixed |= bytes.get() == 1;
      int argument = bytes.getInt();
      int[] days = new int[bytes.getInt()];
      double[] factors = new double[days.length];
      for (int i = 0; i < days.length; i++) {
        days[i] = bytes.getInt();
        factors[i] = bytes.getDouble();
      }
      curves.put(argument, new Curve(days, factors, null));
    }
  }

  private static Curve copy(Pillars curve) {
    int[] days = new int[curve.size()];
    double[] factors = new double[days.length];
    for (int i = 0; i < days.length; i++) {
      days[i] = curve.day(i);
      factors[i] = curve.factor(i);
    }
    return new Curve(days, factors, null);
  }

  private static boolean areEqual(Pillars a, Pillars b) {
    boolean areEqual = a.size() == b.size();
    for (int i = 0; areEqual && i < a.size(); i++) {
      areEqual = a.day(i) == b.day(i) && a.factor(i) == b.factor(i);
    }
    return areEqual;
  }
}
