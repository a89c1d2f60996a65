package io.bpvol.files.internal.plan;

/** A column that tells smiles apart, besides the time to expiry. */
public record SmileKey(String column, Kind kind, Decision.Origin origin) {
  /** What of a cell counts. */
  public enum Kind {
    /** The cell names an underlying, or is a key that the user gave. */
    VALUE,
    /** The quote's date, with its time of day. */
    TIMESTAMP,
    /** The quote's date, without its time of day. */
    DAY,
    /** The expiry, where the time to it comes from another column. */
    EXPIRY,
    /** The forward, where the rows of a smile share it. */
    FORWARD,
    /** The root and the expiry in an option symbol. */
    SYMBOL
  }

  public boolean namesUnderlying() {
    return kind == Kind.VALUE || kind == Kind.SYMBOL;
  }
}
