package io.bpvol.files.internal.query;

import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.options.Addition;
import io.bpvol.files.internal.plan.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;

/** The columns that an inversion can add. */
public enum VolColumn {
  DECIMAL_PRICE,
  DECIMAL_STRIKE,
  IMPLIED_FWD,
  IMPLIED_DISCOUNT,
  NORMAL_VOL_BID,
  NORMAL_VOL_ASK,
  NORMAL_VOL,
  BP_VOL,
  BP_VOL_STATUS,
  NORMAL_VOL_LOW,
  NORMAL_VOL_HIGH,
  VOL_QUALITY,
  DELTA,
  GAMMA,
  VEGA,
  THETA,
  FILE,
  VOL_NOTES,
  NORMAL_VOL_FIT,
  CONTRACT_FAMILY,
  CONTRACT_EXPIRY,
  CONTRACT_FUTURE;

  /** Returns those that a plan adds, in their order. The columns of {@code --add} come last. */
  static List<VolColumn> of(Plan plan) {
    List<VolColumn> columns = new ArrayList<>();
    BiConsumer<Boolean, List<VolColumn>> addIf =
        (isWanted, some) -> columns.addAll(isWanted ? some : List.of());
    boolean hasQuality = plan.adds(Addition.QUALITY);
    addIf.accept(plan.isListed(), List.of(DECIMAL_PRICE, DECIMAL_STRIKE));
    addIf.accept(plan.isFromParity(Role.FWD) || plan.isFromCurve(Role.FWD), List.of(IMPLIED_FWD));
    addIf.accept(
        plan.isFromCurve(Role.DISCOUNT)
            || (plan.isFromParity(Role.DISCOUNT) && !plan.fitsDiscountForExercise()),
        List.of(IMPLIED_DISCOUNT));
    addIf.accept(
        !plan.has(Role.PRICE) && !plan.has(Role.VOL), List.of(NORMAL_VOL_BID, NORMAL_VOL_ASK));
    columns.addAll(List.of(NORMAL_VOL, BP_VOL, BP_VOL_STATUS));
    addIf.accept(hasQuality && plan.fitsDiscountForExercise(), List.of(IMPLIED_DISCOUNT));
    addIf.accept(hasQuality, List.of(NORMAL_VOL_LOW, NORMAL_VOL_HIGH, VOL_QUALITY));
    addIf.accept(plan.adds(Addition.GREEKS), List.of(DELTA, GAMMA, VEGA, THETA));
    addIf.accept(plan.adds(Addition.FILE), List.of(FILE));
    addIf.accept(plan.adds(Addition.NOTES), List.of(VOL_NOTES));
    addIf.accept(plan.adds(Addition.FIT), List.of(NORMAL_VOL_FIT));
    addIf.accept(
        plan.adds(Addition.CONTRACT), List.of(CONTRACT_FAMILY, CONTRACT_EXPIRY, CONTRACT_FUTURE));
    return columns;
  }

  DataType type() {
    return switch (this) {
      case BP_VOL_STATUS, VOL_QUALITY, FILE, VOL_NOTES, CONTRACT_FAMILY, CONTRACT_FUTURE ->
          DataTypes.StringType;
      case CONTRACT_EXPIRY -> DataTypes.DateType;
      default -> DataTypes.DoubleType;
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
