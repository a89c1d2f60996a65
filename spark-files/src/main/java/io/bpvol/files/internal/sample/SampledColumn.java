package io.bpvol.files.internal.sample;

import io.bpvol.files.internal.cells.Cells;
import io.bpvol.files.internal.cells.Numbers;
import io.bpvol.files.internal.cells.Profile;
import io.bpvol.internal.conventions.DateText;
import io.bpvol.internal.conventions.IsoTimestamps;
import io.bpvol.internal.conventions.Timestamps;
import io.bpvol.internal.conventions.WallClock;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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

  /**
   * Returns a column of an unpivoted chain, with each row's call and then its put. The two may be
   * one column.
   */
  public static SampledColumn ofSides(
      String header, String name, SampledColumn call, SampledColumn put) {
    // One side may be stored as whole numbers or as text, and the other as decimals.
    String type =
        call.storedType.equals(put.storedType)
            ? call.storedType
            : call.isNumeric() && put.isNumeric() ? "DOUBLE" : TEXT;
    return new SampledColumn(
        header,
        name,
        type,
        IntStream.range(0, call.cells.size())
            .boxed()
            .flatMap(i -> Stream.of(call.cells.get(i), put.cells.get(i)))
            .toList(),
        merged(call.profile, put.profile),
        () -> merged(call.wholeProfile.get(), put.wholeProfile.get()),
        call.isFolder && call.name.equals(put.name),
        Stream.concat(call.absentFrom.stream(), put.absentFrom.stream()).distinct().toList(),
        List.of(call.name, put.name));
  }

  /** Returns the column that says which side each row of an unpivoted chain is from. */
  public static SampledColumn naming(String name, int chainRows) {
    return repeating(name, List.of("call", "put"), chainRows, List.of(""));
  }

  static SampledColumn empty(String name, int rows) {
    return repeating(name, List.of(""), rows, List.of());
  }

  private static SampledColumn repeating(
      String name, List<String> cells, int times, List<String> sides) {
    Profile profile = Profile.of(cells.stream().map(List::of).toList(), 1).get(0);
    List<String> all = Collections.nCopies(times, cells).stream().flatMap(List::stream).toList();
    return new SampledColumn(
        name, name, TEXT, all, profile, () -> profile, false, List.of(), sides);
  }

  private static Profile merged(Profile call, Profile put) {
    Profile both = new Profile();
    both.merge(call);
    both.merge(put);
    return both;
  }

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
