package io.bpvol.files.internal.session;

import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.options.Options;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;

/**
 * The options of Spark's own readers that bpvol honours. They belong to one read, and not to a
 * plan.
 *
 * @param timeTravel the options that choose a version of a table, for its connector
 */
public record SparkOptions(
    boolean ignoresCorruptFiles, boolean ignoresMissingFiles, Map<String, String> timeTravel)
    implements Serializable {
  public static final SparkOptions STRICT = new SparkOptions(false, false, Map.of());

  static final String IGNORE_CORRUPT = "ignoreCorruptFiles";
  static final String IGNORE_MISSING = "ignoreMissingFiles";
  static final String SETTING_PREFIX = "spark.sql.files.";

  /** Spelled as Spark and the connectors spell them. */
  public static final List<String> NAMES =
      List.of(IGNORE_CORRUPT, IGNORE_MISSING, "versionAsOf", "timestampAsOf");

  /**
   * Returns the options that were given, with Spark's settings for the others.
   *
   * @param settings gives the value of one of Spark's settings, or else the second argument
   */
  public static SparkOptions of(Map<String, String> given, BinaryOperator<String> settings) {
    Predicate<String> isOn =
        name ->
            Options.isTrue(
                name, given.getOrDefault(name, settings.apply(SETTING_PREFIX + name, "false")));
    Map<String, String> timeTravel = new TreeMap<>(given);
    timeTravel.keySet().removeAll(List.of(IGNORE_CORRUPT, IGNORE_MISSING));
    return new SparkOptions(isOn.test(IGNORE_CORRUPT), isOn.test(IGNORE_MISSING), timeTravel);
  }

  /** Rejects a version for an input that has none. */
  public void requireNoTimeTravel(String input) {
    if (!timeTravel.isEmpty()) {
      throw new UserError(
          "%s is not the folder of a Delta or Iceberg table, so it has no versions that bpvol can read. Leave out the option %s.",
          input, String.join(" and ", timeTravel.keySet()));
    }
  }
}
