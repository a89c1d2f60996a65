package io.bpvol.files.internal.formats;

import io.bpvol.files.internal.cells.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The columns of several files as one list, matched by name, in the order in which they appear. */
public final class ColumnUnion {
  private final List<String> headers = new ArrayList<>();
  private final Map<String, Integer> places = new HashMap<>();

  /** Adds the columns that are new, and returns the place of each. A repeated name is new. */
  public List<Integer> add(List<String> more) {
    List<Integer> own = new ArrayList<>();
    for (String name : Names.unique(more)) {
      int place = places.computeIfAbsent(Names.folded(name), key -> headers.size());
      if (place == headers.size()) {
        headers.add(more.get(own.size()));
      }
      own.add(place);
    }
    return own;
  }

  public List<String> headers() {
    return List.copyOf(headers);
  }

  public int size() {
    return headers.size();
  }
}
