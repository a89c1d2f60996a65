package io.bpvol.files.internal.formats.csv;

import io.bpvol.files.internal.cells.Profile;
import io.bpvol.files.internal.sample.Reservoir;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one pass over a whole text file found.
 *
 * @param title the row above the header
 * @param profiles of every row; null if they were not needed
 * @param rows those that have no error
 */
public record Prescan(
    Layout layout,
    String charset,
    String title,
    @Nullable String titleDate,
    List<String> headers,
    List<Reservoir.Block<List<String>>> sample,
    @Nullable List<Profile> profiles,
    long rows,
    List<Split> splits,
    List<String> notes,
    @Nullable String firstRowError)
    implements Serializable {

  /** Whole rows, from one offset to another. */
  record Split(long from, long to, long line) implements Serializable {}
}
