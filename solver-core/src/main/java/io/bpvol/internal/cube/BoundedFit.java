package io.bpvol.internal.cube;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Banded least squares under lower bounds on linear forms, by a primal-dual interior-point method.
 * Every step stays inside the bounds, so they hold however far it gets.
 */
final class BoundedFit {
  private static final int MOST_STEPS = 120;
  private static final double TO_THE_BOUND = 0.99;

  private record Aim(Row row, double target, double weight) {}

  private record Bound(Row row, double least) {}

  private final int size;
  private final List<Aim> aims = new ArrayList<>();
  private final List<Bound> bounds = new ArrayList<>();
  private final BandedLeastSquares squares;

  BoundedFit(int size) {
    this.size = size;
    squares = new BandedLeastSquares(size);
  }

  /** Aims, and bounds too, must come in the order of their first unknown. */
  void aim(Row row, double target, double weight) {
    aims.add(new Aim(row, target, weight));
  }

  /** It must hold with room to spare where every unknown is 1. */
  void bound(Row row, double least) {
    bounds.add(new Bound(row, least));
  }

  /**
   * @param negligible a sum of weighted squares that is not worth a further step
   */
  double[] solve(double negligible) {
    double[] x = new double[size];
    Arrays.fill(x, 1);
    double[] slacks = new double[bounds.size()];
    double[] forces = new double[bounds.size()];
    setSlacks(x, slacks);
    double cost = factor(x, slacks, forces);
    double[] free = moved(x, squares.solve(0), 1);
    if (setSlacks(free, new double[slacks.length])) {
      return free;
    }
    for (int i = 0; i < slacks.length; i++) {
      forces[i] = (cost + negligible) / (slacks.length * slacks[i]);
    }
    for (int step = 0; step < MOST_STEPS; step++) {
      cost = factor(x, slacks, forces);
      double[] next = step(x, slacks, forces);
      if (!setSlacks(next, slacks)) {
        break;
      }
      x = next;
      if (gap(slacks, forces) < negligible + 1e-13 * cost) {
        break;
      }
    }
    return x;
  }

  /** Side 0 gives the step towards the optimum, side 1 that away from the bounds. */
  private double factor(double[] x, double[] slacks, double[] forces) {
    squares.clear();
    double cost = 0;
    int next = 0;
    for (Aim aim : aims) {
      for (; next < slacks.length && bounds.get(next).row.first() < aim.row.first(); next++) {
        squares.add(bounds.get(next).row, forces[next] / slacks[next], 0, 1 / forces[next]);
      }
      double miss = aim.target - aim.row.times(x);
      squares.add(aim.row, aim.weight, miss, 0);
      cost += aim.weight * miss * miss;
    }
    for (; next < slacks.length; next++) {
      squares.add(bounds.get(next).row, forces[next] / slacks[next], 0, 1 / forces[next]);
    }
    return cost;
  }

  /**
   * Updates the forces. As in Mehrotra's rule, the further a bare step could go, the less it
   * centres.
   */
  private double[] step(double[] x, double[] slacks, double[] forces) {
    double[] bare = squares.solve(0);
    double[] forceSteps = new double[forces.length];
    double blocked = 1 - Math.min(1, reach(bare, 0, slacks, forces, forceSteps));
    double centring = Math.max(0.01, 0.4 * blocked * blocked) * gap(slacks, forces) / slacks.length;
    double[] direction = moved(bare, squares.solve(1), centring);
    double length =
        Math.min(1, TO_THE_BOUND * reach(direction, centring, slacks, forces, forceSteps));
    for (int i = 0; i < forces.length; i++) {
      forces[i] += length * forceSteps[i];
    }
    return moved(x, direction, length);
  }

  /** How many such steps keep all slacks and forces positive. Also writes the forces' steps. */
  private double reach(
      double[] direction, double centring, double[] slacks, double[] forces, double[] forceSteps) {
    double steepest = 0;
    for (int i = 0; i < slacks.length; i++) {
      double perProduct = 1 / (slacks[i] * forces[i]);
      double slackGrowth = bounds.get(i).row.times(direction) * forces[i] * perProduct;
      double forceGrowth = centring * perProduct - 1 - slackGrowth;
      forceSteps[i] = forceGrowth * forces[i];
      steepest = Math.min(steepest, Math.min(slackGrowth, forceGrowth));
    }
    return 1 / Math.abs(steepest);
  }

  /** Returns whether all are positive. */
  private boolean setSlacks(double[] x, double[] slacks) {
    boolean isInside = true;
    for (int i = 0; i < slacks.length; i++) {
      slacks[i] = bounds.get(i).row.times(x) - bounds.get(i).least;
      isInside &= slacks[i] > 0;
    }
    return isInside;
  }

  private static double gap(double[] slacks, double[] forces) {
    double sum = 0;
    for (int i = 0; i < slacks.length; i++) {
      sum += slacks[i] * forces[i];
    }
    return sum;
  }

  private static double[] moved(double[] x, double[] direction, double length) {
    double[] moved = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      moved[i] = x[i] + length * direction[i];
    }
    return moved;
  }
}
