package io.bpvol.cli.internal;

import io.bpvol.files.internal.curves.Curves;
import io.bpvol.files.internal.formats.Input;
import io.bpvol.files.internal.invert.Inversion;
import io.bpvol.files.internal.invert.Tally;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.options.Invocation;
import io.bpvol.files.internal.options.Options;
import io.bpvol.files.internal.session.Engine;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Parameters;

/** A command that inverts one table of prices. */
abstract class QuotesCommand extends SparkCommand {
  static final String FOOTER =
      "%nEach X is a column's name, or else a SQL expression such as \"(bid + ask) / 2\" or 11.57. Columns with the usual names need no flag.";

  private static final int SOME_ROW_HAS_NO_VOL = 1;

  /** Refuses an output that would replace one of these inputs. */
  interface Guard {
    void spare(List<URI> inputs) throws IOException;
  }

  @Parameters(
      paramLabel = "INPUT",
      description = "A file, folder, glob or URI: CSV, Excel, JSON, Parquet, ORC, Arrow or zip.")
  String input = "";

  QuotesCommand(Console console) {
    super(console);
  }

  final Inversion open(Invocation invocation, OwnSpark spark, Guard output, Notes notes)
      throws IOException {
    Engine engine = spark.engine();
    Input found = Input.find(input, invocation.options(), engine, notes);
    Curves curves =
        Curves.open(invocation.options(), found.mayHaveSheets(), engine, path -> path, notes);
    output.spare(
        Stream.concat(
                found.places().stream(), curves == null ? Stream.empty() : curves.places().stream())
            .distinct()
            .toList());
    return new Inversion(found.read(false), curves, invocation, engine, notes);
  }

  static int exitCode(Options options, Tally tally) {
    return options.isStrict() && tally.hasRowWithoutVol() ? SOME_ROW_HAS_NO_VOL : 0;
  }
}
