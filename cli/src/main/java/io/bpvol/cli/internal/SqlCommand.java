package io.bpvol.cli.internal;

import io.bpvol.cli.internal.output.Destination;
import io.bpvol.cli.internal.output.OutputFlags;
import io.bpvol.cli.internal.output.Result;
import io.bpvol.files.internal.formats.Input;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.options.Options;
import io.bpvol.files.internal.table.Table;
import io.bpvol.files.internal.table.TypedView;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.classic.SparkSession;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "sql", description = "Run a Spark SQL query with bpvol's functions.")
final class SqlCommand extends SparkCommand {
  @Parameters(
      paramLabel = "QUERY",
      description = "Such as \"SELECT bp_vol(0.0021, 0.031, 0.035, 0.5)\".")
  private String query = "";

  @Option(
      names = {"-t", "--table"},
      paramLabel = "NAME=INPUT",
      description = "A file, folder or glob to query as the table NAME.")
  private List<String> tables = new ArrayList<>();

  @Mixin private OutputFlags output = new OutputFlags();

  SqlCommand(Console console) {
    super(console);
  }

  @Override
  protected int run(Options options, OwnSpark spark) throws IOException {
    Destination destination = output.destination(spark, console);
    Map<String, Input> inputs = find(options, spark);
    destination.spare(
        inputs.values().stream().flatMap(input -> input.places().stream()).distinct().toList());
    SparkSession session = spark.newSession();
    String zone = session.sessionState().conf().sessionLocalTimeZone();
    for (var input : inputs.entrySet()) {
      SparkSession.setActiveSession(input.getValue().engine().spark());
      Table table = input.getValue().read(true);
      Dataset<Row> rows = table.inOrder(new TypedView(table, options, zone, console::note).rows());
      org.apache.spark.sql.classic.Dataset.ofRows(session, rows.queryExecution().analyzed())
          .createOrReplaceTempView("`" + input.getKey() + "`");
    }
    SparkSession.setActiveSession(session);
    destination.write(Result.of(session.sql(query)));
    return 0;
  }

  private Map<String, Input> find(Options options, OwnSpark spark) throws IOException {
    Map<String, Input> inputs = new TreeMap<>();
    for (String table : tables) {
      String[] parts = table.split("=", 2);
      if (parts.length < 2 || !parts[0].matches("\\w+")) {
        throw new UserError(
            "-t takes NAME=INPUT with a name of letters, digits and _, not '%s'.", table);
      }
      Input input = Input.find(parts[1], options, spark.engine(), console::note);
      if (inputs.put(parts[0].toLowerCase(Locale.ROOT), input) != null) {
        throw new UserError("Two tables are named %s. Rename one.", parts[0]);
      }
    }
    return inputs;
  }
}
