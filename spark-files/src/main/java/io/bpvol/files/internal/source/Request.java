package io.bpvol.files.internal.source;

import static java.util.stream.Collectors.joining;

import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.options.Options;
import io.bpvol.files.internal.options.Setting;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The data source's options.
 *
 * @param input a path; or the name of a temporary view, in which Python hands over a DataFrame
 * @param returnsNotes whether the caller takes the notes from the schema, and wants no log
 */
record Request(
    String input, boolean isView, boolean wantsVols, boolean returnsNotes, Options options) {
  private static final String PATH = "path";
  private static final String VOLS = "vols";

  /** These two are between this class and the Python package. */
  private static final String VIEW = "bpvol.internal.view";

  private static final String NOTES = "bpvol.internal.notes";

  static Request of(Map<String, String> written) {
    Map<String, String> given = new HashMap<>();
    Map<Setting, String> settings = new EnumMap<>(Setting.class);
    written.forEach(
        (name, value) -> {
          String key = key(name);
          Setting setting =
              Stream.of(Setting.values())
                  .filter(each -> key(each.toString()).equals(key))
                  .findFirst()
                  .orElse(null);
          if (setting == null && !List.of(PATH, VOLS, VIEW, NOTES).contains(key)) {
            throw unknown(name);
          }
          if (value != null && given.put(key, value) != null) {
            throw new UserError("The option %s is given in two spellings. Give it once.", name);
          }
          if (value != null && setting != null) {
            settings.put(setting, value);
          }
        });
    String input = given.getOrDefault(VIEW, given.getOrDefault(PATH, ""));
    if (input.isEmpty() || input.equals("-")) {
      throw new UserError(
          "bpvol reads one path: a file, a folder or a glob such as '/data/{a,b}.csv'. Pass it to load.");
    }
    boolean wantsVols = Options.isTrue(VOLS, given.getOrDefault(VOLS, "true"));
    return new Request(
        input, given.containsKey(VIEW), wantsVols, given.containsKey(NOTES), new Options(settings));
  }

  private static String key(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[-_]", "");
  }

  private static UserError unknown(String name) {
    return new UserError(
        "bpvol has no option %s. Its options are: %s, %s.",
        Notes.quote(name),
        Stream.of(Setting.values()).map(Setting::toString).collect(joining(", ")),
        VOLS);
  }
}
