package io.bpvol.cli.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.bpvol.Bachelier;
import io.bpvol.OptionType;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SmileAnalysisTest {
  @Test
  void theFitsLeaveOutThinQuotesUnlessThereAreNoOthers() {
    List<ShownQuote> thin = List.of(call(50, 60, true), call(55, 45, true));
    List<ShownQuote> good = List.of(call(70, 25, false), call(75, 25, false), call(80, 25, false));
    SmileAnalysis smile =
        SmileAnalysis.of(Stream.concat(thin.stream(), good.stream()).toList(), false, false);
    assertThat(smile.fitted()).isEqualTo(good);
    assertThat(smile.inside()).isEqualTo(1);
    assertThat(SmileAnalysis.of(thin, false, false).fitted()).isEqualTo(thin);
  }

  private static ShownQuote call(double strike, double vol, boolean isThin) {
    double price = Bachelier.price(vol, 70, strike, 0.2, OptionType.CALL, 1);
    return new ShownQuote(
        price,
        70,
        strike,
        0.2,
        OptionType.CALL,
        1,
        false,
        0,
        vol,
        vol,
        vol,
        0.01,
        isThin ? "thin" : "good",
        "ok");
  }
}
