package io.bpvol.internal.smile;

import io.bpvol.internal.arithmetic.Logarithm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the strikes that agree on one parity line.
 *
 * <p>Fresh quotes agree to a tick, and stale ones each miss in their own way, even where they are
 * most of those near the money. So a line is judged by the logarithms of its misses, which reward
 * close agreement and hardly mind how far off the rest is. The wings may be stale together, and may
 * be the majority, so a strike's say grows with its time value.
 */
final class Consensus {
  private static final int MOST_JUDGES = 25;

  /** Lines are tried through so many of the first judges. */
  private static final int MOST_PROPOSERS = 12;

  /** How far rounding takes a fresh strike from a line through others. */
  private static final double TICKS = 1.5;

  /** The share of the judges that is taken to be fresh. */
  private static final double FRESH = 0.4;

  /** Times their largest miss. */
  private static final double AGREEMENT = 6;

  /** A strike's call and put, and the difference that parity should explain. */
  record Pair(double strike, double call, double put, double difference) {
    double timeValue() {
      return Math.min(call, put);
    }
  }

  /** Through the point {@code (strike, difference)}, falling by {@code discount}. */
  record Line(double strike, double difference, double discount) {
    double fwd() {
      return strike + difference / discount;
    }

    double miss(Pair pair) {
      return Math.abs(pair.difference - difference + discount * (pair.strike - strike));
    }
  }

  private record Judge(Pair pair, double timeValue) {}

  private record Vote(double miss, double say) {}

  private final List<Pair> judges;
  private final double[] says;
  private final double tick;
  private final double leastMiss;
  private final int exactFits;

  private Consensus(List<Pair> pairs, boolean isGiven) {
    List<Judge> ranked =
        IntStream.range(0, pairs.size())
            .mapToObj(i -> new Judge(pairs.get(i), supportedTimeValue(pairs, i)))
            .sorted(Comparator.comparingDouble(Judge::timeValue).reversed())
            .limit(MOST_JUDGES)
            .toList();
    double most = ranked.get(0).timeValue;
    judges = ranked.stream().map(Judge::pair).toList();
    says =
        ranked.stream()
            .mapToDouble(judge -> most > 0 ? Math.sqrt(judge.timeValue / most) : 1)
            .toArray();
    double step =
        Points.tick(
            judges.stream()
                .flatMapToDouble(pair -> DoubleStream.of(pair.call, pair.put))
                .toArray());
    // Round numbers in a made-up smile are no tick, nor is what is left of unrounded ones.
    tick = step < 0.05 * most && step > 3e-4 * most ? step : 0;
    leastMiss = tick + 1e-9 * most + Double.MIN_NORMAL;
    exactFits = isGiven ? 1 : 2;
  }

  /** No more than a neighbour's, so that a stale or misprinted quote gains no say by it. */
  private static double supportedTimeValue(List<Pair> pairs, int index) {
    double left = index > 0 ? pairs.get(index - 1).timeValue() : 0;
    double right = index + 1 < pairs.size() ? pairs.get(index + 1).timeValue() : 0;
    return Math.min(pairs.get(index).timeValue(), Math.max(left, right));
  }

  /**
   * Which pairs agree: none if no line falls. The pairs come in the order of their strikes.
   *
   * @param isGiven whether the discount is known, and divided out already
   */
  static Predicate<Pair> among(List<Pair> pairs, boolean isGiven) {
    if (pairs.isEmpty()) {
      return pair -> false;
    }
    Consensus consensus = new Consensus(pairs, isGiven);
    Line best = null;
    double leastLoss = Double.POSITIVE_INFINITY;
    for (Line line : consensus.candidates(isGiven)) {
      double loss = consensus.loss(line);
      if (line.discount > 0 && loss < leastLoss) {
        best = line;
        leastLoss = loss;
      }
    }
    if (best == null) {
      return pair -> false;
    }
    Line central = consensus.heldByTheCentre(best.discount);
    return central == null
        ? within(consensus.limit(best), best)
        : within(1.5 * TICKS * consensus.leastMiss, central);
  }

  private List<Line> candidates(boolean isGiven) {
    List<Line> lines = new ArrayList<>();
    for (int i = 0; i < Math.min(judges.size(), MOST_PROPOSERS); i++) {
      Pair a = judges.get(i);
      if (isGiven) {
        lines.add(new Line(a.strike, a.difference, 1));
        continue;
      }
      for (Pair b : judges.subList(0, i)) {
        if (a.strike != b.strike) {
          lines.add(
              new Line(
                  a.strike, a.difference, (a.difference - b.difference) / (b.strike - a.strike)));
        }
      }
    }
    return lines;
  }

  /**
   * Wings that went stale together have the right slope at the wrong height. So a parallel line is
   * the right one if three strikes or more lie on it, with most of the time value.
   */
  private @Nullable Line heldByTheCentre(double discount) {
    double total = Arrays.stream(says).map(say -> say * say).sum();
    for (Pair pair : judges) {
      Line line = new Line(pair.strike, pair.difference, discount);
      List<Vote> near =
          votes(line).stream().filter(vote -> vote.miss <= TICKS * leastMiss).toList();
      if (near.size() > 2 && 2 * near.stream().mapToDouble(v -> v.say * v.say).sum() > total) {
        return line;
      }
    }
    return null;
  }

  private double loss(Line line) {
    List<Vote> votes = votes(line);
    // The strikes that define a line prove nothing by lying on it.
    double least = votes.get(Math.min(exactFits, votes.size() - 1)).miss;
    double loss = 0;
    for (Vote vote : votes) {
      loss += vote.say * Logarithm.of(leastMiss + Math.max(least, vote.miss));
    }
    return loss;
  }

  /** The largest miss of a fresh strike. */
  private double limit(Line line) {
    List<Vote> votes = votes(line);
    List<Vote> others = votes.subList(Math.min(exactFits, votes.size() - 1), votes.size());
    double wanted = FRESH * others.stream().mapToDouble(Vote::say).sum();
    int last = 0;
    for (double say = others.get(0).say; say < wanted && last + 1 < FRESH * others.size(); ) {
      say += others.get(++last).say;
    }
    return Math.max(AGREEMENT * others.get(last).miss, TICKS * tick);
  }

  private static Predicate<Pair> within(double limit, Line line) {
    return pair ->
        line.miss(pair)
            <= limit + 1e-13 * (pair.call + pair.put + line.discount * Math.abs(pair.strike));
  }

  /** By miss. */
  private List<Vote> votes(Line line) {
    List<Vote> votes = new ArrayList<>(judges.size());
    for (int i = 0; i < says.length; i++) {
      votes.add(new Vote(line.miss(judges.get(i)), says[i]));
    }
    votes.sort(Comparator.comparingDouble(Vote::miss));
    return votes;
  }
}
