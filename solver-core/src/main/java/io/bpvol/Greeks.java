package io.bpvol;

/**
 * Sensitivities of a Bachelier price, discount included.
 *
 * @param delta to the forward
 * @param gamma of delta to the forward
 * @param vega to the normal vol, per unit of vol
 * @param theta per year of passing time, with the discount held fixed
 * @param vanna of delta to the vol
 * @param volga of vega to the vol
 */
public record Greeks(
    double delta, double gamma, double vega, double theta, double vanna, double volga) {}
