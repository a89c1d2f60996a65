package io.bpvol.files.internal.cells;

import static org.apache.spark.sql.functions.when;

import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.spark.internal.columns.Calls;
import java.io.Serializable;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.unsafe.types.UTF8String;

/** Stops a query at a cell that its column's type cannot hold, which would else become NULL. */
public record TypeGuard(String column, String type) implements Serializable {
  /** Returns the value where it fits. Elsewhere the query fails, and names the cell. */
  public Column unless(Column fits, Column value, Column cell) {
    return when(
        fits.or(Calls.pure(this, "reject", DataTypes.BooleanType, cell.cast("string"))), value);
  }

  /** Generated code calls this. */
  @SuppressWarnings("DoNotCallSuggester")
  public boolean reject(UTF8String cell) {
    throw new UserError(
        "The column '%s' has the cell %s, which its planned type %s cannot hold. Fix the cell, or give the column a wider type in the plan, such as STRING.",
        column, Notes.quote(cell.toString()), type);
  }
}
