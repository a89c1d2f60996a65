package io.bpvol.benchmarks.internal;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import io.bpvol.Bachelier;
import io.bpvol.internal.published.PublishedMethods;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Every solver's error by region, and the paper's Table 1, in Markdown. */
public final class AccuracyReport {
  private static final int STEPS_EACH_WAY = 128;
  private static final List<String> TABLE_1_SOLVERS =
      List.of("lfk4", "lfk2026", "lfk2026c", "jaeckel", "fast", "precise");

  /**
   * A row of Table 1 of arXiv:2605.18343v3, with its published maxima for the first four solvers.
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Grid(String name, double[] strikes, boolean keepsPrice, List<String> published) {}

  private static final List<Grid> GRIDS =
      List.of(
          new Grid(
              "strike grid",
              QuoteSet.PAPER_STRIKES,
              false,
              List.of("4.99e-15", "4.22e-15", "4.22e-15", "4.22e-15")),
          new Grid(
              "deep ITM reflection",
              new double[] {3, 4, 5, 7, 9, 10, 11, 12, 17, 22, 27, 32},
              true,
              List.of("3.49e-14", "3.40e-14", "3.40e-14", "3.44e-14")),
          new Grid(
              "direct OTM grid",
              new double[] {9, 6, 4, 3, 2, 1.5, 1.1, 1},
              false,
              List.of("3.53e-14", "8.88e-16", "8.88e-16", "4.44e-16")));

  private AccuracyReport() {}

  /** Takes the path of {@code implied_vol.csv}. */
  public static void main(String[] args) throws IOException {
    Map<String, List<String[]>> regions =
        Files.readAllLines(Path.of(args[0])).stream()
            .skip(1)
            .map(line -> line.split(",", -1))
            .collect(groupingBy(row -> row[0], LinkedHashMap::new, toList()));
    List<String> solvers = new ArrayList<>(List.of("fast", "precise"));
    solvers.addAll(PublishedMethods.BY_NAME.keySet());
    solvers.addAll(List.of("paper", "strata", "finmath"));
    printHeader("solver", List.copyOf(regions.keySet()));
    for (String solver : solvers) {
      System.out.println(
          regions.values().stream()
              .map(rows -> errors(solver, rows))
              .collect(joining(" | ", "| " + solver + " | ", " |")));
    }
    System.out.println();
    printHeader("grid", TABLE_1_SOLVERS);
    for (Grid grid : GRIDS) {
      System.out.println(
          TABLE_1_SOLVERS.stream()
              .map(solver -> table1(grid, solver))
              .collect(joining(" | ", "| " + grid.name + " | ", " |")));
    }
  }

  private static void printHeader(String first, List<String> rest) {
    System.out.println(
        "| " + first + " | " + String.join(" | ", rest) + " |\n|" + "---|".repeat(rest.size() + 1));
  }

  /** The worst and the rms error in ulp, and how many quotes got no answer. */
  private static String errors(String name, List<String[]> rows) {
    Peers.CallSolver solver = Peers.named(name);
    double[] errors =
        rows.stream().mapToDouble(row -> ulps(solver, row)).filter(Double::isFinite).toArray();
    if (errors.length == 0) {
      return "none";
    }
    double rms =
        Math.sqrt(Arrays.stream(errors).map(error -> error * error).average().orElseThrow());
    String rejected = errors.length < rows.size() ? " (" + (rows.size() - errors.length) + ")" : "";
    return figure(Arrays.stream(errors).max().orElseThrow()) + " / " + figure(rms) + rejected;
  }

  private static double ulps(Peers.CallSolver solver, String[] row) {
    double sign = row[1].equals("call") ? 1 : -1;
    double[] quote = Arrays.stream(row, 2, 7).mapToDouble(Double::parseDouble).toArray();
    double vol = solver.normalVol(quote[0], sign * quote[1], sign * quote[2], quote[3]);
    return Double.isFinite(vol)
        ? new BigDecimal(vol).subtract(new BigDecimal(row[6])).abs().doubleValue()
            / Math.ulp(quote[4])
        : Double.NaN;
  }

  private static String figure(double ulps) {
    return (ulps < 10 ? "%.2f" : ulps < 1000 ? "%.0f" : "%.0e")
        .formatted(ulps)
        .replaceFirst("e\\+0?", "e");
  }

  /** With forward, vol and t at 1, each strike steps to either side. */
  private static String table1(Grid grid, String name) {
    Peers.CallSolver solver = Peers.named(name);
    double worst = 0;
    for (double middle : grid.strikes) {
      for (double direction : new double[] {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY}) {
        double strike = middle;
        for (int step = 0;
            step <= STEPS_EACH_WAY;
            step++, strike = Math.nextAfter(strike, direction)) {
          double price = Bachelier.price(1, 1, grid.keepsPrice ? middle : strike, 1);
          worst = Math.max(worst, Math.abs(solver.normalVol(price, 1, strike, 1) - 1));
        }
      }
    }
    int index = TABLE_1_SOLVERS.indexOf(name);
    return "%.2e".formatted(worst)
        + (index < grid.published.size() ? " (" + grid.published.get(index) + ")" : "");
  }
}
