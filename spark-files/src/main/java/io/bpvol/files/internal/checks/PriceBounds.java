package io.bpvol.files.internal.checks;

import static io.bpvol.files.internal.checks.Thresholds.MAX_BYTES_FOR_A_FREE_PASS;
import static io.bpvol.internal.evidence.EvidenceLimits.MAX_VOL_RATIO;
import static java.util.stream.Collectors.toSet;

import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.Trait;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.plan.Baseline;
import io.bpvol.files.internal.plan.Decision;
import io.bpvol.files.internal.plan.Decision.Origin;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.plan.Product;
import io.bpvol.files.internal.plan.ProductKeys;
import io.bpvol.files.internal.sample.SampledColumn;
import io.bpvol.files.internal.sample.TableSample;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.internal.evidence.QuoteSample;
import io.bpvol.internal.evidence.SampledQuote;
import io.bpvol.internal.evidence.VolSize;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Infers from each product's own prices their tick, the size of their vols, and the vol beyond
 * which a row is no market's.
 */
record PriceBounds(Plan plan, TableSample table) {
  /** Returns the plan with the one tick that all the prices of a sample share. */
  static Plan withTick(Plan plan, QuoteSample sample) {
    double tick = sample.tick();
    return plan.isGiven(Setting.TICK) || tick == 0
        ? plan
        : plan.with(
            Setting.TICK,
            new Decision(
                Notes.exactNumber(tick),
                Origin.PRICES,
                "The sampled prices are multiples of this step."));
  }

  /**
   * Returns the plan with its baseline. Where no key names a product, the limits are decisions for
   * all rows.
   */
  Plan of(QuoteSample sample, Probe probe) {
    Map<String, QuoteSample> quotes = ProductKeys.split(sample, plan);
    if (needsAPass(quotes.size())) {
      probe
          .eachProduct(plan, quotes)
          .ifPresent(more -> quotes.putAll(ProductKeys.split(more, plan)));
    }
    Map<String, Product> products = new TreeMap<>();
    quotes.forEach((name, own) -> products.put(name, product(own)));
    Plan bounded = plan.withoutInferred(Setting.TICK);
    if (products.keySet().equals(Set.of(""))) {
      Product only = products.values().iterator().next();
      products.put("", new Product(0, Double.POSITIVE_INFINITY, only.discount(), only.vols()));
      bounded = withMaxVol(only.maxVol());
    }
    return bounded.withBaseline(new Baseline(products, ambiguousExpiries(sample), Set.of()));
  }

  /**
   * The sample may miss a product. A large input is worth a pass only where ticks matter, and may
   * differ.
   */
  private boolean needsAPass(int products) {
    return !table.isWhole()
        && !ProductKeys.of(plan).isEmpty()
        && (table.bytes() < MAX_BYTES_FOR_A_FREE_PASS || (products > 1 && plan.checksSmiles()));
  }

  private Product product(QuoteSample quotes) {
    Plan own = withTick(plan.withoutInferred(Setting.TICK), quotes);
    QuoteSample completed = new PriceChecks(quotes, own, table).completed();
    double high = completed.highVol();
    double discount = completed.median(SampledQuote::discount);
    VolSize vols = VolSize.of(completed);
    return new Product(
        plan.isGiven(Setting.TICK) || plan.isListed() ? 0 : own.options().tick(),
        plan.isGiven(Setting.MAX_VOL)
            ? Double.POSITIVE_INFINITY
            : roundedUp(MAX_VOL_RATIO * high, 1),
        plan.isFromParity(Role.DISCOUNT) && discount > 0 ? roundedUp(discount, 3) : 0,
        vols == null
            ? null
            : new VolSize(
                roundedUp(vols.median(), 3), roundedUp(vols.low(), 3), roundedUp(vols.high(), 3)));
  }

  /** Returns infinity for NaN. */
  private static double roundedUp(double value, int digits) {
    return Double.isFinite(value)
        ? new BigDecimal(value).round(new MathContext(digits, RoundingMode.UP)).doubleValue()
        : Double.POSITIVE_INFINITY;
  }

  private Plan withMaxVol(double limit) {
    return Double.isInfinite(limit)
        ? plan
        : plan.with(
            Setting.MAX_VOL,
            new Decision(
                Notes.number(limit),
                Origin.PRICES,
                "It is %d times the 90th percentile of the sample's vols."
                    .formatted(MAX_VOL_RATIO)));
  }

  private Set<String> ambiguousExpiries(QuoteSample sample) {
    SampledColumn column = table.column(plan, Role.EXPIRY);
    return sample.quotes().stream()
        .filter(quote -> column != null && column.profile().has(Trait.DAY_OR_MONTH_FIRST))
        .map(SampledQuote::expiry)
        .filter(expiry -> expiry.matches("\\d{4}-(\\d\\d)-(?!\\1)(0\\d|1[0-2]).*"))
        .collect(toSet());
  }
}
