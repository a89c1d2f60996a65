package io.bpvol.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;

class StoredCubeTest {
  /**
   * The file is never written anew: it stands for what users have stored. Its cube was built from
   * normal SABR smiles at 1 and 5 years, and the expected vols are that formula's, by mpmath.
   */
  @Test
  void aCubeThatVersion1StoredStillWorks() throws IOException {
    try (SparkSession spark = Sessions.extended().getOrCreate()) {
      Row vols =
          spark
              .read()
              .parquet(
                  System.getProperty("project.root")
                      + "/it-tests/src/test/resources/stored/cube-1.parquet")
              .selectExpr(
                  "cube_vol(cube, 0.01, 1, 2)",
                  "cube_vol(cube, -0.0075, 5, '10Y')",
                  "cube_vol(cube, 0, 3, 2)",
                  "cube_vol(surface, 0.01, 1)")
              .head();
      assertThat(vols.getDouble(0)).isCloseTo(0.00959512306200963, within(1e-10));
      assertThat(vols.getDouble(1))
          .as("between quotes")
          .isCloseTo(0.00898560671411973, within(1e-6));
      assertThat(vols.getDouble(2))
          .as("by total variance")
          .isCloseTo(0.010122975795209628, within(1e-10));
      assertThat(vols.getDouble(3)).isCloseTo(0.00959512306200963, within(1e-10));
    }
  }

  /**
   * This file is never written anew either. Its two cubes, by version 2 and by release 0.3.0, hold
   * flat vols of 0.01 at the tenor 2, and at the tenor 8 vols of 0.01 at the money and 0.0125 at
   * the offsets of one standard deviation. Half way in the logarithm, u is 0.9 there.
   */
  @Test
  void eachVersionBlendsItsTenorsAsItAlwaysDid() throws IOException {
    try (SparkSession spark = Sessions.extended().getOrCreate()) {
      Dataset<Row> cubes =
          spark
              .read()
              .parquet(
                  System.getProperty("project.root")
                      + "/it-tests/src/test/resources/stored/cube-2.parquet");
      String offset = "cube_offset(%s, 0.15865525393145707, 1, %d)";
      Row row =
          cubes
              .selectExpr(
                  "cube.version", offset.formatted("cube", 4), offset.formatted("from_0_3_0", 5))
              .head();
      assertThat(row.getInt(0)).isEqualTo(2);
      assertThat(row.getDouble(1)).isCloseTo(0.01 / 0.9, within(1e-10));
      assertThat(row.getDouble(2)).as("half way in the tenor").isCloseTo(0.01 / 0.9, within(1e-10));
    }
  }
}
