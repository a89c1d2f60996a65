package io.bpvol.spark.internal.kernels;

import static org.assertj.core.api.Assertions.assertThat;

import io.bpvol.internal.cube.FittedCube;
import io.bpvol.smile.VolCube;
import io.bpvol.smile.VolCube.Quote;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.spark.sql.catalyst.expressions.UnsafeProjection;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.unsafe.Platform;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LastSliceTest {
  /** Cubes of one size take turns in one place, as in a buffer that Spark reuses. */
  @ParameterizedTest
  @CsvSource({"false, 0", "true, 0", "true, 4"})
  void everyRowGetsItsOwnCubesVol(boolean inWords, int offset) {
    List<List<Quote>> days = List.of(quotes(1), quotes(2));
    List<VolCube> built = days.stream().map(VolCube::of).toList();
    UnsafeProjection packer = UnsafeProjection.create(CubeStruct.TYPE);
    List<UnsafeRow> packed =
        days.stream()
            .map(
                day ->
                    packer
                        .apply(
                            CubeStruct.of(
                                FittedCube.of(
                                    day.stream()
                                        .map(
                                            q ->
                                                new FittedCube.Quote(
                                                    q.vol(),
                                                    q.fwd(),
                                                    q.strike(),
                                                    q.t(),
                                                    q.tenor(),
                                                    1))
                                        .toList(),
                                    FittedCube.Rules.OF_VOLS)))
                        .copy())
            .toList();
    int size = packed.get(0).getSizeInBytes();
    assertThat(packed.get(1).getSizeInBytes()).isEqualTo(size).isLessThan(16 << 10);
    Object memory = inWords ? new long[(size + offset + 7) / 8] : new byte[size];
    long start = inWords ? Platform.LONG_ARRAY_OFFSET + offset : Platform.BYTE_ARRAY_OFFSET;
    UnsafeRow row = new UnsafeRow(CubeStruct.TYPE.size());
    row.pointTo(memory, start, size);
    Random random = new Random(1);
    for (int run = 0; run < 300; run++) {
      int day = random.nextInt(2);
      double t = 0.75 * random.nextInt(1, 3);
      double tenor = 1 + 0.5 * random.nextInt(2);
      packed.get(day).writeToMemory(memory, start);
      for (double strike : random.doubles(random.nextInt(1, 5), -0.05, 0.05).toArray()) {
        assertThat(CubeKernels.cube_vol(row, strike, t, tenor))
            .isEqualTo(built.get(day).vol(strike, t, tenor));
      }
    }
    assertThat(CubeKernels.cube_vol(row, 0, 1)).as("without a tenor").isNaN();
  }

  /** A scale of 2 changes no knot. */
  private static List<Quote> quotes(double scale) {
    List<Quote> quotes = new ArrayList<>();
    for (int tenor = 1; tenor <= 2; tenor++) {
      for (int t = 1; t <= 2; t++) {
        for (int k = -2; k <= 2; k++) {
          quotes.add(
              new Quote(
                  scale * (0.01 + 1e-3 * (tenor + t) + 2e-4 * k * k),
                  0,
                  scale * 0.01 * k,
                  t,
                  tenor));
        }
      }
    }
    return quotes;
  }
}
