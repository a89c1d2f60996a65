package io.bpvol.files.internal.pipeline;

import io.bpvol.files.internal.formats.Purpose;
import io.bpvol.files.internal.formats.spark.FrameTable;
import io.bpvol.files.internal.infer.Inspector;
import io.bpvol.files.internal.input.Input;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.options.Options;
import io.bpvol.files.internal.plan.FuturesPlan;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.query.OtherTables;
import io.bpvol.files.internal.session.Engine;
import io.bpvol.files.internal.session.SparkOptions;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.files.internal.table.Table;
import io.bpvol.internal.listed.Contracts;
import io.bpvol.spark.internal.version.FrameShim;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** Opens the curves, the futures and the contracts that options name, each once. */
final class OtherFiles {
  private final Engine engine;
  private final Pipeline.Paths paths;
  private final Notes notes;
  private final Map<Setting, Input> inputs = new EnumMap<>(Setting.class);
  private final Map<Setting, Table> frames = new EnumMap<>(Setting.class);
  private final Map<Setting, Table> tables = new EnumMap<>(Setting.class);
  private @Nullable Contracts contracts;

  OtherFiles(Engine engine, Pipeline.Paths paths, Notes notes) {
    this.engine = engine;
    this.paths = paths;
    this.notes = notes;
  }

  /** Takes the files that another one has found. */
  void takeFrom(OtherFiles other) {
    inputs.putAll(other.inputs);
    frames.putAll(other.frames);
    contracts = other.contracts;
  }

  void addFrame(Setting setting, Dataset<?> frame) throws IOException {
    Dataset<Row> rows = FrameShim.frame(engine.spark(), frame.queryExecution().analyzed());
    frames.put(setting, FrameTable.of(rows, "The table of " + setting.flag(), false, false));
  }

  List<URI> places(Options options) throws IOException {
    List<URI> places = new ArrayList<>();
    for (Setting setting : namedBy(options)) {
      Table frame = frames.get(setting);
      places.addAll(frame != null ? frame.files() : input(setting, options).places());
    }
    return places;
  }

  /** Opens the files for an inspection, and returns their samples. */
  Map<Setting, Inspector.OtherFile> samples(Options given, Options reading) throws IOException {
    Map<Setting, Inspector.OtherFile> samples = new EnumMap<>(Setting.class);
    for (Setting setting : namedBy(given)) {
      if (setting != Setting.CONTRACTS) {
        Table table = table(setting, given, reading, Purpose.INFER_ROLES);
        samples.put(setting, new Inspector.OtherFile(table.sample(), reading));
      }
    }
    return samples;
  }

  /** Opens the files as a plan reads them. */
  void open(Plan plan) throws IOException {
    FuturesPlan futures = plan.futures();
    for (Setting setting : namedBy(plan.options())) {
      if (setting != Setting.CONTRACTS) {
        Map<Setting, String> reading =
            setting == Setting.FUTURES
                ? Objects.requireNonNull(futures).reading()
                : plan.curve(setting).reading();
        table(setting, plan.options(), new Options(reading), Purpose.APPLY);
      }
    }
  }

  /** Returns the files that are open, and the contracts of some options. */
  OtherTables opened(Options options) throws IOException {
    if (contracts == null && options.has(Setting.CONTRACTS)) {
      contracts =
          ContractsFile.read(
              table(Setting.CONTRACTS, options, new Options(Map.of()), Purpose.INFER_ROLES));
    }
    return new OtherTables(tables, Objects.requireNonNullElse(contracts, Contracts.BY_THE_RULES));
  }

  private static List<Setting> namedBy(Options options) {
    return Setting.otherFiles().stream().filter(options::has).toList();
  }

  private Table table(Setting setting, Options options, Options reading, Purpose purpose)
      throws IOException {
    Table table = tables.getOrDefault(setting, frames.get(setting));
    table = table != null ? table : input(setting, options).read(reading, purpose);
    tables.put(setting, table);
    return table;
  }

  private Input input(Setting setting, Options options) throws IOException {
    String path = Objects.requireNonNull(options.get(setting));
    if (path.equals(Pipeline.FRAME)) {
      throw new UserError(
          "The plan was made with a table as %1$s, and holds none of its rows. Give %1$s again.",
          setting.flag());
    }
    Input found = inputs.get(setting);
    if (found == null) {
      // Part of a curve would give wrong vols, so no error in one is ignored.
      found = Input.find(paths.of(path), engine.sibling(SparkOptions.STRICT), notes);
      inputs.put(setting, found);
    }
    return found;
  }
}
