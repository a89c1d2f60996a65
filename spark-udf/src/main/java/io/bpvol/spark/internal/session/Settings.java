package io.bpvol.spark.internal.session;

import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.internal.SQLConf;

/** The session's {@code spark.bpvol} settings. */
public enum Settings {
  FAIL_ON_INVALID("spark.bpvol.failOnInvalid", "false"),
  COLUMNAR("spark.bpvol.columnar.enabled", "true");

  public final String key;
  private final String byDefault;

  Settings(String key, String byDefault) {
    this.key = key;
    this.byDefault = byDefault;
  }

  public boolean isOn() {
    // While a view is analysed, SQLConf.get() has the settings from when the view was made.
    var active = SparkSession.getActiveSession();
    SQLConf conf = active.isDefined() ? active.get().sessionState().conf() : SQLConf.get();
    String value = conf.getConfString(key, byDefault).strip();
    if (!value.equalsIgnoreCase("true") && !value.equalsIgnoreCase("false")) {
      throw new IllegalArgumentException(
          "%s is '%s'. Set it to true or false.".formatted(key, value));
    }
    return Boolean.parseBoolean(value);
  }
}
