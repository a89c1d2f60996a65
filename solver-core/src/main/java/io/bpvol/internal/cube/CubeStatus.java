package io.bpvol.internal.cube;

import io.bpvol.internal.cube.FittedCube.Quote;
import io.bpvol.internal.smile.Points;
import io.bpvol.internal.smile.SabrStarts;
import java.util.List;
import java.util.Locale;

/** Whether some quotes make a cube, or why they do not. */
public enum CubeStatus {
  OK(""),
  MIXED_UNITS(
      "The vols and the strikes are not all in one unit. Give normal vols in the strikes' units, not bp vols."),
  CONFLICTING_VOLS(
      "Most strikes near the money have several vols that disagree. Give each quote its tenor, or make a cube for each underlying."),
  NO_FIT("A smile could not be fitted. Check its quotes for misprints.");

  /** In annual vols. No market lists most of its strikes further from the money. */
  private static final double MAX_OFFSET = 25;

  /** A vol this many times the median, or the median over this, is in another unit. */
  private static final double MAX_VOL_RATIO = 50;

  /** Fewer vols in another unit are misprints. */
  private static final double MAX_MISPRINT_SHARE = 0.05;

  /** Two vols at one strike may be a call's and a put's, or a bid's and an ask's. */
  private static final double MAX_RANGE_OF_TWO = 0.1;

  private static final double MAX_RANGE_OF_MORE = 0.03;

  /** A user who gives weights may mean to average the vols at a point or two. */
  private static final int MAX_WEIGHTED_CONFLICTS = 2;

  private final String explanation;

  CubeStatus(String explanation) {
    this.explanation = explanation;
  }

  /** Returns the status as a struct holds it. */
  public String text() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns the cause and the cure. */
  public String explanation() {
    return explanation;
  }

  /**
   * Checks the quotes of some smiles before their fit. Each smile is in order of offset and vol.
   */
  static CubeStatus of(List<List<Quote>> smiles, FittedCube.Rules rules) {
    if (areAllNarrow(smiles) || haveOtherUnits(smiles)) {
      return MIXED_UNITS;
    }
    int allowed = rules.keepsTheMoney() ? 0 : MAX_WEIGHTED_CONFLICTS;
    return !rules.areFromPrices() && conflictsLessOthers(smiles) > allowed ? CONFLICTING_VOLS : OK;
  }

  /** This is what bp vols make of decimal strikes. */
  private static boolean areAllNarrow(List<List<Quote>> smiles) {
    return smiles.stream().allMatch(smile -> FittedCube.width(smile) < SabrStarts.MIN_SMILE_WIDTH)
        && smiles.stream()
            .anyMatch(
                smile ->
                    smile.stream().mapToDouble(Quote::strike).distinct().count() > 2
                        && FittedCube.width(smile) > 1e-4 * FittedCube.ONE_STRIKE);
  }

  private static boolean haveOtherUnits(List<List<Quote>> smiles) {
    double median = Points.median(smiles, smile -> smile.get(smile.size() / 4).vol());
    int quotes = 0;
    int otherVols = 0;
    int farLessNear = 0;
    for (List<Quote> smile : smiles) {
      for (Quote quote : smile) {
        quotes++;
        double vol = quote.vol();
        otherVols += vol > MAX_VOL_RATIO * median || MAX_VOL_RATIO * vol < median ? 1 : 0;
        double distance = Math.abs(quote.offset());
        farLessNear += distance == 0 ? 0 : distance > MAX_OFFSET * vol ? 1 : -1;
      }
    }
    return farLessNear > 0 || otherVols > Math.max(1, MAX_MISPRINT_SHARE * quotes);
  }

  /** Only strikes within a standard deviation count, since further out a tick parts the vols. */
  private static int conflictsLessOthers(List<List<Quote>> smiles) {
    int conflictsLessOthers = 0;
    for (List<Quote> smile : smiles) {
      double rootT = Math.sqrt(smile.get(0).t());
      for (int from = 0, to = 0; from < smile.size(); from = to) {
        Quote first = smile.get(from);
        double deviation = first.vol() * rootT;
        double low = first.vol();
        double high = low;
        int distinct = 1;
        for (to++; to < smile.size() && isOneStrike(first, smile.get(to), deviation); to++) {
          double vol = smile.get(to).vol();
          distinct += vol == low || vol == high ? 0 : 1;
          low = Math.min(low, vol);
          high = Math.max(high, vol);
        }
        if (Math.abs(first.offset()) < deviation) {
          double limit = distinct > 2 ? MAX_RANGE_OF_MORE : MAX_RANGE_OF_TWO;
          conflictsLessOthers += high > (1 + limit) * low ? 1 : -1;
        }
      }
    }
    return conflictsLessOthers;
  }

  private static boolean isOneStrike(Quote low, Quote high, double deviation) {
    return high.offset() - low.offset() <= FittedCube.ONE_STRIKE * deviation;
  }
}
