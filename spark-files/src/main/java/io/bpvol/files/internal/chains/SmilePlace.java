package io.bpvol.files.internal.chains;

import static org.apache.spark.sql.functions.concat;
import static org.apache.spark.sql.functions.concat_ws;
import static org.apache.spark.sql.functions.length;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.regexp_replace;
import static org.apache.spark.sql.functions.replace;
import static org.apache.spark.sql.functions.trim;
import static org.apache.spark.sql.functions.upper;
import static org.apache.spark.sql.functions.when;

import io.bpvol.files.internal.cells.Cells;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.chains.SmileKey.Kind;
import io.bpvol.files.internal.roles.Arguments;
import io.bpvol.files.internal.roles.Mapping;
import io.bpvol.files.internal.table.Table;
import io.bpvol.internal.conventions.Tenors;
import java.util.List;
import org.apache.spark.sql.Column;
import org.jspecify.annotations.Nullable;

/** Which smile a row belongs to, in four texts that are empty where the table does not say. */
public record SmilePlace(Column day, Column contract, Column expiry, Column tenor) {
  private static final int DATE_LENGTH = "yyyy-MM-dd".length();

  /** From the keys that tell the table's smiles apart. */
  public static SmilePlace of(Mapping mapping, Arguments arguments, List<SmileKey> keys) {
    List<SmileKey> all = SmileKey.candidates(mapping, null);
    Integer tenor = tenorColumn(mapping);
    List<String> placed =
        all.stream().filter(key -> key.kind() != Kind.UNDERLYING).map(SmileKey::name).toList();
    String tenorName = tenor == null ? "" : mapping.table().names().get(tenor);
    Column moment = arguments.knownMoment(Role.EXPIRY);
    Column expiry = moment != null ? withoutMidnight(moment) : joined(ofKind(all, Kind.EXPIRY));
    Column contract =
        joined(
            keys.stream()
                .filter(key -> !placed.contains(key.name()) && !key.name().equals(tenorName))
                .toList());
    return new SmilePlace(
        day(arguments.knownMoment(Role.AS_OF), all, keys),
        // An option symbol's key repeats the expiry, which would make a contract of each.
        when(length(expiry).equalTo(DATE_LENGTH), replace(contract, concat(lit(" "), expiry)))
            .otherwise(contract),
        expiry,
        tenor == null
            ? lit(mapping.typed().getOrDefault(Role.TENOR, ""))
            : concat_ws("", upper(trim(Table.column(tenor).cast("string")))));
  }

  /** With the time of day only where that tells snapshots apart. */
  private static Column day(@Nullable Column asOf, List<SmileKey> all, List<SmileKey> keys) {
    boolean hasSnapshots = !ofKind(keys, Kind.MOMENT).isEmpty();
    if (asOf != null) {
      Column moment = withoutMidnight(asOf);
      return hasSnapshots ? moment : moment.substr(1, DATE_LENGTH);
    }
    return joined(hasSnapshots ? ofKind(keys, Kind.MOMENT) : ofKind(all, Kind.DAY));
  }

  private static @Nullable Integer tenorColumn(Mapping mapping) {
    Integer mapped = mapping.columns().get(Role.TENOR);
    return mapped != null
        ? mapped
        : mapping
            .unused(
                i ->
                    Role.TENOR.hasName(mapping.table().names().get(i))
                        && mapping.table().sampleOf(i).stream()
                            .anyMatch(cell -> Tenors.years(Cells.clean(cell)) > 0))
            .stream()
            .findFirst()
            .orElse(null);
  }

  private static List<SmileKey> ofKind(List<SmileKey> keys, Kind kind) {
    return keys.stream().filter(key -> key.kind() == kind).toList();
  }

  private static Column joined(List<SmileKey> keys) {
    return concat_ws(" ", keys.stream().map(SmileKey::value).toArray(Column[]::new));
  }

  private static Column withoutMidnight(Column moment) {
    return concat_ws("", regexp_replace(moment.cast("string"), "[ T]00:00(:00)?$", ""));
  }
}
