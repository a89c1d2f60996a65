/**
 * Analytics of one expiry's quotes, and the cube that joins expiries. Each skips the quotes that it
 * cannot use, and gives bit-identical results in whatever order they come.
 */
package io.bpvol.smile;
