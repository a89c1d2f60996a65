package io.bpvol.files.internal.options;

import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.settings.Setting;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/** Rejects settings that contradict each other, or that need another one. */
record Combinations(Set<Setting> given) {
  static void requirePossible(Set<Setting> given) {
    Combinations combinations = new Combinations(given);
    combinations.requireOneOfEach();
    combinations.requireFitWithCurves();
  }

  private void requireOneOfEach() {
    if (has(Setting.T) && has(Setting.EXPIRY, Setting.AS_OF)) {
      throw new UserError("Give either --t, or --expiry and --as-of, but not both.");
    }
    if (has(Setting.RATE) && has(Setting.DISCOUNT)) {
      throw new UserError("Give either --discount or --rate, but not both.");
    }
    if (has(Setting.DISCOUNT_CURVE) && has(Setting.RATE, Setting.DISCOUNT)) {
      throw new UserError("Give only one of --discount-curve, --discount and --rate.");
    }
    if (has(Setting.PRICE) && has(Setting.BID, Setting.ASK)) {
      throw new UserError("Give either --price, or --bid and --ask, but not both.");
    }
    if (has(Setting.VOL) && has(Setting.PRICE, Setting.BID, Setting.ASK)) {
      throw new UserError("Give either --vol or the prices, but not both.");
    }
  }

  private void requireFitWithCurves() {
    for (Setting setting :
        List.of(
            Setting.PROJECTION,
            Setting.CONVENTION,
            Setting.TENOR,
            Setting.START,
            Setting.PREMIUM_DATE)) {
      boolean hasAnotherUse =
          (setting == Setting.TENOR && has(Setting.VOL))
              || (setting == Setting.CONVENTION && has(Setting.DISCOUNT_CURVE));
      if (has(setting) && !has(Setting.CURVE, Setting.PLAN) && !hasAnotherUse) {
        throw new UserError("%s needs --curve. Give that too, or leave it out.", setting.flag());
      }
    }
    for (Setting setting : given) {
      boolean isForOtherOptions =
          List.of(Setting.T, Setting.RATE, Setting.DISCOUNT_CURVE).contains(setting)
              || Setting.forContracts().contains(setting);
      if (isForOtherOptions && has(Setting.CURVE)) {
        throw new UserError(
            "%s does not go with --curve, which takes European swaptions by their --expiry. Leave one out.",
            setting.flag());
      }
    }
  }

  private boolean has(Setting... any) {
    return !Collections.disjoint(given, List.of(any));
  }
}
