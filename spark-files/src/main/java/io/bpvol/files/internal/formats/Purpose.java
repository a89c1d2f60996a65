package io.bpvol.files.internal.formats;

import io.bpvol.files.internal.cells.FileColumns;

/** Why an input is read, which decides what the first pass over a text file gathers. */
public enum Purpose {
  /** A plan has decided everything. */
  APPLY,
  /** The same, and a sample is taken to check the plan against. */
  CHECK,
  /** Roles and formats are inferred, and the cells stay text. */
  INFER_ROLES,
  /** Each column's type is inferred too, from all of its cells. */
  INFER_TYPES,
  /** The types alone are inferred. The table has no {@link FileColumns}. */
  READ
}
