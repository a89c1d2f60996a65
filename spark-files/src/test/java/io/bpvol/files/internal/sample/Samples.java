package io.bpvol.files.internal.sample;

import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.Profile;
import io.bpvol.files.internal.options.Options;
import io.bpvol.files.internal.settings.Setting;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Small tables for tests of inference. */
public final class Samples {
  private Samples() {}

  /**
   * Rows are separated by / with spaces around it, and cells by commas or, if there is one, by ;.
   */
  public static TableSample of(String text) {
    String separator = text.contains(";") ? ";" : ",";
    List<List<String>> lines =
        Stream.of(text.split(" / ")).map(line -> List.of(line.split(separator, -1))).toList();
    List<String> headers = lines.get(0);
    List<List<String>> rows = lines.subList(1, lines.size());
    List<Profile> profiles = Profile.of(rows, headers.size());
    List<SampledColumn> columns =
        IntStream.range(0, headers.size())
            .mapToObj(
                i ->
                    new SampledColumn(
                        headers.get(i),
                        Names.unique(headers).get(i),
                        SampledColumn.TEXT,
                        rows.stream().map(row -> row.get(i)).toList(),
                        profiles.get(i),
                        () -> profiles.get(i),
                        false,
                        List.of(),
                        List.of()))
            .toList();
    return new TableSample(
        columns, true, false, "", Map.of(Setting.SEPARATOR, Set.of(separator)), 1, 0);
  }

  /** From such as {@code price=p t=0.5}; null is none. */
  public static Options options(String text) {
    Map<Setting, String> given = new EnumMap<>(Setting.class);
    for (String option : text == null ? new String[0] : text.split(" ", -1)) {
      String[] parts = option.split("=", 2);
      given.put(Setting.valueOf(parts[0].toUpperCase(Locale.ROOT)), parts[1]);
    }
    return new Options(given);
  }
}
