package io.bpvol.files.internal.plan;

/** Where a role's values come from. A plan resolves this once from the text of its decision. */
public sealed interface Binding {
  /** The column at an index of the plan's. */
  record FromColumn(int index) implements Binding {}

  /** A constant, or a SQL expression of the columns. */
  record Formula(String text) implements Binding {}

  /** The ways in which a role has no values in the input. */
  enum Absent implements Binding {
    UNUSED,
    /** Each smile's calls and puts imply it. */
    FROM_PARITY,
    /** It is a swap's forward rate or annuity, or a discount factor, on the day's curve. */
    FROM_CURVE,
    /** The rules of each row's listed contract give it. */
    FROM_CONTRACT
  }
}
