package io.bpvol.files.internal.options;

import io.bpvol.files.internal.messages.UserError;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The value of {@code --expiry-time}.
 *
 * @param clock as HH:mm:ss
 * @param zone null for that of the quotes' times
 */
public record ExpiryTime(String clock, @Nullable String zone) {
  private static final Pattern FORM = Pattern.compile("([01]?\\d|2[0-3]):([0-5]\\d)(?: +(\\S+))?");

  static ExpiryTime parse(String text) {
    Matcher parts = FORM.matcher(text.strip());
    try {
      if (parts.matches()) {
        String hour = (parts.group(1).length() == 1 ? "0" : "") + parts.group(1);
        return new ExpiryTime(
            hour + ":" + parts.group(2) + ":00",
            parts.group(3) == null ? null : ZoneId.of(parts.group(3)).getId());
      }
    } catch (DateTimeException unknownZone) {
      throw new UserError(
          "--expiry-time has the unknown zone '%s'. Write one such as America/Chicago or UTC.",
          parts.group(3));
    }
    throw new UserError(
        "--expiry-time takes a time such as 13:30 or '13:30 America/Chicago', not '%s'.", text);
  }
}
