package io.bpvol.files.internal.plan;

import static java.util.stream.Collectors.joining;

import io.bpvol.files.internal.cells.Cells;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.plan.PlannedColumn.Content;
import io.bpvol.files.internal.plan.PlannedColumn.Detail;
import io.bpvol.internal.evidence.QuoteSample;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Names a row's product: the values of the smile keys that name its underlying, without their
 * delivery months. The product of a listed option is its family.
 */
public final class ProductKeys {
  /** It stands between the parts of a name. */
  public static final String SEPARATOR = " ";

  /** A listed option's sampled expiry is its family, then this, and then its symbol. */
  public static final String OF_FAMILY = ": ";

  private ProductKeys() {}

  /** Returns the plan's keys that have a part in the name. */
  public static List<SmileKey> of(Plan plan) {
    return plan.smileKeys().stream()
        .filter(key -> !plan.isListed() && key.namesUnderlying() && !isTime(plan, key))
        .toList();
  }

  /** A swap's tenor, a date and a numbered folder part one product's quotes. */
  private static boolean isTime(Plan plan, SmileKey key) {
    PlannedColumn column = plan.columns().get(plan.lookup().indexOf(key.column()));
    return key.kind() == SmileKey.Kind.VALUE
        && (column.content() == Content.DATES
            || column.content() == Content.DAYS
            || (column.content() == Content.NUMBERS && column.is(Detail.FOLDER))
            || Stream.of(Role.TENOR, Role.AS_OF, Role.EXPIRY, Role.T, Role.FWD)
                .anyMatch(role -> role.hasName(column.name()) || column.equals(plan.column(role))));
  }

  /** Returns the quotes of each product. They must have been sampled with the plan's own keys. */
  public static Map<String, QuoteSample> split(QuoteSample sample, Plan plan) {
    if (plan.isListed()) {
      return sample.by(quote -> quote.expiry().substring(0, quote.expiry().indexOf(OF_FAMILY)));
    }
    List<Integer> keys = of(plan).stream().map(plan.smileKeys()::indexOf).toList();
    Map<String, String> parts = new HashMap<>();
    return sample.by(
        quote ->
            keys.stream()
                .map(key -> parts.computeIfAbsent(quote.keys().get(key), Cells::product))
                .filter(part -> !part.isEmpty())
                .collect(joining(SEPARATOR)));
  }
}
