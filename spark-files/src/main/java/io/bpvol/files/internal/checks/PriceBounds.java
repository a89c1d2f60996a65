package io.bpvol.files.internal.checks;

import static io.bpvol.internal.evidence.EvidenceLimits.MAX_VOL_RATIO;

import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.plan.Decision;
import io.bpvol.files.internal.plan.Decision.Origin;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.internal.evidence.QuoteSample;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Infers from the prices their tick, and the vol beyond which a row is no market's. */
record PriceBounds(QuoteSample sample, Plan plan) {
  Plan withTick() {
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

  /** The sample's forwards must be known. */
  Plan withMaxVol() {
    double high = sample.highVol();
    if (plan.isGiven(Setting.MAX_VOL) || Double.isNaN(high)) {
      return plan;
    }
    BigDecimal limit =
        new BigDecimal(MAX_VOL_RATIO * high).round(new MathContext(1, RoundingMode.UP));
    return plan.with(
        Setting.MAX_VOL,
        new Decision(
            limit.toPlainString(),
            Origin.PRICES,
            "It is %d times the 90th percentile of the sample's vols.".formatted(MAX_VOL_RATIO)));
  }
}
