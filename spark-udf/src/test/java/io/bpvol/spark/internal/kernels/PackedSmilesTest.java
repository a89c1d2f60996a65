package io.bpvol.spark.internal.kernels;

import static org.assertj.core.api.Assertions.assertThat;

import io.bpvol.internal.cube.FittedCube;
import io.bpvol.smile.VolCube;
import io.bpvol.smile.VolCube.Quote;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeProjection;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.unsafe.Platform;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PackedSmilesTest {
  private static final int SMILES = 4;
  private static final int SHAPES = 5;

  /** With 70 smiles, the null bits take two words. */
  @ParameterizedTest
  @CsvSource({"1, 0", "10, 0", "1, 4", "10, 4"})
  void aPackedCubeGivesTheVolsOfTheOneThatWasBuilt(int tenors, int offset) {
    List<Quote> quotes = quotes(tenors);
    VolCube built = VolCube.of(quotes);
    InternalRow plain = CubeStruct.of(FittedCube.of(quotes));
    UnsafeRow packed = UnsafeProjection.create(CubeStruct.TYPE).apply(plain);
    List<InternalRow> rows = List.of(plain, packed, inAPage(packed, offset));
    assertThat(rows.stream().map(row -> PackedSmiles.of(row.getArray(SMILES)) != null))
        .containsExactly(false, true, true);
    Random random = new Random(1);
    for (int i = 0; i < 500; i++) {
      double[] at = {random.nextDouble(-0.05, 0.05), random.nextDouble(9), random.nextDouble(11)};
      assertThat(rows.stream().map(row -> CubeKernels.cube_vol(row, at[0], at[1], at[2])))
          .containsOnly(built.vol(at[0], at[1], at[2]));
    }
  }

  @Test
  void anEditedShapeGivesNoVol() {
    InternalRow cube = CubeStruct.of(FittedCube.of(quotes(1)));
    cube.getArray(SHAPES).getStruct(3, 5).setNullAt(CubeStruct.SLOPES);
    cube.getArray(SHAPES).setNullAt(0);
    UnsafeRow packed = UnsafeProjection.create(CubeStruct.TYPE).apply(cube);
    assertThat(CubeKernels.cube_vol(packed, 0.001, 1)).isNaN();
    assertThat(CubeKernels.cube_vol(packed, 0.001, 4)).isNaN();
    assertThat(CubeKernels.cube_vol(packed, 0.001, 6)).isPositive();
  }

  private static UnsafeRow inAPage(UnsafeRow row, int offset) {
    long[] page = new long[(row.getSizeInBytes() + offset + 7) / 8];
    row.writeToMemory(page, Platform.LONG_ARRAY_OFFSET + offset);
    UnsafeRow moved = new UnsafeRow(row.numFields());
    moved.pointTo(page, Platform.LONG_ARRAY_OFFSET + offset, row.getSizeInBytes());
    return moved;
  }

  private static List<Quote> quotes(int tenors) {
    List<Quote> quotes = new ArrayList<>();
    for (int tenor = 0; tenor < tenors; tenor++) {
      for (int t = 1; t <= 7; t++) {
        // Enough strikes for over 64 knots.
        for (int k = -10; k <= 10; k++) {
          quotes.add(new Quote(0.01 + 1e-4 * (tenor + t) + 1e-5 * k * k, 0, 0.002 * k, t, tenor));
        }
      }
    }
    return quotes;
  }
}
