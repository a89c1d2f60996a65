package io.bpvol.smile;

import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bpvol.internal.conventions.Tenors;
import io.bpvol.smile.VolCube.Quote;
import io.bpvol.testing.OutsideFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * How well a cube marks ORE's real EUR and USD swaption cubes, in bp. A limit for left-out quotes
 * is 5% over the better of QuantLib 1.44's two cubes and release 0.3.0. That for the wings is the
 * error of a straight line.
 */
class CubeMarksTest {
  /** The strikes are offsets. */
  private static List<Quote> quotes(String currency, double maxOffset) throws IOException {
    Map<List<Double>, Quote> quotes = new LinkedHashMap<>();
    for (String line :
        Files.readAllLines(OutsideFiles.get("market/ore_swaption_nvol_20250210.csv"))) {
      String[] cells = line.replace("/SOFR", "").split("[,/]", -1);
      double offset =
          cells[6].equals("ATM") ? 0 : Math.round(1e5 * Double.parseDouble(cells[7])) / 10.0;
      Quote quote =
          new Quote(
              1e4 * Double.parseDouble(cells[cells.length - 1]),
              0,
              offset,
              Tenors.years(cells[4]),
              Tenors.years(cells[5]));
      if (cells[3].equals(currency) && Math.abs(offset) <= maxOffset) {
        quotes.putIfAbsent(List.of(quote.t(), quote.tenor(), offset), quote);
      }
    }
    return List.copyOf(quotes.values());
  }

  @ParameterizedTest
  @CsvSource({
    "EUR, expiry, 0.5 1 2 5 10 20, 0.75",
    "USD, expiry, 0.5 1 2 5 10 20, 1.28",
    "EUR, tenor, 5 10 20, 0.88",
    "USD, tenor, 5 10 20, 3.06",
    "EUR, strike, 25 50 100, 0.32",
    "USD, strike, 25 50 100, 0.44",
    "EUR, strike, 200, 0.72",
    "USD, strike, 200, 1.09"
  })
  void leftOutQuotesAreRecovered(String currency, String axis, String places, double limit)
      throws IOException {
    List<Quote> quotes = quotes(currency, 200);
    ToDoubleFunction<Quote> place =
        axis.equals("expiry")
            ? Quote::t
            : axis.equals("tenor") ? Quote::tenor : quote -> Math.abs(quote.strike());
    DoubleStream errors =
        Stream.of(places.split(" ", -1))
            .flatMapToDouble(
                out ->
                    errors(quotes, quote -> place.applyAsDouble(quote) == Double.parseDouble(out)));
    assertThat(rms(currency + ", left-out " + axis + " " + places, errors)).isLessThan(limit);
  }

  @ParameterizedTest
  @ValueSource(strings = {"EUR", "USD"})
  void theWingsBeatAStraightLine(String currency) throws IOException {
    DoubleStream errors = errors(quotes(currency, 300), quote -> Math.abs(quote.strike()) == 300);
    assertThat(rms(currency + ", wings at 300", errors)).isLessThan(1.6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"EUR", "USD"})
  void aDentAtTheMoneyIsKept(String currency) throws IOException {
    Random random = new Random(1);
    List<Quote> dented =
        quotes(currency, 200).stream()
            .map(quote -> bumped(quote, quote.strike() == 0 ? -random.nextDouble(3) : 0))
            .toList();
    VolCube cube = VolCube.of(dented);
    assertThat(dented)
        .filteredOn(quote -> quote.strike() == 0)
        .allSatisfy(
            quote ->
                assertThat(cube.vol(0, quote.t(), quote.tenor()))
                    .isCloseTo(quote.vol(), within(1e-3)));
  }

  /** Every quote within 50 bp of the money takes its turn, so no seed could find a larger jump. */
  @ParameterizedTest
  @ValueSource(strings = {"EUR", "USD"})
  void noVolJumpsAsAQuoteCreepsIntoAnArbitrage(String currency) throws IOException {
    double largest =
        quotes(currency, 200).stream()
            .collect(groupingBy(quote -> List.of(quote.t(), quote.tenor())))
            .values()
            .parallelStream()
            .filter(smile -> smile.size() > 8)
            .flatMapToDouble(
                smile ->
                    smile.stream()
                        .filter(quote -> quote.strike() != 0 && Math.abs(quote.strike()) <= 50)
                        .mapToDouble(moving -> largestJump(smile, moving)))
            .max()
            .orElseThrow();
    System.out.printf("%s, largest jump for 0.01 bp: %.2f%n", currency, largest);
    assertThat(largest).isLessThan(0.2);
  }

  private static double largestJump(List<Quote> smile, Quote moving) {
    double largest = 0;
    VolCube last = VolCube.of(smile);
    for (int step = 1; step < 100; step++) {
      double bump = 0.01 * step;
      VolCube next =
          VolCube.of(
              smile.stream().map(quote -> bumped(quote, quote.equals(moving) ? bump : 0)).toList());
      for (double offset : new double[] {-400, -300, -175, -60, 5, 60, 175, 300, 400}) {
        largest =
            Math.max(
                largest, Math.abs(next.vol(offset, moving.t()) - last.vol(offset, moving.t())));
      }
      last = next;
    }
    return largest;
  }

  private static DoubleStream errors(List<Quote> quotes, Predicate<Quote> isLeftOut) {
    VolCube cube = VolCube.of(quotes.stream().filter(isLeftOut.negate()).toList());
    return quotes.stream()
        .filter(isLeftOut)
        .mapToDouble(quote -> cube.vol(quote.strike(), quote.t(), quote.tenor()) - quote.vol());
  }

  private static double rms(String what, DoubleStream errors) {
    double rms = Math.sqrt(errors.map(error -> error * error).average().orElseThrow());
    System.out.printf("%s: %.2f bp%n", what, rms);
    return rms;
  }

  private static Quote bumped(Quote quote, double bump) {
    return new Quote(quote.vol() + bump, 0, quote.strike(), quote.t(), quote.tenor());
  }
}
