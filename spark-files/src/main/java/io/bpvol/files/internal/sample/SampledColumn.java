package io.bpvol.files.internal.sample;

import io.bpvol.files.internal.cells.Cells;
import io.bpvol.files.internal.cells.Numbers;
import io.bpvol.files.internal.cells.Profile;
import io.bpvol.internal.conventions.DateText;
import io.bpvol.internal.conventions.IsoTimestamps;
import io.bpvol.internal.conventions.Timestamps;
import io.bpvol.internal.conventions.WallClock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * What inference knows of a column.
 *
 * @param header as in the file, where it may repeat or be empty
 * @param name the header made unique
 * @param storedType as SQL writes it; STRING for text
 * @param cells the sample's, as text, with "" for NULL
 * @param wholeProfile of every row, which may cost a pass over the input
 * @param absentFrom the files that lack the column
 * @param sides once a side-by-side chain is unpivoted, the chain's columns for calls and for puts
 */
public record SampledColumn(
    String header,
    String name,
    String storedType,
    List<String> cells,
    Profile profile,
    Supplier<Profile> wholeProfile,
    boolean isFolder,
    List<String> absentFrom,
    List<String> sides) {
  public static final String TEXT = "STRING";

  /** Returns the column under another name. Its header still says where it comes from. */
  public SampledColumn named(String other) {
    return new SampledColumn(
        header, other, storedType, cells, profile, wholeProfile, false, absentFrom, sides);
  }

  public boolean isText() {
    return storedType.equals(TEXT);
  }

  public boolean isNumeric() {
    return storedType.matches("(TINY|SMALL|BIG)?INT|FLOAT|DOUBLE|DECIMAL.*");
  }

  public boolean isTime() {
    return storedType.matches("DATE|TIMESTAMP.*");
  }

  /** Returns whether the column was two, one for calls and one for puts. */
  public boolean isSided() {
    return sides.size() == 2 && !sides.get(0).equals(sides.get(1));
  }

  /** Returns each cell as a rough number; NaN for other text. */
  public double[] numbers() {
    return cells.stream().mapToDouble(Numbers::roughly).toArray();
  }

  /** Returns each cell's day since 1970; NaN for one that is no date. */
  public double[] days(DateText order) {
    Map<String, Double> known = new HashMap<>();
    return cells.stream()
        .mapToDouble(cell -> known.computeIfAbsent(cell, text -> day(text, order)))
        .toArray();
  }

  private static double day(String cell, DateText order) {
    String iso = order.toIso(Cells.clean(cell));
    return iso == null ? Double.NaN : Timestamps.day(IsoTimestamps.parse(iso, WallClock.UTC));
  }
}
