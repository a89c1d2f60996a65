package io.bpvol.files.internal.storage;

import io.bpvol.files.internal.messages.UserError;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Which paths below a folder an INPUT asks for. Paths are relative, and joined by slashes. */
public final class Glob {
  /** A whole folder: its data files, at any depth. */
  static final Glob FOLDER = new Glob("**");

  private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]");

  private final PathMatcher whole;

  /** For the first name, the first two, and so on, while the glob fixes their number. */
  private final List<PathMatcher> beginnings = new ArrayList<>();

  private final boolean hasFixedDepth;

  Glob(String glob) {
    try {
      whole = matcher(glob);
    } catch (PatternSyntaxException e) {
      throw new UserError(
          "No such file, and '%s' is not a valid glob either: %s.", glob, e.getDescription());
    }
    hasFixedDepth = !glob.matches("(?s).*(\\*\\*|\\{[^}]*/).*");
    for (int end = glob.indexOf('/'); hasFixedDepth && end >= 0; end = glob.indexOf('/', end + 1)) {
      beginnings.add(matcher(glob.substring(0, end)));
    }
  }

  /** The length of the folder that stands before the first wildcard; -1 if there is none. */
  public static int baseLength(String input) {
    Matcher wildcard = WILDCARD.matcher(input);
    return wildcard.find() ? input.lastIndexOf('/', wildcard.start()) + 1 : -1;
  }

  boolean matches(String path) {
    return whole.matches(Path.of(path));
  }

  boolean mayMatchBelow(String folder) {
    Path path = Path.of(folder);
    int depth = path.getNameCount();
    return !hasFixedDepth
        || (depth <= beginnings.size() && beginnings.get(depth - 1).matches(path));
  }

  private static PathMatcher matcher(String glob) {
    return java.nio.file.FileSystems.getDefault().getPathMatcher("glob:" + glob);
  }
}
