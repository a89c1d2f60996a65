package io.bpvol.files.internal.source;

import static org.apache.spark.sql.functions.col;

import io.bpvol.files.internal.curves.Curves;
import io.bpvol.files.internal.formats.Input;
import io.bpvol.files.internal.formats.spark.FrameTable;
import io.bpvol.files.internal.invert.Inversion;
import io.bpvol.files.internal.invert.Tally;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.options.Invocation;
import io.bpvol.files.internal.options.Setting;
import io.bpvol.files.internal.session.Engine;
import io.bpvol.files.internal.session.PlanRelation;
import io.bpvol.files.internal.storage.FileSystems;
import io.bpvol.files.internal.table.Table;
import io.bpvol.files.internal.table.TypedView;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.FileSystem;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.classic.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.MetadataBuilder;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One load of the data source, from its request to its relation. */
final class Load {
  private static final Logger LOG = LoggerFactory.getLogger("io.bpvol.files");

  /** An empty column, whose metadata bring the notes to Python, over Spark Connect too. */
  private static final String NOTES_COLUMN = "_bpvol_notes";

  private final Request request;
  private final Engine engine;
  private final SparkSession caller;
  private final String callersZone;
  private final List<String> notes = new ArrayList<>();
  private String mapping = "";

  Load(Request request, Engine engine, SparkSession caller) {
    this.request = request;
    this.engine = engine;
    this.caller = caller;
    this.callersZone = caller.sessionState().conf().sessionLocalTimeZone();
  }

  PlanRelation relation() throws IOException {
    Input input =
        request.isView()
            ? null
            : Input.find(qualified(request.input()), request.options(), engine, notes::add);
    Curves curves =
        request.wantsVols()
            ? Curves.open(
                request.options(),
                input != null && input.mayHaveSheets(),
                engine,
                this::qualified,
                notes::add)
            : null;
    Table table = input == null ? view() : input.read(true);
    Dataset<Row> rows = request.wantsVols() ? withVols(table, curves) : withoutVols(typed(table));
    List<URI> places = new ArrayList<>(curves == null ? List.of() : curves.places());
    if (input == null) {
      // A query in the caller's own session shows Spark's guards what it reads.
      org.apache.spark.sql.classic.Dataset.ofRows(caller, rows.queryExecution().analyzed())
          .createOrReplaceTempView(request.input() + "_vols");
    } else {
      places.addAll(input.places());
    }
    if (request.returnsNotes()) {
      var metadata =
          new MetadataBuilder()
              .putString("mapping", mapping)
              .putStringArray("notes", notes.toArray(String[]::new));
      return table
          .relation(rows.select(col("*"), functions.lit(0).as(NOTES_COLUMN, metadata.build())))
          .reading(places);
    }
    if (!mapping.isEmpty()) {
      LOG.info("{}", mapping);
    }
    notes.forEach(note -> LOG.warn("{}", note));
    return table.relation(rows).reading(places);
  }

  /** A DataFrame's times count as it shows them, and as {@code year_fraction} counts them. */
  private Table view() throws IOException {
    engine.spark().conf().set("spark.sql.session.timeZone", callersZone);
    return FrameTable.of(engine.spark().table(request.input()));
  }

  private TypedView typed(Table table) {
    return new TypedView(table, request.options(), callersZone, notes::add);
  }

  private Dataset<Row> withVols(Table table, @Nullable Curves curves) throws IOException {
    Invocation invocation =
        new Invocation(
            List.of("invert", request.isView() ? "INPUT" : request.input()), request.options());
    Inversion inversion = new Inversion(table, curves, invocation, engine, notes::add);
    mapping = inversion.describe();
    boolean isStrict = request.options().isStrict();
    Tally tally = inversion.tally(isStrict);
    if (isStrict && tally.hasRowWithoutVol()) {
      throw new UserError(
          "Some row has no vol, and the option strict is set. Mend it, or leave strict out.\n%s",
          String.join("\n", tally.summary()));
    }
    Dataset<Row> rows = inversion.rows(typed(inversion.table()).columns());
    notes.addAll(inversion.advice(tally));
    return rows;
  }

  private Dataset<Row> withoutVols(TypedView typed) throws IOException {
    for (Setting setting : Setting.values()) {
      if (request.options().has(setting) && !Setting.forReading().contains(setting)) {
        notes.add("The option " + setting + " does nothing without vols.");
      }
    }
    return typed.rows();
  }

  /** As for Spark's own sources, a bare path is on the default file system. */
  private String qualified(String path) throws IOException {
    if (FileSystems.isUri(path)) {
      return path;
    }
    FileSystem files = FileSystem.get(engine.spark().sessionState().newHadoopConf());
    return files.getUri().getScheme().equals("file")
        ? path
        : files.makeQualified(new org.apache.hadoop.fs.Path(path)).toString();
  }
}
