package io.bpvol.internal.surface;

import static java.util.stream.Collectors.groupingBy;

import io.bpvol.internal.conventions.Tenors;
import io.bpvol.internal.cube.Cube;
import io.bpvol.internal.cube.FittedCube;
import io.bpvol.internal.cube.Slice;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The expiries of one underlying on one day, with all their swap tenors. */
public final class Underlying {
  private final List<String> names;
  private final List<Expiry> expiries;
  private final @Nullable Integer day;
  private final boolean areGivenVols;

  /**
   * A day's cube.
   *
   * @param cube null if there is no usable quote
   * @param quotes how many the cube was fitted to
   * @param inside the share of those that it reprices; NaN unless the status is OK
   */
  public record DayCube(
      @Nullable FittedCube cube, int quotes, double inside, SurfaceStatus status) {}

  Underlying(
      List<String> names, List<Expiry> expiries, @Nullable Integer day, boolean areGivenVols) {
    this.names = names;
    this.expiries = expiries;
    this.day = day;
    this.areGivenVols = areGivenVols;
  }

  /** Returns the values of the key columns, without the delivery months that came out of them. */
  public List<String> names() {
    return names;
  }

  /** Returns one part for each swap tenor. */
  public List<Underlying> byTenor() {
    return expiries.stream()
        .collect(groupingBy(Expiry::tenor, TreeMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(own -> new Underlying(names, own, day, areGivenVols))
        .toList();
  }

  /** Returns the swap tenor of one of those parts; empty if its options are no swaptions. */
  public String tenor() {
    return expiries.get(0).tenor();
  }

  /** Returns the union of the sets of bits that came with the quotes. */
  public long notes() {
    return expiries.stream().mapToLong(Expiry::notes).reduce(0, (a, b) -> a | b);
  }

  public boolean hasMixedExpiry() {
    return expiries.stream().anyMatch(Expiry::isMixed);
  }

  public boolean hasOneSidedExpiry() {
    return expiries.stream().anyMatch(Expiry::isOneSided);
  }

  /** Fits all the expiries and swap tenors as one cube. */
  public DayCube cube() {
    if (isMixedThroughout()) {
      return new DayCube(null, 0, Double.NaN, SurfaceStatus.MIXED_UNDERLYINGS);
    }
    List<FittedCube.Quote> quotes = new ArrayList<>();
    for (Expiry expiry : expiries) {
      if (expiry.smile() != null && tenorYears(expiry) >= 0) {
        quotes.addAll(expiry.smile().weighted(tenorYears(expiry)));
      }
    }
    FittedCube cube = FittedCube.of(quotes, rules());
    double inside =
        cube == null || !cube.isOk() ? Double.NaN : repriced(cube.cube()) / quotes.size();
    return new DayCube(cube, quotes.size(), inside, SurfaceStatus.of(cube));
  }

  private double repriced(Cube cube) {
    int count = 0;
    for (Expiry expiry : expiries) {
      Slice slice = cube.slice(expiry.t(), tenorYears(expiry));
      if (expiry.smile() != null && slice != null) {
        for (GoodQuotes.Point point : expiry.smile().points()) {
          count += point.admits(slice.vol(point.offset())) ? 1 : 0;
        }
      }
    }
    return count;
  }

  /** Returns NaN for a tenor that cannot be read. */
  private static double tenorYears(Expiry expiry) {
    return expiry.tenor().isEmpty() ? 0 : Tenors.years(expiry.tenor());
  }

  /**
   * A few mixed expiries are left out. If most are mixed, or one mixes products, the others cannot
   * be trusted either.
   */
  boolean isMixedThroughout() {
    return expiries.stream().filter(Expiry::isMixed).count() > smiles().size()
        || expiries.stream().anyMatch(expiry -> expiry.mixing() == QuotedSmile.Mixing.OF_PRODUCTS);
  }

  List<Expiry> expiries() {
    return expiries;
  }

  /** Returns the usable smiles, earliest first. */
  List<QuotedSmile> smiles() {
    return expiries.stream()
        .map(Expiry::smile)
        .filter(Objects::nonNull)
        .sorted(Comparator.comparingDouble(QuotedSmile::t))
        .toList();
  }

  @Nullable Integer day() {
    return day;
  }

  boolean hasGivenVols() {
    return areGivenVols;
  }

  FittedCube.Rules rules() {
    return FittedCube.Rules.ofSurface(areGivenVols);
  }
}
