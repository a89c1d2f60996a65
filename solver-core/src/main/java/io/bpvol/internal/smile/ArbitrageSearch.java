package io.bpvol.internal.smile;

import io.bpvol.OptionType;
import io.bpvol.internal.american.EarlyExercise;
import io.bpvol.internal.arithmetic.Exact;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Holds each price of a smile against the bounds that all the others set. */
public final class ArbitrageSearch {
  /** Of the numbers that enter a test: what their rounding, and a pricer's, can add up to. */
  private static final double ROUNDING = 0x1p-48;

  private ArbitrageSearch() {}

  /**
   * The quotes of one side at one strike.
   *
   * @param oppositeTimeValue the most that parity lets the other side have. A European option's is
   *     its own. An American option is worth at least the European one, and at most that
   *     undiscounted.
   */
  private record Node(
      double strike,
      double moneyness,
      double timeValue,
      double oppositeTimeValue,
      double weight,
      double tolerance,
      double magnitude,
      double priceOverTolerance) {
    static Node of(Quote quote) {
      return new Node(
          quote.strike() + 0.0,
          quote.strike() - quote.fwd(),
          timeValueOf(quote, weightOf(quote)),
          timeValueOf(quote, quote.discount()),
          weightOf(quote),
          quote.tolerance(),
          Math.abs(quote.fwd())
              + Math.abs(quote.strike())
              + Math.abs(quote.price() / quote.discount()),
          quote.price() - quote.tolerance());
    }

    /** Returns the medians of the quotes of one side at one strike; null for none. */
    static @Nullable Node of(List<Quote> quotes, int from, int to) {
      if (to - from <= 1) {
        return to == from ? null : of(quotes.get(from));
      }
      List<Node> nodes = quotes.subList(from, to).stream().map(Node::of).toList();
      return new Node(
          nodes.get(0).strike,
          Points.median(nodes, Node::moneyness),
          Points.median(nodes, Node::timeValue),
          Points.median(nodes, Node::oppositeTimeValue),
          Points.median(nodes, Node::weight),
          Points.median(nodes, Node::tolerance),
          Points.median(nodes, Node::magnitude),
          Points.median(nodes, Node::priceOverTolerance));
    }

    /** A price of one tick may be a minimum, and so a whole tick too high where others are half. */
    double leastTimeValue() {
      return timeValue - (priceOverTolerance <= 0 ? tolerance / 2 / weight : 0);
    }
  }

  /**
   * A point of the call curve or the put curve; {@code isQuoted} is false if parity supplied it.
   */
  private record Point(Node node, boolean isQuoted) {
    /** As a call (sign 1) or a put (sign -1). */
    double price(int sign) {
      return (isQuoted ? node.timeValue : node.oppositeTimeValue)
          + Math.max(-sign * node.moneyness, 0);
    }
  }

  /** An option of the smile. Only arbitrages larger than its tolerance are found. */
  public record Quote(
      double price,
      double fwd,
      double strike,
      OptionType type,
      double discount,
      double tolerance,
      boolean isAmerican) {}

  /** An arbitrage, and how far the price at its strike is beyond the bound. */
  public record Finding(String kind, double strike, double size) {}

  /** Returns the arbitrages by strike, then kind; null if no quote is usable. */
  public static @Nullable List<Finding> find(List<Quote> quotes) {
    List<Quote> european = new ArrayList<>();
    List<Quote> american = new ArrayList<>();
    for (Quote quote : quotes) {
      if (isUsable(quote)) {
        (quote.isAmerican() ? american : european).add(quote);
      }
    }
    Findings findings = new Findings();
    checkStyle(european, findings);
    checkStyle(american, findings);
    return european.isEmpty() && american.isEmpty() ? null : List.copyOf(findings.largest.values());
  }

  private static boolean isUsable(Quote quote) {
    return Exact.allFinite(
            quote.price(), quote.fwd(), quote.strike(), quote.discount(), quote.tolerance())
        && EarlyExercise.hasPrices(quote.discount(), quote.isAmerican())
        && quote.tolerance() >= 0;
  }

  private static boolean isExercisable(Quote quote) {
    return quote.isAmerican() && EarlyExercise.hasValue(quote.discount());
  }

  /** What multiplies the intrinsic value in an option's floor. */
  private static double weightOf(Quote quote) {
    return isExercisable(quote) ? 1 : quote.discount();
  }

  /** Of one leg, in a price that is divided by the factor. */
  private static double timeValueOf(Quote quote, double factor) {
    double x = quote.fwd() - quote.strike();
    return quote.type() == OptionType.STRADDLE
        ? 0.5 * (quote.price() / factor - Math.abs(x))
        : quote.price() / factor - Math.max(quote.type() == OptionType.CALL ? x : -x, 0);
  }

