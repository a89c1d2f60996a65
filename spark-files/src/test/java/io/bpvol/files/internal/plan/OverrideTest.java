package io.bpvol.files.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;

import io.bpvol.files.internal.plan.Decision.Origin;
import io.bpvol.files.internal.plan.PlannedColumn.Content;
import io.bpvol.files.internal.sample.Samples;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OverrideTest {
  @ParameterizedTest
  @CsvSource({"fwd=future, future", "fwd=parity, spot", "strike=future, spot"})
  void smilesAreToldApartByTheForwardInUse(String option, String key) {
    List<PlannedColumn> columns =
        Stream.of("spot", "future")
            .map(name -> new PlannedColumn(name, "DOUBLE", Content.NUMBERS, Map.of()))
            .toList();
    Plan plan =
        new Plan(
            Map.of(),
            List.of(new SmileKey("spot", SmileKey.Kind.FORWARD, Origin.NAME)),
            columns,
            Map.of());
    assertThat(Overrides.applied(plan, Samples.options(option)).smileKeys())
        .extracting(SmileKey::column)
        .containsExactly(key);
  }
}
