package io.bpvol.cli.internal;

import io.bpvol.cli.internal.output.Destination;
import io.bpvol.cli.internal.output.Result;
import io.bpvol.files.internal.curves.Curves;
import io.bpvol.files.internal.formats.Input;
import io.bpvol.files.internal.invert.Inversion;
import io.bpvol.files.internal.invert.Tally;
import io.bpvol.files.internal.options.Invocation;
import io.bpvol.files.internal.options.Options;
import io.bpvol.files.internal.session.Engine;
import java.io.IOException;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code bpvol invert}. */
@Command(
    name = "invert",
    description = "Add normal_vol, bp_vol and bp_vol_status to a table of option prices.",
    footer =
        "%nEach X is a column's name, or else a SQL expression such as \"(bid + ask) / 2\" or 11.57. Columns with the usual names need no flag.")
final class InvertCommand extends SparkCommand {
  private static final int SOME_ROW_HAS_NO_VOL = 1;

  @Parameters(
      paramLabel = "INPUT",
      description = "A file, folder, glob or URI: CSV, Excel, JSON, Parquet, ORC, Arrow or zip.")
  private String input = "";

  InvertCommand(Console console) {
    super(console);
  }

  @Override
  protected int run(Options options, OwnSpark spark, Destination destination) throws IOException {
    Engine engine = spark.engine();
    Input found = Input.find(input, options, engine, console::note);
    Curves curves =
        Curves.open(options, found.mayHaveSheets(), engine, path -> path, console::note);
    destination.spare(
        Stream.concat(
                found.places().stream(), curves == null ? Stream.empty() : curves.places().stream())
            .distinct()
            .toList());
    Inversion inversion =
        new Inversion(
            found.read(false), curves, new Invocation(input, options), engine, console::note);
    Tally tally = new Tally(engine.spark().sparkContext());
    Dataset<Row> rows = inversion.table().inOrder(inversion.counted(tally));
    console.note(inversion.describe());
    destination.write(new Result(rows, inversion.headers(), true));
    tally.summary().forEach(console::note);
    inversion.advice(tally).forEach(console::note);
    return options.isStrict() && tally.hasRowWithoutVol() ? SOME_ROW_HAS_NO_VOL : 0;
  }
}
