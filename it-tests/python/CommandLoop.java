import io.bpvol.cli.internal.Console;
import io.bpvol.cli.internal.Main;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Scanner;

/** Runs a command for each line of tab-separated arguments, so that Spark starts only once. */
public class CommandLoop {
  public static void main(String[] none) {
    Scanner lines = new Scanner(System.in);
    while (lines.hasNextLine()) {
      StringWriter notes = new StringWriter();
      Console console = new Console(OutputStream.nullOutputStream(), new PrintWriter(notes));
      int code = Main.run(console, lines.nextLine().split("\t"));
      System.out.println(code + " " + notes.toString().replace('\n', ' '));
    }
    System.exit(0);
  }
}
