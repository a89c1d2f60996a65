package io.bpvol.cli.internal;

import io.bpvol.cli.internal.output.Destination;
import io.bpvol.cli.internal.output.OutputFlags;
import io.bpvol.cli.internal.output.Result;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.options.Options;
import io.bpvol.files.internal.pipeline.Pipeline;
import io.bpvol.spark.internal.overwrite.OverwriteGuard;
import io.bpvol.spark.internal.overwrite.QueryInputs;
import io.bpvol.spark.internal.version.FrameShim;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "sql", description = "Run a Spark SQL query with bpvol's functions.")
final class SqlCommand extends SparkCommand {
  @Parameters(
      paramLabel = "QUERY",
      description = "The query, such as \"SELECT bp_vol(0.0021, 0.031, 0.035, 0.5)\".")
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
    Map<String, String> named = inputsByName();
    CommandPaths paths = new CommandPaths(List.copyOf(named.values()), spark, console);
    Destination destination = output.destination(spark, paths, console, outputState);
    Map<String, Pipeline> inputs = new TreeMap<>();
    for (var input : named.entrySet()) {
      inputs.put(
          input.getKey(), Pipeline.ofPath(input.getValue(), spark.engine(), paths, console::note));
    }
    Set<URI> places = new LinkedHashSet<>();
    for (Pipeline input : inputs.values()) {
      places.addAll(input.places(options));
    }
    destination.protectUnlessOnlyFile(List.copyOf(places));
    SparkSession session = spark.newSession();
    OverwriteGuard.installForEveryQuery(session);
    String zone = session.sessionState().conf().sessionLocalTimeZone();
    for (var input : inputs.entrySet()) {
      Pipeline pipeline = input.getValue();
      Dataset<Row> rows = pipeline.read(options, column -> column, zone);
      FrameShim.frame(session, pipeline.table().inOrder(rows).queryExecution().analyzed())
          .createOrReplaceTempView("`" + input.getKey() + "`");
    }
    SparkSession.setActiveSession(session);
    Dataset<Row> result = session.sql(query);
    destination.protect(QueryInputs.ofAnalyzed(result.queryExecution().analyzed()).without(places));
    destination.write(Result.of(result));
    return 0;
  }

  private Map<String, String> inputsByName() {
    Map<String, String> inputs = new TreeMap<>();
    for (String table : tables) {
      String[] parts = table.split("=", 2);
      if (parts.length < 2 || !parts[0].matches("\\w+")) {
        throw new UserError(
            "-t takes NAME=INPUT with a name of letters, digits and _, not '%s'.", table);
      }
      if (inputs.put(parts[0].toLowerCase(Locale.ROOT), parts[1]) != null) {
        throw new UserError("Two tables are named %s. Rename one.", parts[0]);
      }
    }
    return inputs;
  }
}
