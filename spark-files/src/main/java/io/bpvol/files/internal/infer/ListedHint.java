package io.bpvol.files.internal.infer;

import io.bpvol.files.internal.cells.Cells;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.messages.Diagnostic;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.sample.SampledColumn;
import io.bpvol.files.internal.sample.TableSample;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.internal.listed.Contract;
import io.bpvol.internal.listed.Contracts;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Suggests {@code --listed} for an input whose own expiries are those of the exchanges' rules. */
final class ListedHint {
  private ListedHint() {}

  static Optional<Diagnostic> of(Plan plan, TableSample table) {
    SampledColumn expiry = table.column(plan, Role.EXPIRY);
    if (expiry == null
        || plan.isListed()
        || plan.usesCurve()
        || plan.has(Role.VOL)
        || plan.options().refusesContracts()) {
      return Optional.empty();
    }
    ContractColumns found =
        ContractColumns.ofOptions(
            table.where(
                column -> !column.equals(expiry) && ContractColumns.isNamedAsEither(column)),
            Contracts.BY_THE_RULES);
    SampledColumn product = found.product();
    SampledColumn month = found.month();
    if (product == null) {
      return Optional.empty();
    }
    double[] days = expiry.days(plan.dates(plan.columns().get(plan.indexOf(Role.EXPIRY))));
    List<Listing> listings =
        IntStream.range(0, days.length)
            .filter(row -> Double.isFinite(days[row]))
            .mapToObj(
                row ->
                    new Listing(
                        Cells.clean(
                            product.cells().get(row)
                                + " "
                                + (month == null ? "" : month.cells().get(row))),
                        LocalDate.ofEpochDay((long) days[row])))
            .distinct()
            .toList();
    return 2 * listings.stream().filter(Listing::followsTheRules).count() <= listings.size()
        ? Optional.empty()
        : Optional.of(
            Diagnostic.note(
                    Diagnostic.Code.READING,
                    "The expiries are those of the listed options in '%s'."
                        .formatted(product.name()))
                .suggesting(
                    "To take their exercise styles, ticks and futures from the exchanges' rules",
                    Setting.LISTED,
                    "true"));
  }

  /** The name is a symbol, or a product alone. */
  private record Listing(String name, LocalDate expiry) {
    boolean followsTheRules() {
      Contract contract = Contracts.BY_THE_RULES.option(name, expiry);
      return contract == null
          ? Contracts.BY_THE_RULES.expiringOn(name, expiry) != null
          : contract.expiry().equals(expiry);
    }
  }
}
