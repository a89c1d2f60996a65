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

/** Several files' surveys laid over one list of columns: the files' own, then their partitions. */
final class Joined {
  private final ColumnUnion columns = new ColumnUnion();
  private final List<Part> parts = new ArrayList<>();
  private final int ownColumns;

  /** A survey with the places of its columns, and a row with only its folders' values. */
  private record Part(Survey survey, List<Integer> places, List<String> constants) {}

  Joined(List<Survey> surveys, UnaryOperator<Source> labelled) {
    List<List<Integer>> places =
        surveys.stream().map(survey -> columns.add(survey.headers())).toList();
    ownColumns = columns.size();
    surveys.forEach(survey -> columns.add(List.copyOf(partition(survey, labelled).keySet())));
    for (Survey survey : surveys) {
      List<Integer> own = places.get(parts.size());
      List<String> constants = new ArrayList<>(Collections.nCopies(columns.size(), ""));
      partition(survey, labelled)
          .forEach((name, value) -> constants.set(columns.add(List.of(name)).get(0), value));
      // A file's own column wins over a folder of the same name.
      own.forEach(place -> constants.set(place, ""));
      parts.add(new Part(survey, own, constants));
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
                    parts.get(i).survey.sample().stream()
                        .map(block -> new Reservoir.Block<>(i, block.index(), block.rows())));
    return Reservoir.merge(blocks).stream()
        .flatMap(block -> block.rows().stream().map(row -> placed(row, parts.get(block.part()))))
        .toList();
  }

  /** Returns the names of the files that have rows, but not this column. */
  List<String> absentFrom(int column) {
    return parts.stream()
        .filter(part -> column < ownColumns && part.survey.rows() > 0)
        .filter(part -> !part.places.contains(column) && part.constants.get(column).isEmpty())
        .map(part -> part.survey.layout().file().source().name())
        .toList();
  }

  /** Of every row; null unless every survey made them. */
  @Nullable List<Profile> profiles() {
    List<Profile> total = Stream.generate(Profile::new).limit(columns.size()).toList();
    for (Part part : parts) {
      List<Profile> own = part.survey.profiles();
      if (own == null) {
        return null;
      }
      for (int i = 0; i < own.size(); i++) {
        total.get(part.places.get(i)).merge(own.get(i));
      }
      for (int i = 0; i < total.size(); i++) {
        total.get(i).add(part.constants.get(i), part.survey.rows());
      }
    }
    return total;
  }

  List<Piece> pieces() {
    return parts.stream()
        .flatMap(
            part ->
                part.survey.splits().stream()
                    .map(
                        split ->
                            new Piece(
                                part.survey.layout(),
                                part.survey.charset(),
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

  private static Map<String, String> partition(Survey survey, UnaryOperator<Source> labelled) {
    Map<String, String> columns =
        new LinkedHashMap<>(labelled.apply(survey.layout().file().source()).partition());
    if (survey.titleDate() != null) {
      columns.put(FileColumns.TITLE_DATE, survey.titleDate());
    }
    return columns;
  }
}
