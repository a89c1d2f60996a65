package io.bpvol.files.internal.chains;

import static org.apache.spark.sql.functions.concat_ws;
import static org.apache.spark.sql.functions.regexp_replace;

import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.SymbolCells;
import io.bpvol.files.internal.roles.Mapping;
import io.bpvol.files.internal.table.Table;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Column;
import org.jspecify.annotations.Nullable;

/** Something that tells smiles apart, besides the time to expiry. */
public record SmileKey(String name, Column value, Kind kind) {
  /** What a key stands for. A day is a moment without its time. */
  public enum Kind {
    GIVEN,
    MOMENT,
    DAY,
    EXPIRY,
    UNDERLYING
  }

  private static final String UNDERLYING =
      "(underlying|option|act|tckr|swap|futures?)?(symbol|symb|ticker|root|contract|product|instrument|tenor|currency|ccy|index|sheet|month|asset|commodity|series|list)(name|code|id|month)?|underlying(name|id|code)?|und|undl|name|tail|futexp";

  /** The columns of {@code --group-by}, or else those named like an underlying; and all dates. */
  public static List<SmileKey> candidates(Mapping mapping, @Nullable String groupBy) {
    Table table = mapping.table();
    List<SmileKey> keys = new ArrayList<>();
    if (groupBy != null) {
      mapping
          .columnsNamed("--group-by", groupBy)
          .forEach(
              i ->
                  keys.add(
                      new SmileKey(
                          table.names().get(i), Table.column(i).cast("string"), Kind.GIVEN)));
    }
    for (int i = 0; i < table.names().size(); i++) {
      String name = table.names().get(i);
      Column text = Table.column(i).cast("string");
      boolean isMapped = mapping.columns().containsValue(i);
      if (Role.AS_OF.hasName(name) || name.equals(mapping.name(Role.AS_OF))) {
        keys.add(new SmileKey(name, text, Kind.MOMENT));
        keys.add(new SmileKey(name, regexp_replace(text, "[ T]\\d\\d?:.*", ""), Kind.DAY));
      } else if (Role.EXPIRY.hasName(name) && !isMapped) {
        keys.add(new SmileKey(name, text, Kind.EXPIRY));
      } else if (groupBy == null && mapping.holdsSymbols(i)) {
        keys.add(
            new SmileKey(
                name,
                concat_ws(" ", SymbolCells.ROOT.of(text), SymbolCells.EXPIRY.of(text)),
                Kind.UNDERLYING));
      } else if (groupBy == null
          && !isMapped
          && (table.isPartition(i) || Names.stem(name).matches(UNDERLYING))) {
        keys.add(new SmileKey(name, text, Kind.UNDERLYING));
      }
    }
    return keys;
  }
}
