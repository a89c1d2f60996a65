package io.bpvol.files.internal.query;

import io.bpvol.files.internal.query.ContractLookup.Term;
import io.bpvol.spark.internal.columns.Calls;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Keeps each task's first live quotes of every family, whichever other families lie among them. */
public final class FamilySample implements Serializable {
  /** Enough for the calls and the puts of an exchange's widest smile. */
  private static final int MAX_QUOTES = 800;

  private final Map<UTF8String, int[]> counts = new HashMap<>();

  private FamilySample() {}

  /** Returns the condition for a row to be kept. */
  static Column keeping(QuoteColumns quote) {
    Column isLive = quote.t().gt(0).and(quote.price().gt(0));
    Column family = functions.when(isLive, ListedColumns.of(Term.FAMILY));
    return Calls.forEachRow(new FamilySample(), "keeps", DataTypes.BooleanType, family);
  }

  /** Generated code calls this. */
  public boolean keeps(@Nullable UTF8String family) {
    if (family == null) {
      return false;
    }
    int[] count = counts.get(family);
    if (count == null) {
      count = new int[1];
      counts.put(family.copy(), count);
    }
    return count[0]++ < MAX_QUOTES;
  }
}
