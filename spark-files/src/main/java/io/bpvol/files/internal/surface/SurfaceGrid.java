package io.bpvol.files.internal.surface;

import static io.bpvol.internal.surface.ConstantMaturities.LISTED;

import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.Unit;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.internal.conventions.Tenors;
import io.bpvol.internal.surface.ConstantMaturities;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows and columns of a surface.
 *
 * @param maturities tenors such as 3M, or {@link ConstantMaturities#LISTED}
 * @param deltas in percent, as the columns' names write them
 * @param offsets in basis points, likewise
 */
public record SurfaceGrid(List<String> maturities, List<String> deltas, List<String> offsets) {
  public static final String DEFAULT_MATURITIES = "1M,3M,6M,1Y";
  public static final String DEFAULT_DELTAS = "10,25";

  private static final int MAX_ITEMS = 100;

  /** Returns the grid of three lists with commas; null takes the default. */
  public static SurfaceGrid parse(
      @Nullable String maturities, @Nullable String deltas, @Nullable String offsets) {
    SurfaceGrid grid =
        new SurfaceGrid(
            items("--maturities", maturities, DEFAULT_MATURITIES, SurfaceGrid::maturity),
            items("--deltas", deltas, DEFAULT_DELTAS, SurfaceGrid::delta),
            items("--offsets", offsets, "", SurfaceGrid::offset));
    if (grid.maturities.isEmpty()) {
      throw new UserError("--maturities is empty. Give tenors such as %s.", DEFAULT_MATURITIES);
    }
    return grid;
  }

  /** Returns the grid with the quoted expiries after its own maturities. */
  public SurfaceGrid withListed() {
    return new SurfaceGrid(
        Stream.concat(maturities.stream(), Stream.of(LISTED)).distinct().toList(), deltas, offsets);
  }

  ConstantMaturities forTheCore(Plan plan) {
    if (!offsets.isEmpty() && plan.unit() == Unit.PRICE) {
      throw new UserError(
          "--offsets are in basis points, which --unit price does not have. Use --deltas, or set --unit to decimal, percent or bp.");
    }
    return new ConstantMaturities(
        maturities,
        deltas.stream()
            .map(percent -> ConstantMaturities.distance(Double.parseDouble(percent) / 100))
            .toList(),
        offsets.stream().map(bp -> Double.parseDouble(bp) / plan.unit().inBasisPoints()).toList(),
        !plan.has(Role.T));
  }

  /** Returns the names of the columns of vols. */
  public List<String> measures() {
    Stream<String> wings =
        Stream.concat(deltas.stream(), offsets.stream().map(offset -> offset + "bp"))
            .map(place -> place.replace('.', '_'))
            .flatMap(place -> Stream.of("rr" + place, "bf" + place));
    return Stream.concat(Stream.of("atm"), wings).toList();
  }

  private static List<String> items(
      String flag, @Nullable String list, String byDefault, UnaryOperator<String> checked) {
    List<String> items =
        Stream.of(Objects.requireNonNullElse(list, byDefault).split(",", -1))
            .map(String::strip)
            .filter(item -> !item.isEmpty())
            .toList();
    if (items.size() > MAX_ITEMS) {
      throw new UserError("%s takes at most %d values, not %d.", flag, MAX_ITEMS, items.size());
    }
    return items.stream().map(checked).distinct().toList();
  }

  private static String maturity(String text) {
    if (text.equalsIgnoreCase(LISTED)) {
      return LISTED;
    }
    long tenor = Tenors.parse(text);
    if (!Tenors.isTenor(tenor) || tenor == Tenors.ZERO) {
      throw new UserError(
          "--maturities takes tenors such as 2W, 30D, 3M or 1Y, or the word listed, not %s.",
          Notes.quote(text));
    }
    return text.toUpperCase(Locale.ROOT);
  }

  private static String delta(String text) {
    BigDecimal delta =
        text.matches("\\d\\d?(\\.\\d{1,4})?") ? new BigDecimal(text) : BigDecimal.ZERO;
    if (delta.doubleValue() < 1 || delta.doubleValue() >= 50) {
      throw new UserError(
          "--deltas takes percentages from 1 to under 50, such as 10,25, not %s.",
          Notes.quote(text));
    }
    return delta.stripTrailingZeros().toPlainString();
  }

  private static String offset(String text) {
    if (!text.matches("(?i)\\d{1,4}(\\.\\d{1,4})?(bp)?") || text.matches("(?i)[0.]+(bp)?")) {
      throw new UserError(
          "--offsets takes positive basis points, such as 50,100, not %s.", Notes.quote(text));
    }
    return new BigDecimal(text.replaceFirst("(?i)bp", "")).stripTrailingZeros().toPlainString();
  }
}
