package io.bpvol.files.internal.infer;

import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.options.Options;
import io.bpvol.files.internal.plan.FuturesPlan;
import io.bpvol.files.internal.sample.SampledColumn;
import io.bpvol.files.internal.sample.TableSample;
import java.util.Comparator;
import java.util.Optional;

/** Infers which columns of a file hold the futures' prices. */
record FuturesRules(String file, TableSample table, Options reading) {
  FuturesPlan infer() {
    ContractColumns names = ContractColumns.ofFutures(table.columns());
    SampledColumn month = names.month();
    Optional<SampledColumn> product =
        Optional.ofNullable(names.product())
            .or(() -> table.where(ContractColumns::isProductName).stream().findFirst());
    Optional<SampledColumn> price = named(Role.PRICE).or(() -> named(Role.FWD));
    if (product.isEmpty() || price.isEmpty()) {
      throw new UserError(
          "%s needs the futures' symbols, such as ZNH26, or their products and months; and their prices, in a column named such as settle. Add a column date if it holds many days. %s",
          file, table.lookup().describe());
    }
    Optional<SampledColumn> asOf =
        named(Role.AS_OF)
            .or(
                () ->
                    table.where(column -> Role.AS_OF.hasSpareName(column.header())).stream()
                        .findFirst());
    return new FuturesPlan(
        product.get().name(),
        month == null ? null : month.name(),
        price.get().name(),
        asOf.map(SampledColumn::name).orElse(null),
        new CellFormats(table, reading).readingOptions(price.get(), asOf.stream()));
  }

  private Optional<SampledColumn> named(Role role) {
    return table.where(column -> role.hasName(column.header())).stream()
        .min(Comparator.comparingInt(column -> role.rank(column.header())));
  }
}
