package io.bpvol.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.bpvol.cli.internal.MadeDesk.Change;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.options.Options;
import io.bpvol.files.internal.pipeline.Pipeline;
import io.bpvol.files.internal.pipeline.SavedPlans;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.session.Engine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A plan meets later days. {@code -Dbpvol.firstDesk=N} tries other desks. */
class ChangedDaysTest {
  private static final long FIRST_DESK = Long.getLong("bpvol.firstDesk", 0);

  /** Each market in each shape. */
  private static final int DESKS = Integer.getInteger("bpvol.desks", 20);

  @TempDir static Path folder;

  static LongStream desks() {
    return LongStream.range(FIRST_DESK, FIRST_DESK + DESKS);
  }

  @ParameterizedTest
  @MethodSource("desks")
  void aChangedDayIsRightOrStoppedAndNoOtherDayIsStopped(long seed) throws IOException {
    MadeDesk desk = new MadeDesk(seed);
    Path file = Files.writeString(folder.resolve("day.csv"), desk.day(0, Change.NONE).text());
    Run inspect = Run.on("inspect", file, List.of(desk.flags().split(" ")));
    assertThat(inspect.code()).as("%s%n%s", desk, inspect.err()).isZero();
    Path planFile = Files.writeString(folder.resolve("plan.json"), inspect.out());
    Options none = new Options(Map.of());
    Plan plan = SavedPlans.parse(inspect.out(), "plan.json", none);
    Engine engine = new OwnSpark(Map.of()).engine();
    List<String> faults = new ArrayList<>();

    // With 20 desks, these are 500 days, and 100 of them are crashes. Nothing is inverted, to save
    // time.
    for (int day = 1; day <= 25; day++) {
      Change change = day % 5 == 0 ? Change.CRASH : Change.NONE;
      Files.writeString(file, desk.day(day * day, change).text());
      try {
        Pipeline.ofPath(file.toString(), engine, path -> path, note -> {}).check(plan, none);
      } catch (UserError stop) {
        faults.add("day %d, %s: %s".formatted(day * day, change, stop.getMessage()));
      }
    }

    for (Change change : EnumSet.complementOf(EnumSet.of(Change.NONE, Change.CRASH))) {
      MadeDesk.Day day = desk.day(1, change);
      Run run = Run.invert(Files.writeString(file, day.text()), "--plan " + planFile);
      if (run.code() == 0 ? !isRight(run, day.vols()) : !run.err().contains("the plan")) {
        faults.add(change + ": " + run.err());
      }
    }
    assertThat(faults).as("%s", desk).isEmpty();
  }

  private static boolean isRight(Run run, List<Double> vols) {
    List<String> found = run.column("normal_vol");
    return IntStream.range(0, vols.size())
        .filter(i -> !vols.get(i).isNaN())
        .allMatch(
            i ->
                !found.get(i).isEmpty()
                    && Math.abs(Double.parseDouble(found.get(i)) / vols.get(i) - 1) < 0.05);
  }
}
