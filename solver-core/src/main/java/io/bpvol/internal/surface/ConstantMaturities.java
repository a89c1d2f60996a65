package io.bpvol.internal.surface;

import io.bpvol.internal.conventions.Tenors;
import io.bpvol.internal.surface.DayQuotes.Expiry;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads one day's surface at constant maturities and deltas.
 *
 * @param maturities tenors such as 3M, or {@link #LISTED}
 * @param deltas of the calls, such as 0.25
 * @param countsCalendarDays whether the quotes' times come from dates, as a maturity's then does
 */
public record ConstantMaturities(
    List<String> maturities, List<Double> deltas, boolean countsCalendarDays)
    implements Serializable {
  /** Stands for each quoted expiry. */
  public static final String LISTED = "listed";

  /** In years. It allows for a time of day, and for a time that was rounded. */
  private static final double SAME_EXPIRY = 0.5 / 365;

  /** A swaption's expiry rolls to a business day: by four days at Easter. */
  private static final double MAX_ROLL = 4.5 / 365;

  /** A roll counts only up to this share of the maturity, so that 3D is not taken for 1W. */
  private static final double MAX_ROLL_SHARE = 0.16;

  /** Whether a day has a surface, or why it has none. */
  public enum Outcome {
    FITTED,
    NO_USABLE_QUOTES,
    MIXED_UNDERLYINGS
  }

  /**
   * One maturity of one surface.
   *
   * @param contract null for a surface that runs across all of the day's contracts
   * @param maturity null if there is no expiry to list
   * @param isListed whether the maturity is a quoted expiry
   * @param vols as {@link DaySurface#measures} gives them
   * @param isFirst whether it is the first row of its surface
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Row(
      @Nullable List<String> contract,
      @Nullable String maturity,
      boolean isListed,
      double[] vols,
      Outcome outcome,
      boolean isFirst) {}

  /**
   * Returns the rows of a day.
   *
   * @param day since 1970; null if the quotes have no dates
   * @param areSwaptions whether the expiries roll to business days
   */
  public List<Row> rows(DayQuotes quotes, @Nullable Integer day, boolean areSwaptions) {
    List<Expiry> expiries = quotes.expiries();
    // Contracts that share an expiry are not months of one underlying.
    if (expiries.stream().map(Expiry::label).distinct().count() == expiries.size()) {
      return rows(null, expiries, day, areSwaptions);
    }
    List<Row> rows = new ArrayList<>();
    for (List<String> contract : expiries.stream().map(Expiry::contract).distinct().toList()) {
      List<Expiry> own =
          expiries.stream().filter(each -> each.contract().equals(contract)).toList();
      rows.addAll(rows(contract, own, day, areSwaptions));
    }
    return rows;
  }

  private List<Row> rows(
      @Nullable List<String> contract,
      List<Expiry> expiries,
      @Nullable Integer day,
      boolean areSwaptions) {
    List<QuotedSmile> smiles =
        expiries.stream().map(Expiry::smile).filter(Objects::nonNull).toList();
    boolean isMixed = smiles.stream().anyMatch(QuotedSmile::mixesUnderlyings);
    DaySurface surface = isMixed ? null : DaySurface.of(smiles);
    Outcome outcome =
        isMixed
            ? Outcome.MIXED_UNDERLYINGS
            : surface == null ? Outcome.NO_USABLE_QUOTES : Outcome.FITTED;
    List<Row> rows = new ArrayList<>();
    for (String maturity : maturities) {
      boolean isListed = maturity.equals(LISTED);
      Map<String, Double> times =
          isListed
              ? listed(expiries)
              : Map.of(maturity, years(maturity, day, areSwaptions, surface));
      times.forEach(
          (label, t) ->
              rows.add(
                  new Row(contract, label, isListed, vols(surface, t), outcome, rows.isEmpty())));
    }
    return rows.isEmpty()
        ? List.of(new Row(contract, null, true, vols(null, 0), outcome, true))
        : rows;
  }

  private static Map<String, Double> listed(List<Expiry> expiries) {
    Map<String, Double> times = new LinkedHashMap<>();
    expiries.stream()
        .sorted(Comparator.comparingDouble(Expiry::t))
        .forEachOrdered(expiry -> times.put(expiry.label(), expiry.t()));
    return times;
  }

  private double years(
      String maturity, @Nullable Integer day, boolean areSwaptions, @Nullable DaySurface surface) {
    long tenor = Tenors.parse(maturity);
    double t =
        countsCalendarDays && day != null
            ? (Tenors.after(day, tenor) - day) / 365.0
            : Tenors.years(tenor);
    double roll = areSwaptions ? Math.min(MAX_ROLL, MAX_ROLL_SHARE * t) : 0;
    return surface == null ? t : surface.snapped(t, Math.max(SAME_EXPIRY, roll));
  }

  private double[] vols(@Nullable DaySurface surface, double t) {
    if (surface != null) {
      return surface.measures(t, deltas);
    }
    double[] none = new double[1 + 2 * deltas.size()];
    Arrays.fill(none, Double.NaN);
    return none;
  }
}
