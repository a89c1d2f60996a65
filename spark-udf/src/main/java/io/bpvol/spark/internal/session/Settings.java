package io.bpvol.spark.internal.session;

import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.internal.SQLConf;

/** The session's {@code spark.bpvol} settings. */
public enum Settings {
  FAIL_ON_INVALID("spark.bpvol.failOnInvalid", "false"),
  COLUMNAR("spark.bpvol.columnar.enabled", "true"),
  MAX_ROWS("spark.bpvol.maxRowsPerGroup", "1000000");

  /** Beyond it, a group's bytes fit no array. */
  private static final int MAX_COUNT = 30_000_000;

  public final String key;
  private final String byDefault;

  Settings(String key, String byDefault) {
    this.key = key;
    this.byDefault = byDefault;
  }

  /** While a view is analysed, {@code SQLConf.get()} has the settings from when it was made. */
  public static SQLConf ofActiveSession() {
    var active = SparkSession.getActiveSession();
    return active.isDefined() ? active.get().sessionState().conf() : SQLConf.get();
  }

  public boolean isOn(SQLConf conf) {
    String value = value(conf);
    if (!value.equalsIgnoreCase("true") && !value.equalsIgnoreCase("false")) {
      throw mustBe("true or false", value);
    }
    return Boolean.parseBoolean(value);
  }

  public int count(SQLConf conf) {
    String value = value(conf);
    if (!value.matches("[1-9]\\d{0,7}") || Integer.parseInt(value) > MAX_COUNT) {
      throw mustBe("a whole number from 1 to " + MAX_COUNT, value);
    }
    return Integer.parseInt(value);
  }

  private String value(SQLConf conf) {
    return conf.getConfString(key, byDefault).strip();
  }

  private IllegalArgumentException mustBe(String expected, String value) {
    return new IllegalArgumentException(
        "%s is '%s'. Set it to %s.".formatted(key, value, expected));
  }
}
