package io.bpvol.internal.arithmetic;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** HotSpot's settings, which choose between paths that differ in speed alone. */
public final class VmOptions {
  private VmOptions() {}

  /** The value of a {@code -XX} option, or "" where this JVM has none or will not say. */
  public static String get(String name) {
    try {
      return ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
          .getVMOption(name)
          .getValue();
    } catch (RuntimeException | LinkageError unavailable) {
      return "";
    }
  }
}
