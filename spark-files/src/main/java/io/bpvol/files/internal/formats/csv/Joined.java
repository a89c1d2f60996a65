package io.bpvol.files.internal.formats.csv;

import io.bpvol.files.internal.cells.FileColumns;
import io.bpvol.files.internal.cells.Profile;
import io.bpvol.files.internal.formats.ColumnUnion;
import io.bpvol.files.internal.formats.csv.SplitReader.Piece;
import io.bpvol.files.internal.sample.Reservoir;
import io.bpvol.files.internal.storage.Source;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Several files' prescans laid over one list of columns: the files' own, then their partitions. */
final class Joined {
  private final ColumnUnion columns = new ColumnUnion();
  private final List<Part> parts = new ArrayList<>();
  private final int ownColumns;

  /** A prescan with the places of its columns, and a row with only its folders' values. */
  private record Part(Prescan prescan, List<Integer> places, List<String> constants) {}

  Joined(List<Prescan> prescans, UnaryOperator<Source> labelled) {
    List<List<Integer>> places =
        prescans.stream().map(prescan -> columns.add(prescan.headers())).toList();
    ownColumns = columns.size();
    prescans.forEach(prescan -> columns.add(List.copyOf(partition(prescan, labelled).keySet())));
    for (Prescan prescan : prescans) {
      List<Integer> own = places.get(parts.size());
      List<String> constants = new ArrayList<>(Collections.nCopies(columns.size(), ""));
      partition(prescan, labelled)
          .forEach((name, value) -> constants.set(columns.add(List.of(name)).get(0), value));
      // A file's own column wins over a folder of the same name.
      own.forEach(place -> constants.set(place, ""));
      parts.add(new Part(prescan, own, constants));
    }
  }

  List<String> headers() {
    return columns.headers();
  }

  int ownColumns() {
    return ownColumns;
  }

  List<List<String>> sample() {
    // Files may have been unpacked or left out since their blocks were numbered.
    Stream<Reservoir.Block<List<String>>> blocks =
        IntStream.range(0, parts.size())
            .boxed()
            .flatMap(
                i ->
                    parts.get(i).prescan.sample().stream()
                        .map(block -> new Reservoir.Block<>(i, block.index(), block.rows())));
    return Reservoir.merge(blocks).stream()
        .flatMap(block -> block.rows().stream().map(row -> placed(row, parts.get(block.part()))))
        .toList();
  }

  /** Returns the names of the files that have rows, but not this column. */
  List<String> absentFrom(int column) {
    return parts.stream()
        .filter(part -> column < ownColumns && part.prescan.rows() > 0)
        .filter(part -> !part.places.contains(column) && part.constants.get(column).isEmpty())
        .map(part -> part.prescan.layout().file().source().name())
        .toList();
  }

  /** Of every row; null unless every prescan made them. */
  @Nullable List<Profile> profiles() {
    List<Profile> total = Stream.generate(Profile::new).limit(columns.size()).toList();
    for (Part part : parts) {
      List<Profile> own = part.prescan.profiles();
      if (own == null) {
        return null;
      }
      for (int i = 0; i < own.size(); i++) {
        total.get(part.places.get(i)).merge(own.get(i));
      }
      for (int i = 0; i < total.size(); i++) {
        total.get(i).add(part.constants.get(i), part.prescan.rows());
      }
    }
    return total;
  }

  List<Piece> pieces() {
    return parts.stream()
        .flatMap(
            part ->
                part.prescan.splits().stream()
                    .map(
                        split ->
                            new Piece(
                                part.prescan.layout(),
                                part.prescan.charset(),
                                split,
                                part.places,
                                part.constants)))
        .toList();
  }

  private static List<String> placed(List<String> row, Part part) {
    List<String> cells = new ArrayList<>(part.constants);
    for (int i = 0; i < row.size(); i++) {
      cells.set(part.places.get(i), row.get(i));
    }
    return cells;
  }

  private static Map<String, String> partition(Prescan prescan, UnaryOperator<Source> labelled) {
    Map<String, String> columns =
        new LinkedHashMap<>(labelled.apply(prescan.layout().file().source()).partition());
    if (prescan.titleDate() != null) {
      columns.put(FileColumns.TITLE_DATE, prescan.titleDate());
    }
    return columns;
  }
}
