package io.bpvol.files.internal.checks;

import io.bpvol.files.internal.chains.ParityLine;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.options.Setting;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The forward must be near where a call and a put cost the same. */
record ForwardCheck(List<Smile> smiles) {
  /** In straddles at the money: a move that stale quotes may show, and one that they cannot. */
  private static final double NOTABLE = 0.25;

  private static final double IMPOSSIBLE = 5;

  private record Gap(double given, double implied, double straddles) {}

  Optional<Finding> run() {
    List<Gap> gaps =
        smiles.stream()
            .map(ForwardCheck::gap)
            .filter(Objects::nonNull)
            .sorted(Comparator.comparingDouble(Gap::straddles))
            .toList();
    Gap usual = gaps.isEmpty() ? null : gaps.get((gaps.size() - 1) / 2);
    if (usual == null || usual.straddles < NOTABLE) {
      return Optional.empty();
    }
    return Optional.of(
        new Finding(
            "The forward is %s where the calls and puts imply %s. It may be a spot price, in another unit, or of another time; --fwd parity takes theirs."
                .formatted(Notes.number(usual.given), Notes.number(usual.implied)),
            "--fwd parity",
            Set.of(Setting.FWD),
            usual.straddles > IMPOSSIBLE));
  }

  private static @Nullable Gap gap(Smile smile) {
    ParityLine line = ParityLine.of(smile.pairs());
    double fwd = smile.any().fwd();
    return line == null
            || line.pairs() < 3
            || line.error() > 0.1 * line.discount()
            || Double.isNaN(fwd)
        ? null
        : new Gap(
            fwd,
            line.fwd(),
            Math.abs(fwd - line.fwd()) * line.discount() / line.nearest().straddle());
  }
}
