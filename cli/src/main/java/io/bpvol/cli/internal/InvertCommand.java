package io.bpvol.cli.internal;

import io.bpvol.cli.internal.output.Destination;
import io.bpvol.cli.internal.output.Result;
import io.bpvol.files.internal.cells.Unit;
import io.bpvol.files.internal.formats.Input;
import io.bpvol.files.internal.invert.Advice;
import io.bpvol.files.internal.invert.Inversion;
import io.bpvol.files.internal.invert.Tally;
import io.bpvol.files.internal.options.Options;
import io.bpvol.files.internal.roles.Arguments;
import io.bpvol.files.internal.roles.Mapping;
import io.bpvol.files.internal.session.Engine;
import io.bpvol.files.internal.table.Conventions;
import io.bpvol.files.internal.table.Table;
import java.io.IOException;
import java.util.Objects;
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
      description = "A file, folder or glob: CSV, .xlsx, JSON Lines, Parquet or ORC.")
  private String input = "";

  InvertCommand(Console console) {
    super(console);
  }

  @Override
  protected int run(Options options, Engine engine, Destination destination) throws IOException {
    Table table = Input.find(input, options).read(engine, console::note);
    Mapping mapping = Mapping.of(table, options.roles());
    Unit inForce = Objects.requireNonNullElse(options.unit(), Unit.DECIMAL);
    Arguments arguments = new Arguments(mapping, new Conventions(table, options), inForce, engine);
    Advice advice = new Advice(mapping, options.unit());
    advice.refuseMixedUnits();
    Inversion inversion =
        new Inversion(table, arguments, inForce, options.solver().toString(), engine);
    console.note(mapping.describe());
    destination.write(new Result(inversion.rows(), inversion.headers(), true), engine);
    Tally tally = inversion.tally();
    tally.summary().forEach(console::note);
    advice.lines(tally).forEach(console::note);
    return options.isStrict() && tally.hasRowWithoutVol() ? SOME_ROW_HAS_NO_VOL : 0;
  }
}
