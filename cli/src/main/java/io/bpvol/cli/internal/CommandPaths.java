package io.bpvol.cli.internal;

import io.bpvol.cli.internal.output.LocalPaths;
import io.bpvol.files.internal.pipeline.Pipeline;
import io.bpvol.files.internal.storage.FileSystems;
import java.io.IOException;
import java.util.List;

/**
 * Where the command's paths without a scheme are. They are on this machine, unless an input is not
 * and Hadoop has another default file system. Then that input and an output folder are there.
 */
public final class CommandPaths implements Pipeline.Paths {
  private final OwnSpark spark;
  private final Console console;
  private final List<String> inputs;

  CommandPaths(List<String> inputs, OwnSpark spark, Console console) {
    this.inputs = inputs;
    this.spark = spark;
    this.console = console;
  }

  @Override
  public String of(String input) throws IOException {
    return isElsewhere(input) ? onDefault(input) : input;
  }

  /** Returns the path of an output folder or table. */
  public String ofOutput(String folder) throws IOException {
    return !FileSystems.isUri(folder) && inputs.stream().anyMatch(this::isElsewhere)
        ? onDefault(folder)
        : folder;
  }

  private boolean isElsewhere(String path) {
    return !FileSystems.isUri(path)
        && !LocalPaths.existsLocally(path)
        && !spark.defaultFileSystem().startsWith("file:");
  }

  private String onDefault(String path) throws IOException {
    String qualified = FileSystems.onDefault(path, spark.hadoop());
    console.note("%s is taken as %s, on Hadoop's default file system.".formatted(path, qualified));
    return qualified;
  }
}
