package io.bpvol.files.internal.plan;

/**
 * One choice of a plan.
 *
 * @param value what would stand after the flag
 * @param evidence why, in a sentence; empty where the origin says it all
 */
public record Decision(String value, Origin origin, String evidence) {
  /** Where a choice comes from. */
  public enum Origin {
    USER,
    NAME,
    CELLS,
    PRICES,
    /** The rules of each row's listed contract. */
    CONTRACT,
    DEFAULT
  }

  public static Decision given(String value) {
    return new Decision(value, Origin.USER, "");
  }
}
