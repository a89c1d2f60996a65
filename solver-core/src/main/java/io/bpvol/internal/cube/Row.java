package io.bpvol.internal.cube;

/** A linear form in four neighbouring unknowns. */
record Row(int first, double a, double b, double c, double d) {
  double times(double[] unknowns) {
    return a * unknowns[first]
        + b * unknowns[first + 1]
        + c * unknowns[first + 2]
        + d * unknowns[first + 3];
  }

  /** {@code own * this + theirs * other}, for a form in the same unknowns. */
  Row with(double own, Row other, double theirs) {
    return new Row(
        first,
        own * a + theirs * other.a,
        own * b + theirs * other.b,
        own * c + theirs * other.c,
        own * d + theirs * other.d);
  }

  Row towards(Row other, double share) {
    return with(1 - share, other, share);
  }

  /** The slope of the line from this to the other. */
  Row slopeTo(Row other, double width) {
    return with(-1 / width, other, 1 / width);
  }

  Row plus(Row other) {
    return new Row(first, a + other.a, b + other.b, c + other.c, d + other.d);
  }
}
