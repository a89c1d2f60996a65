package io.bpvol.files.internal.cells;

/** What a cell that is not missing may show about its column. One cell can have several. */
public enum Trait {
  FILLED,
  NUMBER,
  /** Digits alone, few enough for a BIGINT. */
  INTEGER,
  /** Digits that a number would not give back: {@code 007}, or too many. */
  CODE,
  /** A number only with a decimal point: {@code 0.25}. */
  POINT_ONLY,
  /** A number only with a decimal comma: {@code 0,25}. */
  COMMA_ONLY,
  /** {@code 1.234}. */
  POINT_OR_THOUSANDS,
  /** {@code 1,234}. */
  COMMA_OR_THOUSANDS,
  NO_NUMBER,
  /** A date that is no number. */
  DATE,
  TIME_OF_DAY,
  DAY_FIRST_ONLY,
  MONTH_FIRST_ONLY,
  /** {@code 01/02/2024}. */
  DAY_OR_MONTH_FIRST,
  /** A word for an option type. */
  TYPE_WORD,
  /** Other text from which {@link TypeWords} reads a type. */
  TYPE_PHRASE,
  /** A price or a strike with a {@link Suffix#LETTER}. */
  SUFFIXED,
  /** A word for an exercise style, Bermudan included. */
  EXERCISE_WORD,
  /** 1 or -1. */
  SIGN,
  MINUS_ONE,
  /** A number with a unit, a currency or brackets, which its value would not give back. */
  DECORATED,
  /** An integer with more digits than a DOUBLE holds. */
  LONG_INTEGER,
  /** Such as {@code 3M}. */
  TENOR,
  /** A price in ticks that is no number. */
  TICKS;

  /** Its place in a set of traits that is held as an int. */
  @SuppressWarnings("EnumOrdinal")
  int bit() {
    return 1 << ordinal();
  }
}
