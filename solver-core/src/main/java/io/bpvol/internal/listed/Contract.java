package io.bpvol.internal.listed;

import io.bpvol.internal.conventions.Exercise;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * One month of a listed option.
 *
 * @param symbol such as OZNF26
 * @param future such as ZNH26; null if a user's list does not name it
 * @param tick 0 if a user's list does not give it
 * @param precedence of two options of a family that expire together, a surface takes the higher
 */
public record Contract(
    String symbol,
    String product,
    String family,
    LocalDate expiry,
    LocalTime time,
    ZoneId zone,
    @Nullable String future,
    Exercise exercise,
    boolean isMargined,
    double tick,
    double multiplier,
    Notation notation,
    int precedence)
    implements Serializable {}
