package io.bpvol.cli.internal;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import io.bpvol.files.internal.messages.Diagnostic;
import io.bpvol.files.internal.messages.Shell;
import io.bpvol.files.internal.settings.Setting;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** An error as the command line tells it: with the user's own command, changed as suggested. */
final class SuggestedCommand {
  private SuggestedCommand() {}

  static String describe(Diagnostic error, List<String> arguments) {
    if (error.suggestion().isEmpty()) {
      return error.evidence();
    }
    return "%s\n%s\n  bpvol %s"
        .formatted(
            error.evidence(),
            Diagnostic.hasPlaceholder(error.suggestion())
                ? "Nothing was written. Fill in what is in capitals:"
                : "Nothing was written. Try:",
            changed(arguments, error.suggestion()).stream().map(Shell::word).collect(joining(" ")));
  }

  static List<String> changed(List<String> arguments, Map<Setting, String> suggestion) {
    Set<String> replaced =
        suggestion.keySet().stream()
            .flatMap(
                setting -> Stream.concat(Stream.of(setting), setting.mutuallyExclusive().stream()))
            .map(Setting::flag)
            .collect(toSet());
    List<String> words = new ArrayList<>();
    for (Iterator<String> each = arguments.iterator(); each.hasNext(); ) {
      String word = each.next();
      if (replaced.contains(word)) {
        each.next();
      } else if (!replaced.contains(word.replaceFirst("(?s)=.*", ""))) {
        words.add(word);
      }
    }
    // After --, every word would be taken for an input.
    List<String> flags =
        new TreeMap<>(suggestion)
            .entrySet().stream()
                .flatMap(
                    change ->
                        change.getKey().label.isEmpty()
                            ? Stream.of(change.getKey().flag())
                            : Stream.of(change.getKey().flag(), change.getValue()))
                .toList();
    words.addAll(words.contains("--") ? words.indexOf("--") : words.size(), flags);
    return words;
  }
}
