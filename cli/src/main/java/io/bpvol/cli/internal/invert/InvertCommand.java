package io.bpvol.cli.internal.invert;

import io.bpvol.Solver;
import io.bpvol.cli.internal.Console;
import io.bpvol.cli.internal.Engine;
import io.bpvol.cli.internal.SparkCommand;
import io.bpvol.cli.internal.UserError;
import io.bpvol.cli.internal.cells.Role;
import io.bpvol.cli.internal.cells.Unit;
import io.bpvol.cli.internal.input.Conventions;
import io.bpvol.cli.internal.input.Input;
import io.bpvol.cli.internal.input.Table;
import io.bpvol.cli.internal.output.Destination;
import java.io.IOException;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code bpvol invert}. */
@Command(
    name = "invert",
    description = "Add normal_vol, bp_vol and bp_vol_status to a table of option prices.",
    footer =
        "%nEach X is a column's name, or else a SQL expression such as \"(bid + ask) / 2\" or 11.57. Columns with the usual names need no flag.")
public final class InvertCommand extends SparkCommand {
  private static final int SOME_ROW_HAS_NO_VOL = 1;

  @Parameters(
      paramLabel = "INPUT",
      description = "A file, folder or glob: CSV, .xlsx, JSON Lines, Parquet or ORC.")
  private String input = "";

  @Option(names = "--price", paramLabel = "X", description = "The premium.")
  private @Nullable String price;

  @Option(names = "--fwd", paramLabel = "X", description = "The forward.")
  private @Nullable String fwd;

  @Option(names = "--strike", paramLabel = "X", description = "The strike.")
  private @Nullable String strike;

  @Option(names = "--t", paramLabel = "X", description = "Years to expiry.")
  private @Nullable String t;

  @Option(
      names = "--expiry",
      paramLabel = "X",
      description = "In place of --t: a date, or a tenor such as 3M.")
  private @Nullable String expiry;

  @Option(
      names = "--as-of",
      paramLabel = "X",
      description = "The date of the quotes, for --expiry (ACT/365F).")
  private @Nullable String asOf;

  @Option(
      names = "--option-type",
      paramLabel = "X",
      description = "call, put or straddle; payer or receiver; 1 or -1.")
  private @Nullable String optionType;

  @Option(
      names = "--discount",
      paramLabel = "X",
      description = "What multiplies the forward premium: a discount factor or an annuity.")
  private @Nullable String discount;

  @Option(
      names = "--unit",
      paramLabel = "U",
      description =
          "What 1.0 of price, forward and strike is: ${COMPLETION-CANDIDATES}. Default: decimal.")
  private @Nullable Unit unit;

  @Option(
      names = "--solver",
      paramLabel = "NAME",
      description = "fast (default), precise, or a published method.")
  private String solver = "fast";

  @Option(names = "--strict", description = "Exit with 1 if some row has no vol.")
  private boolean strict;

  public InvertCommand(Console console) {
    super(console);
  }

  @Override
  protected int run(Engine engine, Destination destination) throws IOException {
    if (t != null && (expiry != null || asOf != null)) {
      throw new UserError("Give either --t, or --expiry and --as-of, but not both.");
    }
    try {
      Solver.named(solver);
    } catch (IllegalArgumentException e) {
      throw new UserError("%s", e.getMessage());
    }
    Table table = Input.find(input, reading).read(engine, console);
    Mapping mapping = Mapping.of(table, flags());
    Unit inForce = Objects.requireNonNullElse(unit, Unit.DECIMAL);
    Arguments arguments = new Arguments(mapping, new Conventions(table, reading), inForce, engine);
    Advice advice = new Advice(mapping, unit);
    advice.refuseMixedUnits();
    Inversion inversion = new Inversion(table, arguments, inForce, solver, engine);
    console.note(mapping.describe());
    destination.write(inversion.result(), engine);
    Tally tally = inversion.tally();
    tally.summary().forEach(console::note);
    advice.lines(tally).forEach(console::note);
    return strict && tally.hasRowWithoutVol() ? SOME_ROW_HAS_NO_VOL : 0;
  }

  private Map<Role, String> flags() {
    Map<Role, @Nullable String> all = new EnumMap<>(Role.class);
    all.put(Role.PRICE, price);
    all.put(Role.FWD, fwd);
    all.put(Role.STRIKE, strike);
    all.put(Role.T, t);
    all.put(Role.EXPIRY, expiry);
    all.put(Role.AS_OF, asOf);
    all.put(Role.OPTION_TYPE, optionType);
    all.put(Role.DISCOUNT, discount);
    Map<Role, String> given = new EnumMap<>(Role.class);
    all.forEach(
        (role, text) -> {
          if (text != null) {
            given.put(role, text);
          }
        });
    return given;
  }
}
