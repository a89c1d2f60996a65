/**
 * Analytics of one expiry's quotes, and the cube that joins expiries. Each skips the quotes that it
 * cannot use, and gives the same bits in whatever order they come.
 */
package io.bpvol.smile;