  private static void checkStyle(List<Quote> quotes, Findings findings) {
    quotes.sort(
        (a, b) ->
            a.strike() == b.strike()
                ? Boolean.compare(a.type() == OptionType.PUT, b.type() == OptionType.PUT)
                : Double.compare(a.strike(), b.strike()));
    List<Point> calls = new ArrayList<>(quotes.size());
    List<Point> puts = new ArrayList<>(quotes.size());
    for (int from = 0, to = 0; from < quotes.size(); from = to) {
      int firstPut = from;
      for (; to < quotes.size() && quotes.get(to).strike() == quotes.get(from).strike(); to++) {
        firstPut += quotes.get(to).type() == OptionType.PUT ? 0 : 1;
      }
      Node call = Node.of(quotes, from, firstPut);
      Node put = Node.of(quotes, firstPut, to);
      if (call != null && put != null) {
        findings.add(
            "parity",
            Math.max(
                call.leastTimeValue() - put.oppositeTimeValue,
                put.leastTimeValue() - call.oppositeTimeValue),
            call,
            put);
      }
      addPoint(calls, call, put);
      addPoint(puts, put, call);
    }
    checkCurve(calls, 1, findings);
    checkCurve(puts, -1, findings);
  }

  private static void addPoint(List<Point> curve, @Nullable Node own, @Nullable Node opposite) {
    Node node = own != null ? own : opposite;
    if (node != null) {
      curve.add(new Point(node, own != null));
    }
  }

  private static void checkCurve(List<Point> curve, int sign, Findings findings) {
    curve.sort((a, b) -> Double.compare(a.node.moneyness, b.node.moneyness));
    for (Point point : curve) {
      if (point.isQuoted) {
        findings.add("below_intrinsic", -point.node.timeValue, point.node, point.node);
      }
    }
    checkButterflies(curve, sign, findings);
    checkSpreads(curve, sign, findings);
    Collections.reverse(curve);
    checkSpreads(curve, sign, findings);
  }

  /** Against the lower convex hull: faults within a tolerance add up over many strikes. */
  private static void checkButterflies(List<Point> curve, int sign, Findings findings) {
    int[] hull = new int[curve.size()];
    int size = 0;
    for (int i = 0; i < curve.size(); i++) {
      while (size > 1
          && overChord(curve.get(hull[size - 2]), curve.get(hull[size - 1]), curve.get(i), sign)
              > 0) {
        size--;
      }
      hull[size++] = i;
    }
    for (int edge = 1; edge < size; edge++) {
      Point left = curve.get(hull[edge - 1]);
      Point right = curve.get(hull[edge]);
      for (Point point : curve.subList(hull[edge - 1] + 1, hull[edge])) {
        if (point.isQuoted) {
          findings.add(
              "butterfly",
              overChord(left, point, right, sign),
              point.node,
              left.node.magnitude > right.node.magnitude ? left.node : right.node);
        }
      }
    }
  }

  private static double overChord(Point left, Point middle, Point right, int sign) {
    double share =
        (middle.node.moneyness - left.node.moneyness)
            / (right.node.moneyness - left.node.moneyness);
    return middle.price(sign) - ((1 - share) * left.price(sign) + share * right.price(sign));
  }

  /** Against the earlier point that sets the lowest bound. */
  private static void checkSpreads(List<Point> curve, int sign, Findings findings) {
    Point lowest = null;
    for (Point point : curve) {
      double excess = lowest == null ? 0 : overSpread(point, lowest, sign);
      if (lowest == null || excess <= 0) {
        lowest = point;
      } else if (point.isQuoted) {
        findings.add(sign > 0 ? "call_spread" : "put_spread", excess, point.node, lowest.node);
      }
    }
  }

  /** An option is worth at most another plus the most that it can pay more. */
  private static double overSpread(Point point, Point other, int sign) {
    return point.price(sign)
        - (other.price(sign) + Math.max(sign * (other.node.moneyness - point.node.moneyness), 0));
  }

  /** Keeps the largest finding of each kind at each strike. */
  private static final class Findings {
    final Map<Finding, Finding> largest =
        new TreeMap<>(Comparator.comparingDouble(Finding::strike).thenComparing(Finding::kind));

    void add(String kind, double excess, Node at, Node other) {
      if (at.weight * (excess - ROUNDING * (at.magnitude + other.magnitude)) > at.tolerance) {
        Finding found = new Finding(kind, at.strike, at.weight * excess);
        largest.merge(found, found, (a, b) -> a.size() >= b.size() ? a : b);
      }
    }
  }
}
