package io.bpvol.files.internal.plan;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.options.Options;
import io.bpvol.files.internal.settings.Setting;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A place in a saved plan. Each way to read it rejects what does not fit, by file and field.
 *
 * @param path such as {@code columns[2].type}
 */
record Field(String file, String path, JsonNode node) {
  boolean isPresent() {
    return !node.isMissingNode() && !node.isNull();
  }

  Field get(String name) {
    return new Field(file, path.isEmpty() ? name : path + "." + name, node.path(name));
  }

  String text() {
    if (!isPresent() || !node.isValueNode()) {
      throw error(isPresent() ? "is not a text. Write it in quotes." : "is missing. Add it.");
    }
    return node.asText();
  }

  /** Returns a number that is not negative, or a default if the field is absent. */
  double size(double byDefault) {
    if (isPresent() && !(node.isNumber() && node.asDouble() >= 0)) {
      throw error("is not a number of 0 or more. Write one such as 0.25, without quotes.");
    }
    return node.asDouble(byDefault);
  }

  <E> E oneOf(E[] choices, Function<E, String> spelling) {
    String text = text();
    return Stream.of(choices)
        .filter(choice -> spelling.apply(choice).equals(text))
        .findFirst()
        .orElseThrow(
            () ->
                error(
                    "is %s. Write one of: %s."
                        .formatted(
                            Notes.quote(text),
                            Stream.of(choices).map(spelling).collect(joining(", ")))));
  }

  /** Returns a list's items; none if the field is absent. */
  List<Field> items() {
    if (isPresent() && !node.isArray()) {
      throw error("is not a list. Write it in [ and ].");
    }
    return IntStream.range(0, node.size())
        .mapToObj(i -> new Field(file, path + "[" + i + "]", node.get(i)))
        .toList();
  }

  /** Returns the names in an object; none if the field is absent. */
  List<String> names() {
    if (isPresent() && !node.isObject()) {
      throw error("is not an object. Write it in { and }.");
    }
    return node.properties().stream().map(Map.Entry::getKey).toList();
  }

  /** Rejects any other name, since a misspelt one would be ignored. */
  void allowOnly(List<String> known) {
    for (String name : names()) {
      if (!known.contains(name)) {
        throw get(name)
            .error("is unknown. Remove it, or use one of: " + String.join(", ", known) + ".");
      }
    }
  }

  /** Rejects a value that the flag would reject. */
  String valueOf(Setting setting) {
    String text = text();
    try {
      Options.requireValid(setting, text);
      return text;
    } catch (UserError e) {
      throw error("is not valid: " + e.getMessage());
    }
  }

  UserError error(String problem) {
    return new UserError("In the plan %s, the field %s %s", file, path, problem);
  }
}
