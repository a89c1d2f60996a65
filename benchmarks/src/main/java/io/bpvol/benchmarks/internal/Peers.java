package io.bpvol.benchmarks.internal;

import com.opengamma.strata.pricer.impl.option.NormalFormulaRepository;
import com.opengamma.strata.product.common.PutCall;
import io.bpvol.Solver;
import net.finmath.functions.BachelierModel;

/** Our solvers and other libraries' behind one signature. A rejection counts as NaN. */
final class Peers {
  /** The normal vol of an undiscounted call. */
  interface CallSolver {
    double normalVol(double price, double fwd, double strike, double t);
  }

  private Peers() {}

  static CallSolver named(String name) {
    return switch (name) {
      case "paper" -> PaperLfk2026C::normalVol;
      case "strata" -> Peers::strata;
      case "finmath" -> Peers::finmath;
      default -> Solver.named(name)::normalVol;
    };
  }

  static double strata(double price, double fwd, double strike, double t) {
    // It asks for a first guess: this one is of the right size at any scale.
    double guess = (2 * price - (fwd - strike)) / Math.sqrt(t);
    try {
      return NormalFormulaRepository.impliedVolatility(
          price, fwd, strike, t, guess, 1, PutCall.CALL);
    } catch (RuntimeException rejected) {
      return Double.NaN;
    }
  }

  private static double finmath(double price, double fwd, double strike, double t) {
    return BachelierModel.bachelierOptionImpliedVolatility(fwd, t, strike, 1, price);
  }
}
