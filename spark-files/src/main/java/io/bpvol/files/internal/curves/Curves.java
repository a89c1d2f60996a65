package io.bpvol.files.internal.curves;

import static org.apache.spark.sql.functions.trim;
import static org.apache.spark.sql.functions.upper;

import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.formats.Input;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.options.Options;
import io.bpvol.files.internal.options.Setting;
import io.bpvol.files.internal.session.Engine;
import io.bpvol.files.internal.table.Table;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** The files after {@code --curve} and {@code --projection}. */
public final class Curves {
  static final String CURVE = "_curve";
  static final String PROJECTION = "_projection";
  static final String OTHER_DAY = "other_day";

  private final List<URI> places = new ArrayList<>();
  private final Notes notes;
  private final CurveFile discounting;
  private final @Nullable CurveFile projecting;

  /** From a path as it was given to one that {@link Input} takes. */
  public interface Paths {
    String of(String given) throws IOException;
  }

  /** A file's curves, and the trades' columns that choose among them. */
  record Keyed(String name, Dataset<Row> curves, Map<String, Column> keys) {}

  private Curves(Options options, Options reading, Engine engine, Paths qualified, Notes notes)
      throws IOException {
    this.notes = notes;
    discounting =
        open(Objects.requireNonNull(options.file(Setting.CURVE)), reading, engine, qualified);
    String projection = options.file(Setting.PROJECTION);
    projecting =
        projection != null
            ? open(projection, reading, engine, qualified)
            : discounting.hasProjection() ? discounting : null;
    if (projection == null && projecting != null) {
      notes.add("The curve's column 'projection' is the floating rate's curve.");
    }
  }

  /**
   * Null without {@code --curve}. Call it before the input is read, which sets how Spark cuts
   * files.
   */
  public static @Nullable Curves open(
      Options options, boolean inputHasSheets, Engine engine, Paths qualified, Notes notes)
      throws IOException {
    return options.has(Setting.CURVE)
        ? new Curves(options, options.forOtherFile(!inputHasSheets), engine, qualified, notes)
        : null;
  }

  private CurveFile open(String name, Options reading, Engine engine, Paths qualified)
      throws IOException {
    Input input = Input.find(qualified.of(name), reading, engine, notes);
    places.addAll(input.places());
    return new CurveFile(name, input.read(false), reading);
  }

  public List<URI> places() {
    return places;
  }

  /** The discount curves, then any projection curves. */
  List<Keyed> forTrades(Table trades) throws IOException {
    Keyed first = keyed(discounting, CURVE, trades);
    return projecting == null
        ? List.of(first)
        : List.of(first, keyed(projecting, PROJECTION, trades));
  }

  private Keyed keyed(CurveFile file, String name, Table trades) throws IOException {
    List<String> own = trades.names().stream().map(Names::letters).toList();
    List<String> shared =
        file.keys().stream().filter(key -> own.contains(Names.letters(key))).toList();
    if (!shared.isEmpty() && name.equals(CURVE)) {
      notes.add("Trades find their curve by " + String.join(", ", shared) + ".");
    }
    Map<String, Column> keys = new LinkedHashMap<>();
    shared.forEach(
        key -> keys.put(keyName(key), key(Table.column(own.indexOf(Names.letters(key))))));
    return new Keyed(name, file.curves(name, name.equals(PROJECTION), shared, notes), keys);
  }

  static Column key(Column cell) {
    return upper(trim(cell.cast("string")));
  }

  static String keyName(String header) {
    return "_key_" + Names.stem(header);
  }
}
