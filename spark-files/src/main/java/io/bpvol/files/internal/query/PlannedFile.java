package io.bpvol.files.internal.query;

import io.bpvol.files.internal.cells.DateCells;
import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.Numbers;
import io.bpvol.files.internal.cells.Unit;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.options.Options;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.files.internal.table.Table;
import java.util.Map;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DateType;

/**
 * The columns of a file beside the input, by the names that a plan has for them.
 *
 * @param field where the plan lists those names
 */
record PlannedFile(Table table, String field) {
  static Numbers numbers(Map<Setting, String> reading, Unit unit) {
    return new Numbers(reading.getOrDefault(Setting.DECIMAL, ".").charAt(0), unit);
  }

  Column cell(String name) {
    return Table.column(indexOf(name));
  }

  DataType type(String name) {
    return table.type(indexOf(name));
  }

  /** Returns a column as dates, or as ISO text. */
  Column dates(String name, Map<Setting, String> reading) {
    return type(name) instanceof DateType
        ? cell(name)
        : new DateCells(Options.dates(reading.get(Setting.DATE_FORMAT)), false)
            .of(cell(name).cast("string"));
  }

  int indexOf(String name) {
    int index = table.names().stream().map(Names::folded).toList().indexOf(Names.folded(name));
    if (index < 0) {
      throw new UserError(
          "%s has no column '%s', but the plan lists it under \"%s\". Add it to the file, or make the plan again with inspect.",
          table.name(), name, field);
    }
    return index;
  }
}
