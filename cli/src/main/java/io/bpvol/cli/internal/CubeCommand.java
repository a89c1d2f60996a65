package io.bpvol.cli.internal;

import io.bpvol.cli.internal.output.Destination;
import io.bpvol.cli.internal.output.OutputFlags;
import io.bpvol.cli.internal.output.Result;
import io.bpvol.files.internal.options.Options;
import io.bpvol.files.internal.pipeline.Pipeline;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.query.Tally;
import io.bpvol.files.internal.surface.Cubes;
import io.bpvol.files.internal.surface.Days;
import io.bpvol.files.internal.surface.SurfaceTally;
import java.io.IOException;
import java.util.List;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code bpvol cube}. */
@Command(
    name = "cube",
    description = "Fit each day's cube of vols, to store it and to read it with cube_vol.",
    footer = QuotesCommand.FOOTER)
final class CubeCommand extends QuotesCommand {
  @Mixin private OutputFlags output = new OutputFlags();

  CubeCommand(Console console) {
    super(console);
  }

  @Override
  protected int run(Options options, OwnSpark spark) throws IOException {
    Destination destination = output.destination(spark, paths(spark), console, outputState);
    Pipeline pipeline = Pipeline.ofPath(input, spark.engine(), paths(spark), console::note);
    Plan plan = plan(pipeline, options, spark, destination::protect);
    Cubes cubes = new Cubes(apply(pipeline, Days.planFor(plan)));
    SparkContext context = cubes.inversion().unordered().sparkSession().sparkContext();
    Tally quotes = new Tally(context);
    SurfaceTally days = new SurfaceTally(context);
    Dataset<Row> rows = cubes.rows(quotes, days);
    destination.write(
        new Result(rows, List.of(rows.columns()), true, () -> !cubes.rows(null, null).isEmpty()),
        () -> {
          summarize(quotes.summary(), cubes.inversion().plan());
          days.ofCubes().forEach(console::note);
        });
    return exitCode(options, quotes.summary());
  }
}
