package io.bpvol.files.internal.checks;

import static io.bpvol.files.internal.checks.Thresholds.HIGH_QUANTILE;
import static io.bpvol.files.internal.checks.Thresholds.MAX_VOL_RATIO;

import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.plan.Decision;
import io.bpvol.files.internal.plan.Decision.Origin;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.settings.Setting;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;

/** Infers from the prices their tick, and the vol beyond which a row is no market's. */
record PriceBounds(Sample sample, Plan plan) {
  Plan withTick() {
    double tick = Quote.asColumns(sample.quotes()).tick();
    return plan.isGiven(Setting.TICK) || tick == 0
        ? plan
        : plan.with(
            Setting.TICK,
            new Decision(
                Notes.exactNumber(tick),
                Origin.PRICES,
                "The sampled prices are multiples of this step."));
  }

  /** The sample's forwards must be known. */
  Plan withMaxVol() {
    double[] vols =
        sample.quotes().stream().mapToDouble(Quote::vol).filter(vol -> vol > 0).sorted().toArray();
    if (plan.isGiven(Setting.MAX_VOL) || vols.length == 0) {
      return plan;
    }
    double median = vols[(vols.length - 1) / 2];
    double[] ordinary = Arrays.stream(vols).filter(vol -> vol < MAX_VOL_RATIO * median).toArray();
    BigDecimal limit =
        new BigDecimal(MAX_VOL_RATIO * ordinary[(int) (ordinary.length * HIGH_QUANTILE)])
            .round(new MathContext(1, RoundingMode.UP));
    return plan.with(
        Setting.MAX_VOL,
        new Decision(
            limit.toPlainString(),
            Origin.PRICES,
            "It is %d times the 90th percentile of the sample's vols.".formatted(MAX_VOL_RATIO)));
  }
}
