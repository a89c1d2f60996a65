package io.bpvol;

/**
 * Sensitivities of a Bachelier price, discount included.
 *
 * @param delta the derivative of the price to the forward
 * @param gamma the derivative of delta to the forward
 * @param vega the derivative of the price to the normal vol, per unit of vol
 * @param theta the change of the price per year of passing time, with the discount held fixed
 * @param vanna the derivative of delta to the vol
 * @param volga the derivative of vega to the vol
 * @since 0.1.0
 */
public record Greeks(
    double delta, double gamma, double vega, double theta, double vanna, double volga) {}
