package io.bpvol.files.internal.source;

import static java.util.stream.Collectors.joining;

import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.options.Options;
import io.bpvol.files.internal.pipeline.Pipeline;
import io.bpvol.files.internal.session.SparkOptions;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.files.internal.surface.SurfaceGrid;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * The options of the data source, of Python and of {@code BpVolFiles}.
 *
 * @param own those that are no flag of the command, by their keys below
 * @param spark those of {@link SparkOptions}, by their names there
 * @param frames those that are DataFrames
 */
public record Request(
    Options options,
    Map<String, String> own,
    Map<String, String> spark,
    Map<Setting, Dataset<?>> frames) {
  static final String PATH = "path";
  private static final String VOLS = "vols";

  /** Each of these three asks for the surface in place of the quotes. */
  public static final String MATURITIES = "maturities";

  static final String DELTAS = "deltas";
  static final String OFFSETS = "offsets";

  /** The rest are between this package and its callers. A view hands over a DataFrame. */
  static final String VIEW = "bpvol.internal.view";

  /** The caller takes the notes from the schema, and wants no log. */
  static final String NOTES = "bpvol.internal.notes";

  /** The caller is a Spark Connect client. */
  static final String CONNECT = "bpvol.internal.connect";

  static final String INSPECT = "bpvol.internal.inspect";

  /** It asks for the cubes in place of the quotes. */
  static final String CUBES = "bpvol.internal.cubes";

  static final String CHECK = "bpvol.internal.check";

  /** The view is a pandas or Polars frame, which is read at once, and as a file is. */
  static final String LOCAL = "bpvol.internal.local";

  /** A plan's JSON. The option plan then holds what messages call it. */
  public static final String PLAN_TEXT = "bpvol.internal.plan";

  /** Begins an option that stands for a DataFrame, before the name of its temporary view. */
  private static final String VIEW_PREFIX = VIEW + ":";

  /**
   * Each value is text, or in the place of a file a DataFrame. A null value is as good as left out.
   */
  static Request of(Map<String, ?> written, SparkSession caller) {
    Map<String, String> own = new HashMap<>();
    Map<String, String> spark = new HashMap<>();
    Map<Setting, String> settings = new EnumMap<>(Setting.class);
    Map<Setting, Dataset<?>> frames = new EnumMap<>(Setting.class);
    written.forEach(
        (name, given) -> {
          Object resolved =
              given instanceof String text && text.startsWith(VIEW_PREFIX)
                  ? caller.table(text.substring(VIEW_PREFIX.length()))
                  : given;
          if (resolved instanceof Dataset<?> table
              && !put(name, table, Setting.otherFiles(), frames)) {
            throw new UserError(
                "The option %s takes no table. Only curve, projection, discount_curve, futures and contracts do.",
                name);
          }
          String value =
              resolved instanceof Dataset ? Pipeline.FRAME : Objects.toString(resolved, null);
          if (!put(name, value, List.of(Setting.values()), settings)
              && !put(
                  name,
                  value,
                  List.of(
                      PATH,
                      VOLS,
                      MATURITIES,
                      DELTAS,
                      OFFSETS,
                      CUBES,
                      VIEW,
                      NOTES,
                      CONNECT,
                      INSPECT,
                      CHECK,
                      LOCAL,
                      PLAN_TEXT),
                  own)
              && !put(name, value, SparkOptions.NAMES, spark)) {
            throw unknown(name);
          }
        });
    return new Request(new Options(settings), own, spark, frames);
  }

  /** Files an option under the known key that it spells, and returns whether there is one. */
  private static <K, V> boolean put(
      String name, @Nullable V value, List<K> known, Map<K, V> values) {
    Optional<K> match =
        known.stream().filter(each -> key(each.toString()).equals(key(name))).findFirst();
    if (match.isPresent() && value != null && values.put(match.get(), value) != null) {
      throw new UserError("The option %s is given in two spellings. Give it once.", name);
    }
    return match.isPresent();
  }

  String path() {
    String path = own.getOrDefault(PATH, "");
    if (path.isEmpty() || path.equals("-")) {
      throw new UserError(
          "bpvol reads one path: a file, a folder or a glob such as '/data/{a,b}.csv'. Pass it to load.");
    }
    return path;
  }

  boolean isLocalFrame() {
    return own.containsKey(LOCAL);
  }

  boolean wantsVols() {
    return Options.isTrue(VOLS, own.getOrDefault(VOLS, "true"));
  }

  /** Returns whether the options ask for a surface or for cubes, and not for the quotes. */
  boolean wantsFits() {
    return Stream.of(MATURITIES, DELTAS, OFFSETS, CUBES).anyMatch(own::containsKey);
  }

  SurfaceGrid grid() {
    return SurfaceGrid.parse(own.get(MATURITIES), own.get(DELTAS), own.get(OFFSETS));
  }

  private static String key(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[-_]", "");
  }

  private static UserError unknown(String name) {
    return new UserError(
        "bpvol has no option %s. Its options are: %s, %s, %s.",
        Notes.quote(name),
        Stream.of(Setting.values()).map(Setting::toString).collect(joining(", ")),
        String.join(", ", VOLS, MATURITIES, DELTAS, OFFSETS),
        String.join(", ", SparkOptions.NAMES));
  }
}
