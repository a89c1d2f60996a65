package io.bpvol.cli.internal;

import io.bpvol.cli.internal.output.Destination;
import io.bpvol.cli.internal.output.OutputFlags;
import io.bpvol.cli.internal.output.Result;
import io.bpvol.files.internal.options.Options;
import io.bpvol.files.internal.pipeline.Pipeline;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.query.Tally;
import io.bpvol.files.internal.surface.Days;
import io.bpvol.files.internal.surface.Surface;
import io.bpvol.files.internal.surface.SurfaceGrid;
import io.bpvol.files.internal.surface.SurfaceTally;
import java.io.IOException;
import java.util.List;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code bpvol surface}. */
@Command(
    name = "surface",
    description =
        "Give each day's at-the-money vol, risk reversals and butterflies at constant maturities.",
    footer = QuotesCommand.FOOTER)
final class SurfaceCommand extends QuotesCommand {
  @Mixin private GridFlags gridFlags = new GridFlags();
  @Mixin private OutputFlags output = new OutputFlags();

  SurfaceCommand(Console console) {
    super(console);
  }

  @Override
  protected int run(Options options, OwnSpark spark) throws IOException {
    SurfaceGrid grid = gridFlags.grid();
    Destination destination = output.destination(spark, paths(spark), console, outputState);
    Pipeline pipeline = Pipeline.ofPath(input, spark.engine(), paths(spark), console::note);
    Plan plan = plan(pipeline, options, spark, destination::protect);
    Surface surface = new Surface(apply(pipeline, Days.planFor(plan)), grid);
    SparkContext context = surface.inversion().unordered().sparkSession().sparkContext();
    Tally quotes = new Tally(context);
    SurfaceTally days = new SurfaceTally(context);
    Dataset<Row> rows = surface.rows(quotes, days);
    destination.write(
        new Result(rows, List.of(rows.columns()), true, () -> !surface.rows(null, null).isEmpty()),
        () -> {
          summarize(quotes.summary(), surface.inversion().plan());
          days.ofSurface(!surface.keyNames().isEmpty()).forEach(console::note);
        });
    return exitCode(options, quotes.summary());
  }
}
