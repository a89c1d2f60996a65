package io.bpvol.internal.published;

import static org.assertj.core.api.Assertions.assertThat;

import io.bpvol.internal.inversion.FrontEnd;
import io.bpvol.testing.Quotes;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class PublishedMethodTest {
  @Test
  void theShortCutsAgreeWithTheFrontEnd() {
    Quotes q = new Quotes(100_000, 3);
    for (PublishedMethod method : PublishedMethods.BY_NAME.values()) {
      double[] direct = new double[q.price.length];
      double[] general = new double[q.price.length];
      Arrays.setAll(
          direct,
          i ->
              method.normalVol(
                  q.price[i], q.fwd[i], q.strike[i], q.t[i], q.type[i], q.discount[i]));
      Arrays.setAll(
          general,
          i ->
              FrontEnd.normalVol(
                  method, q.price[i], q.fwd[i], q.strike[i], q.t[i], q.type[i], q.discount[i]));
      assertThat(Arrays.mismatch(direct, general)).as("%s", method).isEqualTo(-1);
    }
  }
}
