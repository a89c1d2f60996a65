package io.bpvol.files.internal.checks;

import static io.bpvol.files.internal.checks.Thresholds.IMPOSSIBLE_TIME_GAP;
import static io.bpvol.files.internal.checks.Thresholds.MAX_TIME_GAP;
import static io.bpvol.files.internal.checks.Thresholds.MIN_SHARE_OF_STALE_PRICES;
import static io.bpvol.internal.evidence.EvidenceLimits.CLEAR_MAJORITY;
import static io.bpvol.internal.smile.ParityLimits.MIN_EVIDENCE;

import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.Trait;
import io.bpvol.files.internal.messages.Diagnostic.Code;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.plan.PlannedColumn.Content;
import io.bpvol.files.internal.sample.SampledColumn;
import io.bpvol.files.internal.sample.TableSample;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.internal.conventions.DateText;
import io.bpvol.internal.evidence.ColumnEvidence;
import io.bpvol.internal.evidence.ColumnEvidence.Market;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks redundant columns against each other, and finds prices in ticks. */
record CellChecks(Plan plan, TableSample table) {
  private static final int BUSINESS_DAYS = 252;

  List<Finding> run() {
    return Stream.of(
            ticks(),
            timeAgainstDates(),
            tradingDays(),
            priceAgainstMarket(),
            StraddleLegs.in(plan, table))
        .flatMap(Optional::stream)
        .toList();
  }

  private Optional<Finding> ticks() {
    Map<Setting, String> fix = new EnumMap<>(Setting.class);
    String example = "";
    for (Role role : List.of(Role.PRICE, Role.BID, Role.ASK, Role.FWD, Role.STRIKE)) {
      SampledColumn column = table.column(plan, role);
      if (column != null
          && !plan.isListed()
          && 2 * column.profile().count(Trait.TICKS) > column.profile().count(Trait.FILLED)) {
        example = column.profile().example(Trait.TICKS);
        // Grains are quoted in eighths, Treasury futures in 32nds, and their options in 64ths.
        int denominator =
            example.matches(".*\\D\\d\\D*") ? 8 : role == Role.FWD || role == Role.STRIKE ? 32 : 64;
        fix.put(role.setting(), "parse_ticks(%s, %d)".formatted(plan.operand(role), denominator));
      }
    }
    return fix.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Finding(
                Code.TICKS,
                "Prices such as %s are in ticks. Read them with parse_ticks, and check its denominator against the contract."
                    .formatted(Notes.quote(example)),
                List.of(fix),
                fix.keySet(),
                true));
  }

  private Optional<Finding> timeAgainstDates() {
    SampledColumn time = table.column(plan, Role.T);
    SampledColumn asOf = named(Role.AS_OF);
    SampledColumn expiry = named(Role.EXPIRY);
    if (time == null || asOf == null || expiry == null) {
      return Optional.empty();
    }
    double[] years =
        Arrays.stream(time.numbers())
            .map(t -> plan.holds(Role.T, Content.DAYS) ? t / 365 : t)
            .toArray();
    // The dates' order may be open, so the one that agrees better counts.
    double ratio =
        Stream.of(DateText.DAY_FIRST, DateText.MONTH_FIRST)
            .map(order -> ColumnEvidence.timeRatio(years, asOf.days(order), expiry.days(order)))
            .filter(Double::isFinite)
            .min(Comparator.comparingDouble(each -> Math.abs(Math.log(each))))
            .orElse(1.0);
    double gap = Math.max(ratio, 1 / ratio) - 1;
    return gap <= MAX_TIME_GAP
        ? Optional.empty()
        : Optional.of(
            new Finding(
                Code.WRONG_TIME,
                "The time in '%s' is %s times the time from '%s' to '%s'. Say which is right: the dates, or the column with --t."
                    .formatted(time.name(), Notes.number(ratio), asOf.name(), expiry.name()),
                List.of(
                    Map.of(Setting.EXPIRY, expiry.name(), Setting.AS_OF, asOf.name()),
                    Map.of(Setting.T, "COLUMN_OR_YEARS")),
                Set.of(Setting.T),
                gap > IMPOSSIBLE_TIME_GAP));
  }

  private Optional<Finding> tradingDays() {
    SampledColumn time = table.column(plan, Role.T);
    SampledColumn asOf = named(Role.AS_OF);
    if (time == null || asOf == null || !time.profile().all(Trait.INTEGER)) {
      return Optional.empty();
    }

    return !ColumnEvidence.countsTradingDays(asOf.days(DateText.DAY_FIRST), time.numbers())
        ? Optional.empty()
        : Optional.of(
            new Finding(
                Code.WRONG_TIME,
                "The time in '%s' falls by one over a weekend, so it counts trading days. Divide it by %d in --t."
                    .formatted(time.name(), BUSINESS_DAYS),
                Setting.T,
                List.of(plan.operand(Role.T) + " / " + BUSINESS_DAYS, "COLUMN_OR_YEARS"),
                true));
  }

  private Optional<Finding> priceAgainstMarket() {
    SampledColumn price = table.column(plan, Role.PRICE);
    SampledColumn bid = named(Role.BID);
    SampledColumn ask = named(Role.ASK);
    if (price == null || bid == null || ask == null || plan.has(Role.NOTIONAL)) {
      return Optional.empty();
    }
    Function<SampledColumn, Market> against =
        column -> ColumnEvidence.againstMarket(column.numbers(), bid.numbers(), ask.numbers());
    Market market = against.apply(price);
    // A wide market admits any price, and about half of a chain's markets are wide.
    if (market.outside() < MIN_EVIDENCE || 4 * market.outside() <= market.quoted()) {
      return Optional.empty();
    }
    List<Map<Setting, String>> fixes = new ArrayList<>();
    for (SampledColumn rival : table.unused(plan).toList()) {
      int rank = Role.PRICE.rank(rival.header());
      Market own = rank >= 0 && rank < Role.TRADES ? against.apply(rival) : market;
      if (2 * own.quoted() > market.quoted() && CLEAR_MAJORITY * own.outside() < market.outside()) {
        fixes.add(Map.of(Setting.PRICE, rival.name()));
      }
    }
    // A settled forward goes with settled prices, whatever the market has done since.
    boolean hasLiveRival =
        !fixes.isEmpty() && !Names.letters(plan.text(Role.FWD)).contains("settl");
    fixes.add(Map.of(Setting.BID, bid.name(), Setting.ASK, ask.name()));
    fixes.add(Map.of(Setting.PRICE, "COLUMN"));
    return Optional.of(
        new Finding(
            Code.STALE_PRICES,
            "In %d of %d rows, '%s' lies outside the bid and the ask, so it was quoted at another time. Say which to invert: the mid, with --bid and --ask, or a column, with --price."
                .formatted(market.outside(), market.quoted(), price.name()),
            fixes,
            Set.of(Setting.PRICE),
            // A forward from parity is of the prices' own time.
            !plan.isFromParity(Role.FWD)
                && (hasLiveRival
                    || market.outside() > MIN_SHARE_OF_STALE_PRICES * market.quoted())));
  }

  private @Nullable SampledColumn named(Role role) {
    return table
        .unused(plan)
        .filter(column -> role.hasName(column.header()))
        .min(Comparator.comparingInt(column -> role.rank(column.header())))
        .orElse(null);
  }
}
