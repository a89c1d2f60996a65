package io.bpvol.files.internal.invert;

import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.chains.ParityTable;
import io.bpvol.files.internal.checks.Review;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.options.Invocation;
import io.bpvol.files.internal.options.Options;
import io.bpvol.files.internal.options.Setting;
import io.bpvol.files.internal.roles.Mapping;
import io.bpvol.files.internal.roles.QuoteColumns;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Takes the forward or the discount from parity, and says how. */
final class ParityStep {
  private ParityStep() {}

  /** Refuses where a smile cannot be told from another. */
  static ParityTable run(
      Dataset<Row> rows,
      QuoteColumns quote,
      Mapping mapping,
      Review review,
      Invocation invocation,
      Notes notes) {
    Options options = invocation.options();
    List<Column> keys = new ArrayList<>(List.of(quote.expiry()));
    review.keys().forEach(key -> keys.add(key.value()));
    if (!mapping.implied().contains(Role.FWD)) {
      keys.add(quote.fwd());
    }
    ParityTable parity = new ParityTable(rows, quote, keys, options.has(Setting.DISCOUNT));
    if (parity.count() == 0) {
      Role role = mapping.implied().contains(Role.FWD) ? Role.FWD : Role.DISCOUNT;
      throw invocation.refusal(
          "Found no column for %s, and parity gives none: it needs calls and puts at the same strikes and time. Name one with %s. %s"
              .formatted(role, role.flag(), mapping.allColumns()),
          role.flag() + " COLUMN_OR_NUMBER");
    }
    String mixed =
        "In %d of %d smiles a strike has several prices, or is at the money far from the forward, so a smile may mix underlyings or times. Name the columns that tell them apart with --group-by."
            .formatted(parity.doubtful(), parity.count());
    if (parity.mixesUnderlyings() && options.groupBy() == null) {
      throw invocation.refusal(mixed + " " + mapping.allColumns(), "--group-by COLUMNS");
    }
    if (parity.doubtful() > 0) {
      notes.add("Warning: i" + mixed.substring(1));
    }
    List<String> apart = review.varyingKeys();
    notes.add(
        "Parity was fitted in %d %s%s; rows of any other are missing."
            .formatted(
                parity.count(),
                parity.count() == 1 ? "smile" : "smiles",
                apart.isEmpty() ? "" : ", told apart by " + String.join(", ", apart)));
    if (parity.unsettled() > 0) {
      notes.add(
          "In %d of them the quotes do not settle the discount, so it is 1, and early exercise counts for nothing. If you know it, pass --rate or --discount."
              .formatted(parity.unsettled()));
    }
    return parity;
  }
}
