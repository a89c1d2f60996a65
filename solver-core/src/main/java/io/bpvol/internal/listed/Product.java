package io.bpvol.internal.listed;

import io.bpvol.internal.conventions.Exercise;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A row of {@code products.txt}, whose heading describes the cells.
 *
 * @param monthly for a weekly, its family's monthly option; else null
 */
record Product(Map<String, String> cells, int precedence, @Nullable Product monthly) {
  private static final String SPREAD = "spread";

  String code() {
    return words("code").get(0);
  }

  String family() {
    return cell("family");
  }

  List<String> words(String column) {
    return List.of(cell(column).split(" ", -1));
  }

  /** Returns null for a month that has no such option, or that is before the rule's first. */
  @Nullable Contract in(YearMonth month) {
    LocalDate expiry =
        month.isBefore(YearMonth.parse(cell("from"))) || !isIn(cell("months"), month)
            ? null
            : expiry(month);
    return expiry == null ? null : contract(month, expiry);
  }

  /** Returns a month's option, with an expiry from elsewhere. */
  Contract contract(YearMonth month, LocalDate expiry) {
    ZoneId zone = ZoneId.of(words("time").get(1));
    return new Contract(
        code() + ContractMonth.code(month),
        code(),
        family(),
        expiry,
        LocalTime.parse(words("time").get(0)),
        zone,
        future(month, expiry),
        Objects.requireNonNull(Exercise.parse(words("style").get(0))),
        words("style").contains("margined"),
        number("tick", 0),
        cell("multiplier").equals("hours") ? hours(month, zone) : number("multiplier", 0),
        notation(),
        precedence);
  }

  Notation notation() {
    return new Notation(
        (int) number("fractions", 0),
        (int) number("fractions", 1),
        cell("level").equals("-") ? Double.NaN : number("level", 0),
        number("strikes", 0),
        number("strikes", 1));
  }

  private @Nullable LocalDate expiry(YearMonth month) {
    return new ExpiryRule(cell("last trading day"), cell("calendar")).in(month);
  }

  /** A weekly is on the first future whose own option expires later. */
  private String future(YearMonth month, LocalDate expiry) {
    String root = words("future").get(0);
    if (cell("cycle").equals(SPREAD)) {
      return root
          + ContractMonth.code(month)
          + "-"
          + root
          + ContractMonth.code(month.plusMonths(1));
    }
    YearMonth delivery = month;
    while (!isIn(words("cycle").get(0), delivery) || hasExpired(delivery, expiry)) {
      delivery = delivery.plusMonths(1);
    }
    return root + ContractMonth.code(delivery.plusYears((long) number("cycle", 1)));
  }

  private boolean hasExpired(YearMonth month, LocalDate day) {
    LocalDate end = monthly == null ? null : monthly.expiry(month);
    return end != null && !end.isAfter(day);
  }

  private static boolean isIn(String codes, YearMonth month) {
    return codes.equals("all") || codes.indexOf(ContractMonth.code(month).charAt(0)) >= 0;
  }

  /** A lot of gas is one megawatt in every hour of its month. */
  private static double hours(YearMonth month, ZoneId zone) {
    return (double)
        Duration.between(
                month.atDay(1).atStartOfDay(zone), month.plusMonths(1).atDay(1).atStartOfDay(zone))
            .toHours();
  }

  /** Returns one of a cell's numbers, which may be a fraction; 0 if the cell lacks it. */
  private double number(String column, int place) {
    List<String> words = words(column);
    if (place >= words.size() || words.get(place).equals("-")) {
      return 0;
    }
    String[] parts = words.get(place).split("/", -1);
    return Double.parseDouble(parts[0]) / (parts.length > 1 ? Double.parseDouble(parts[1]) : 1);
  }

  private String cell(String column) {
    return Objects.requireNonNull(cells.get(column), column);
  }
}
