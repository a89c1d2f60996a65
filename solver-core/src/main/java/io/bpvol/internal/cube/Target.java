package io.bpvol.internal.cube;

/** A value that u should have. Those of a smile are around 1. */
record Target(double d, double u, double weight) {}
