package io.bpvol.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bpvol.files.internal.storage.Scratch;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Path;

/** Runs the usual commands once, so that the launcher can archive the classes that they load. */
public final class Trial {
  private Trial() {}

  /** The argument is a small CSV file of quotes. */
  public static void main(String[] args) throws IOException {
    Main.setUp();
    Console console =
        new Console(OutputStream.nullOutputStream(), new PrintWriter(System.err, true, UTF_8));
    Path folder = Scratch.folder();
    String typed = folder.resolve("typed.parquet").toString();
    String plan = folder.resolve("plan.json").toString();
    System.exit(
        Main.run(console, "invert", args[0])
            | Main.run(console, "inspect", args[0], "-o", plan)
            | Main.run(console, "sql", "-t", "q=" + args[0], "SELECT * FROM q", "-o", typed)
            | Main.run(console, "invert", typed, "-o", folder.resolve("vols.csv").toString())
            | Main.run(
                console,
                "invert",
                typed,
                "--plan",
                plan,
                "-o",
                folder.resolve("vols.parquet").toString()));
  }
}
