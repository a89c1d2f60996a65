package io.bpvol.files.internal.source;

import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.messages.Diagnostic;
import io.bpvol.files.internal.messages.Diagnostic.Code;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.options.Options;
import io.bpvol.files.internal.pipeline.Pipeline;
import io.bpvol.files.internal.plan.ColumnLookup;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.plan.PlannedColumn;
import io.bpvol.files.internal.query.FolderFilter;
import io.bpvol.files.internal.query.Inversion;
import io.bpvol.files.internal.session.PlanRelation;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.files.internal.storage.Source;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * The relation of a path. With a saved plan and several files, none is opened before a job runs.
 *
 * @param given the user's schema; empty if there is none
 */
record PathRelation(Load load, StructType given) {
  PlanRelation build() throws IOException {
    Pipeline pipeline = load.pipeline(null);
    Options options = load.request.options();
    if (!load.request.wantsVols() && !load.hasPlan()) {
      options.values().keySet().stream()
          .filter(setting -> !Setting.forReading().contains(setting))
          .forEach(
              setting ->
                  load.note(
                      Diagnostic.note(
                          Code.READING, "The option " + setting + " does nothing without vols.")));
      Dataset<Row> rows = pipeline.read(options, this::retyped, load.zone());
      return pipeline
          .table()
          .relation(
              rows,
              chosen(rows.schema(), rows.schema().size()),
              pipeline.places(new Options(Map.of())));
    }
    Plan plan = load.plan(pipeline).withColumns(this::retyped);
    List<URI> places = pipeline.places(plan.options());
    if (load.request.wantsFits()) {
      Dataset<Row> rows = load.apply(pipeline, plan);
      return new PlanRelation(
          load.spark(),
          rows.schema(),
          pipeline.table().bytes(),
          places,
          filters -> new PlanRelation.Scan(rows, null));
    }
    if (!load.hasPlan()) {
      Dataset<Row> rows = load.apply(pipeline, plan);
      return pipeline.table().relation(rows, chosen(rows.schema(), plan.shown().size()), places);
    }
    StructType schema = chosen(Inversion.schema(plan), plan.shown().size());
    if (pipeline.files().size() <= 1 || options.isStrict()) {
      Dataset<Row> rows = planned(pipeline, plan, load::note);
      return pipeline.table().relation(rows, schema, places);
    }
    SparkSession spark = load.spark();
    // Successive actions mostly want the same files.
    Map<List<Source>, PlanRelation.Scan> last = new HashMap<>();
    return new PlanRelation(
        spark,
        schema,
        pipeline.files().stream().mapToLong(Source::size).sum(),
        places,
        filters ->
            load.later(
                () -> {
                  List<Source> files =
                      new FolderFilter(plan, load.zone()).apply(pipeline.files(), filters, spark);
                  synchronized (last) {
                    PlanRelation.Scan scan = last.get(files);
                    if (scan == null) {
                      Pipeline some = pipeline.only(files, load::log);
                      scan =
                          new PlanRelation.Scan(
                              planned(some, plan, load::log), some.table().arrangement());
                      last.clear();
                      last.put(files, scan);
                    }
                    return scan;
                  }
                }));
  }

  /** Returns the plan's columns and the vols, under the names that every input gets. */
  private Dataset<Row> planned(Pipeline pipeline, Plan plan, Consumer<Diagnostic> notes)
      throws IOException {
    Dataset<Row> rows = load.apply(pipeline, plan);
    String[] names = Inversion.schema(plan).fieldNames();
    int from = plan.shown().size();
    int to = from + rows.columns().length - names.length;
    if (to > from) {
      notes.accept(
          Diagnostic.warning(
              Code.READING,
              "The input has columns that the plan lacks, and the result leaves them out: %s. Add them to the plan's columns."
                  .formatted(ColumnLookup.list(List.of(rows.columns()).subList(from, to), ", "))));
    }
    return rows.drop(Arrays.copyOfRange(rows.columns(), from, to)).toDF(names);
  }

  private PlannedColumn retyped(PlannedColumn column) {
    return Stream.of(given.fields())
        .filter(field -> Names.folded(field.name()).equals(Names.folded(column.name())))
        .findFirst()
        .map(field -> column.withType(field.dataType().sql()))
        .orElse(column);
  }

  /** Returns the user's columns, and the added ones too if the user names none of those. */
  private StructType chosen(StructType all, int inputColumns) {
    List<StructField> fields = List.of(all.fields());
    List<String> names = fields.stream().map(field -> Names.folded(field.name())).toList();
    List<StructField> chosen =
        new ArrayList<>(given.isEmpty() ? fields.subList(0, inputColumns) : List.of());
    for (StructField field : given.fields()) {
      int index = names.indexOf(Names.folded(field.name()));
      if (index < 0
          || (index >= inputColumns && !fields.get(index).dataType().equals(field.dataType()))) {
        throw new UserError(
            "The schema has %s %s, but the result has no such column. Its columns are: %s.",
            Notes.quote(field.name()), field.dataType().sql(), all.toDDL());
      }
      chosen.add(fields.get(index));
    }
    List<StructField> added = fields.subList(inputColumns, fields.size());
    if (load.request.wantsVols() && Collections.disjoint(chosen, added)) {
      chosen.addAll(added);
    }
    return new StructType(chosen.toArray(StructField[]::new));
  }
}
