package io.bpvol.internal.smile;

import io.bpvol.OptionType;
import io.bpvol.internal.american.EarlyExercise;
import io.bpvol.internal.arithmetic.Exact;
import io.bpvol.internal.conventions.Exercise;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A free lunch in one expiry's prices.
 *
 * @param strike of the option that is too cheap ({@code below_intrinsic}) or else too dear
 * @param size how far its price is beyond the bound, in the prices' units
 */
public record Arbitrage(String kind, double strike, double size) {
  /** Of the numbers that enter a test: what their rounding, and a pricer's, can add up to. */
  private static final double ROUNDING = 0x1p-48;

  /** Only findings larger than the tolerance are reported. */
  public record Quote(
      double price,
      double fwd,
      double strike,
      OptionType type,
      double discount,
      double tolerance,
      Exercise exercise) {
    private boolean isUsable() {
      return Exact.allFinite(price, fwd, strike, discount, tolerance)
          && (isAmerican() ? discount >= EarlyExercise.LEAST_DISCOUNT : discount > 0)
          && tolerance >= 0;
    }

    private boolean isAmerican() {
      return exercise == Exercise.AMERICAN && EarlyExercise.hasValue(discount);
    }

    /** What multiplies the intrinsic value in this option's floor. */
    private double weight() {
      return isAmerican() ? 1 : discount;
    }

    /** Of one leg, in a price that is divided by the factor. */
    private double timeValue(double factor) {
      double x = fwd - strike;
      return type == OptionType.STRADDLE
          ? 0.5 * (price / factor - Math.abs(x))
          : price / factor - Math.max(type == OptionType.CALL ? x : -x, 0);
    }
  }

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
      double magnitude) {
    static @Nullable Node of(double strike, List<Quote> quotes) {
      return quotes.isEmpty()
          ? null
          : new Node(
              strike,
              Points.median(quotes, quote -> quote.strike - quote.fwd),
              Points.median(quotes, quote -> quote.timeValue(quote.weight())),
              Points.median(quotes, quote -> quote.timeValue(quote.discount)),
              Points.median(quotes, Quote::weight),
              Points.median(quotes, Quote::tolerance),
              Points.median(
                  quotes,
                  quote ->
                      Math.abs(quote.fwd)
                          + Math.abs(quote.strike)
                          + Math.abs(quote.price / quote.discount)));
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

  /** By strike, then kind; null if no quote is usable. A straddle counts as its call. */
  public static @Nullable List<Arbitrage> find(List<Quote> quotes) {
    List<Quote> usable = quotes.stream().filter(Quote::isUsable).toList();
    Findings findings = new Findings();
    for (Exercise exercise : Exercise.values()) {
      checkStyle(usable.stream().filter(quote -> quote.exercise == exercise).toList(), findings);
    }
    return usable.isEmpty() ? null : List.copyOf(findings.largest.values());
  }

  private static void checkStyle(List<Quote> quotes, Findings findings) {
    Map<Double, List<Quote>> byStrike = new TreeMap<>();
    quotes.forEach(
        quote ->
            byStrike.computeIfAbsent(quote.strike + 0.0, strike -> new ArrayList<>()).add(quote));
    List<Point> calls = new ArrayList<>();
    List<Point> puts = new ArrayList<>();
    byStrike.forEach(
        (strike, same) -> {
          Node call =
              Node.of(strike, same.stream().filter(quote -> quote.type != OptionType.PUT).toList());
          Node put =
              Node.of(strike, same.stream().filter(quote -> quote.type == OptionType.PUT).toList());
          if (call != null && put != null) {
            findings.add(
                "parity",
                Math.max(
                    call.timeValue - put.oppositeTimeValue, put.timeValue - call.oppositeTimeValue),
                call,
                put);
          }
          addPoint(calls, call, put);
          addPoint(puts, put, call);
        });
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
    curve.sort(Comparator.comparingDouble(point -> point.node.moneyness));
    for (int i = 0; i < curve.size(); i++) {
      Point point = curve.get(i);
      if (!point.isQuoted) {
        continue;
      }
      Node node = point.node;
      Point left = i > 0 ? curve.get(i - 1) : null;
      Point right = i + 1 < curve.size() ? curve.get(i + 1) : null;
      findings.add("below_intrinsic", -node.timeValue, node, node);
      checkSpread(point, left, sign, findings);
      checkSpread(point, right, sign, findings);
      if (left != null && right != null) {
        double share =
            (node.moneyness - left.node.moneyness) / (right.node.moneyness - left.node.moneyness);
        double chord = (1 - share) * left.price(sign) + share * right.price(sign);
        findings.add(
            "butterfly",
            point.price(sign) - chord,
            node,
            left.node.magnitude > right.node.magnitude ? left.node : right.node);
      }
    }
  }

  /** An option is worth at most its neighbour plus the most that it can pay more. */
  private static void checkSpread(
      Point point, @Nullable Point neighbour, int sign, Findings findings) {
    if (neighbour != null) {
      double bound =
          neighbour.price(sign)
              + Math.max(sign * (neighbour.node.moneyness - point.node.moneyness), 0);
      findings.add(
          sign > 0 ? "call_spread" : "put_spread",
          point.price(sign) - bound,
          point.node,
          neighbour.node);
    }
  }

  /** Keeps the largest finding of each kind at each strike. */
  private static final class Findings {
    final Map<Arbitrage, Arbitrage> largest =
        new TreeMap<>(Comparator.comparingDouble(Arbitrage::strike).thenComparing(Arbitrage::kind));

    void add(String kind, double excess, Node at, Node other) {
      if (at.weight * (excess - ROUNDING * (at.magnitude + other.magnitude)) > at.tolerance) {
        Arbitrage found = new Arbitrage(kind, at.strike, at.weight * excess);
        largest.merge(found, found, (a, b) -> a.size >= b.size ? a : b);
      }
    }
  }
}
