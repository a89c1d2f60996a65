package io.bpvol.files.internal.formats.json;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.TypeWords;
import io.bpvol.files.internal.formats.json.JsonTables.Listing;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.messages.UserError;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Decides which of a JSON document's lists make up its table. No list is left out in silence.
 *
 * @param file what messages call the document
 * @param wanted the value of {@code --sheet}, which chooses where the lists do not
 */
record JsonLists(String file, @Nullable String wanted, Notes notes) {
  private static final String ALL = "*";

  /** Returns the rows of the chosen lists, of which there must be one at least. */
  List<Map<String, String>> rowsOf(List<Listing> lists) {
    Predicate<Listing> isChosen = choice(lists);
    List<Listing> chosen = lists.stream().filter(isChosen).toList();
    List<Listing> others = lists.stream().filter(isChosen.negate()).toList();
    if (chosen.size() > 1 || !chosen.get(0).path().isEmpty()) {
      notes.add(
          "%s: reading %s%s."
              .formatted(
                  file,
                  Notes.quote(chosen.get(0).path()),
                  chosen.size() > 1 ? " and " + Notes.count(chosen.size() - 1, "more list") : ""));
    }
    if (!others.isEmpty()) {
      notes.add(
          "%s: these lists have other columns, and were not read: %s."
              .formatted(file, described(others)));
    }
    return joined(chosen);
  }

  private Predicate<Listing> choice(List<Listing> lists) {
    Set<String> ofQuotes =
        lists.stream()
            .filter(JsonTables::holdsQuotes)
            .flatMap(list -> list.names().stream())
            .collect(toSet());
    if (!ofQuotes.isEmpty()) {
      // Quotes at the money may come without a strike. Their status then says what is missing.
      return list -> JsonTables.holdsQuotes(list) || ofQuotes.containsAll(list.names());
    }
    Predicate<Listing> likeTheLongest =
        isLike(Collections.max(lists, Comparator.comparingInt(list -> list.rows().size())));
    if (lists.stream().allMatch(likeTheLongest.or(list -> list.rows().size() == 1))) {
      return likeTheLongest;
    }
    if (ALL.equals(wanted)) {
      return list -> true;
    }
    return lists.stream()
        .filter(list -> list.path().equals(wanted))
        .findFirst()
        .map(JsonLists::isLike)
        .orElseThrow(
            () ->
                new UserError(
                    "%s has several lists with different columns: %s. Set --sheet to one of them, or to '*' for all.",
                    file, described(lists)));
  }

  /** Lists are parts of one table if half of the columns of each are the model's. */
  private static Predicate<Listing> isLike(Listing model) {
    Set<String> names = Set.copyOf(model.names());
    return list -> 2 * list.names().stream().filter(names::contains).count() >= list.names().size();
  }

  private static String described(List<Listing> lists) {
    return lists.stream()
            .limit(Notes.MAX_OF_A_KIND)
            .map(
                list ->
                    Notes.quote(list.path()) + " (" + Notes.count(list.rows().size(), "row") + ")")
            .collect(joining(", "))
        + (lists.size() > Notes.MAX_OF_A_KIND ? ", ..." : "");
  }

  /** Several lists get the column "list" with their keys. It may be all that names a side. */
  private static List<Map<String, String>> joined(List<Listing> lists) {
    boolean areSides = lists.stream().allMatch(list -> TypeWords.inName(list.lastKey()) != null);
    boolean haveTypes =
        lists.get(0).names().stream()
            .anyMatch(name -> Role.OPTION_TYPE.rank(name) == 0 || name.equalsIgnoreCase("type"));
    for (Listing list : lists) {
      if (areSides && !haveTypes) {
        list.rows().forEach(row -> row.put("option_type", list.lastKey()));
      }
      String key =
          areSides
              ? list.path().substring(0, list.path().length() - list.lastKey().length())
              : list.path();
      if (lists.size() > (areSides ? 2 : 1)) {
        list.rows().forEach(row -> row.putIfAbsent("list", key));
      }
    }
    return lists.stream().flatMap(list -> list.rows().stream()).toList();
  }
}
