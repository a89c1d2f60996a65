package io.bpvol.cli.internal;

import io.bpvol.cli.internal.output.Destination;
import io.bpvol.cli.internal.output.OutputFlags;
import io.bpvol.cli.internal.output.Result;
import io.bpvol.files.internal.invert.Inversion;
import io.bpvol.files.internal.invert.Tally;
import io.bpvol.files.internal.options.Invocation;
import io.bpvol.files.internal.options.Options;
import java.io.IOException;
import java.util.List;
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
    Destination destination = output.destination(spark, console);
    Invocation invocation = new Invocation(List.of("invert", input), options);
    Inversion inversion = open(invocation, spark, destination::spare, console::note);
    Tally tally = new Tally(inversion.spark().sparkContext());
    Dataset<Row> rows = inversion.table().inOrder(inversion.counted(tally));
    console.note(inversion.describe());
    destination.write(new Result(rows, inversion.headers(), true));
    tally.summary().forEach(console::note);
    inversion.advice(tally).forEach(console::note);
    return exitCode(options, tally);
  }
}
