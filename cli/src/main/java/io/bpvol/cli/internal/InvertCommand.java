package io.bpvol.cli.internal;

import io.bpvol.cli.internal.output.Destination;
import io.bpvol.cli.internal.output.OutputFlags;
import io.bpvol.cli.internal.output.Result;
import io.bpvol.files.internal.options.Options;
import io.bpvol.files.internal.pipeline.Pipeline;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.query.Inversion;
import io.bpvol.files.internal.query.Tally;
import io.bpvol.files.internal.settings.Setting;
import java.io.IOException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code bpvol invert}. */
@Command(
    name = "invert",
    description = "Add normal_vol, bp_vol and bp_vol_status to a table of option prices.",
    footer = QuotesCommand.FOOTER)
final class InvertCommand extends QuotesCommand {
  @Mixin private OutputFlags output = new OutputFlags();

  InvertCommand(Console console) {
    super(console);
  }

  @Override
  protected int run(Options options, OwnSpark spark) throws IOException {
    Destination destination = output.destination(spark, paths(spark), console, outputState);
    Pipeline pipeline = Pipeline.ofPath(input, spark.engine(), paths(spark), console::note);
    Plan saved = savedPlan(options, spark, destination::protect);
    destination.protectUnlessOnlyFile(pipeline.places(saved == null ? options : saved.options()));
    Inversion inversion =
        apply(
            pipeline,
            saved == null
                ? pipeline.inspect(options, destination.needsTypes())
                : pipeline.check(saved, options));
    Tally tally = new Tally(inversion.unordered().sparkSession().sparkContext());
    Dataset<Row> rows =
        inversion.rows(
            destination.needsTypes() || (options.has(Setting.PLAN) && destination.storesTypes()),
            tally);
    destination.write(
        new Result(
            pipeline.table().inOrder(rows),
            inversion.headers(),
            true,
            () -> !inversion.unordered().isEmpty()),
        () -> summarize(tally.summary(), inversion.plan()));
    return exitCode(options, tally.summary());
  }
}
