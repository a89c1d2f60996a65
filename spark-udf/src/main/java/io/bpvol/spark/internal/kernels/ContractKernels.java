package io.bpvol.spark.internal.kernels;

import static org.apache.spark.sql.types.DataTypes.BooleanType;
import static org.apache.spark.sql.types.DataTypes.DateType;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.StringType;
import static org.apache.spark.sql.types.DataTypes.TimestampType;

import io.bpvol.OptionContract;
import io.bpvol.internal.conventions.Timestamps;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** As {@link Kernels}, for listed contracts. A call without a date has no such argument. */
public final class ContractKernels {
  public static final StructType TYPE =
      new StructType()
          .add("product", StringType)
          .add("family", StringType)
          .add("expiry", DateType)
          .add("expiry_time", TimestampType)
          .add("future", StringType)
          .add("exercise", StringType)
          .add("margined", BooleanType)
          .add("tick", DoubleType)
          .add("multiplier", DoubleType);

  private static final int MAX_KNOWN = 10_000;

  /** A table has few contracts and many rows. */
  private static final ThreadLocal<Map<Key, Optional<InternalRow>>> KNOWN =
      ThreadLocal.withInitial(HashMap::new);

  /** The month is the first day of that of the date, which is all that a symbol needs of it. */
  private record Key(String symbol, @Nullable LocalDate month) {}

  private ContractKernels() {}

  public static @Nullable InternalRow option_contract(UTF8String symbol, ReusedStruct unused) {
    return contract(new Key(symbol.toString(), null));
  }

  public static @Nullable InternalRow option_contract(
      UTF8String symbol, long asOf, ReusedStruct unused) {
    return asOf == Timestamps.NONE
        ? null
        : contract(
            new Key(
                symbol.toString(), LocalDate.ofEpochDay(Timestamps.day(asOf)).withDayOfMonth(1)));
  }

  private static @Nullable InternalRow contract(Key key) {
    Map<Key, Optional<InternalRow>> known = KNOWN.get();
    if (known.size() == MAX_KNOWN) {
      known.clear();
    }
    return known
        .computeIfAbsent(
            key, any -> OptionContract.of(key.symbol, key.month).map(ContractKernels::row))
        .orElse(null);
  }

  private static InternalRow row(OptionContract contract) {
    return new GenericInternalRow(
        new Object[] {
          UTF8String.fromString(contract.product()),
          UTF8String.fromString(contract.family()),
          (int) contract.expiry().toEpochDay(),
          contract.expiryTime().toEpochSecond() * Timestamps.SECOND,
          UTF8String.fromString(contract.future()),
          UTF8String.fromString(contract.exercise()),
          contract.margined(),
          contract.tick(),
          contract.multiplier()
        });
  }
}
