package io.bpvol.internal.batch;

import io.bpvol.internal.arithmetic.VmOptions;
import io.bpvol.internal.inversion.Signs;
import java.lang.System.Logger.Level;
import java.lang.reflect.Method;
import java.util.function.Supplier;

/** The one door to the classes on the Vector API, which cannot even load without its module. */
public final class VectorSupport {
  private static final String MODULE = "jdk.incubator.vector";
  private static final boolean IS_USEFUL = isUseful();

  private VectorSupport() {}

  /**
   * Returns whether the Vector API is there, is compiled well, and has vectors of so many doubles.
   */
  public static boolean holds(int doubles) {
    return IS_USEFUL
        && VmOptions.get("MaxVectorSize").matches("\\d+")
        && Integer.parseInt(VmOptions.get("MaxVectorSize")) >= doubles * Double.BYTES;
  }

  /** Returns what the static method {@code factory} gives, of a subclass in the same package. */
  @SuppressWarnings("unchecked")
  public static <T> Supplier<T> factory(Class<T> base, String subclass) {
    try {
      Method factory = Class.forName(base.getPackageName() + "." + subclass).getMethod("factory");
      factory.setAccessible(true);
      return (Supplier<T>) factory.invoke(null);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("The Vector API cannot be loaded", e);
    }
  }

  static Supplier<BlockSolver> solvers() {
    return factory(BlockSolver.class, "VectorBlockSolver");
  }

  private static boolean isUseful() {
    String obstacle = obstacle();
    if (!obstacle.isEmpty()) {
      System.getLogger("io.bpvol").log(Level.DEBUG, "Batches run on plain loops: " + obstacle);
    }
    return obstacle.isEmpty();
  }

  private static String obstacle() {
    var module = ModuleLayer.boot().findModule(MODULE);
    if (module.isEmpty()) {
      return "the JVM was started without --add-modules=" + MODULE;
    }
    // Uncompiled, every vector is an object on the heap.
    if (!VmOptions.get("TieredStopAtLevel").equals("4")
        || !VmOptions.get("UseCompiler").equals("true")) {
      return "the optimising compiler is off";
    }
    if (VmOptions.get("UseAVX").matches("[01]")
        || VmOptions.get("UseJVMCICompiler").equals("true")) {
      return "this CPU or compiler has no fast code for the Vector API";
    }
    try {
      VectorSupport.class.getModule().addReads(module.get());
      long[] codes = new long[Block.ROWS];
      codes[0] = Signs.STRADDLE_BIT;
      double[] zeros = new double[Block.ROWS];
      Block block = new Block(zeros, zeros, zeros, zeros, codes, zeros);
      solvers().get().solve(block.at(0, Block.ROWS), zeros);
      return "";
    } catch (RuntimeException | LinkageError e) {
      return "this JVM's Vector API cannot be used: " + e;
    }
  }
}
