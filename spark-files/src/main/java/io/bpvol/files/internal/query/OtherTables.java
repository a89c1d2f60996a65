package io.bpvol.files.internal.query;

import io.bpvol.files.internal.settings.Setting;
import io.bpvol.files.internal.table.Table;
import io.bpvol.internal.listed.Contracts;
import java.util.Map;
import java.util.Objects;

/**
 * What a query needs beside its input.
 *
 * @param files by the option that names each
 * @param contracts the exchanges' rules, with the user's own contracts
 */
public record OtherTables(Map<Setting, Table> files, Contracts contracts) {
  Table file(Setting setting) {
    return Objects.requireNonNull(files.get(setting));
  }
}
