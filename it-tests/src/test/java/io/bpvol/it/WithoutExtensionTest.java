package io.bpvol.it;

import static io.bpvol.spark.functions.normal_vol;
import static org.apache.spark.sql.functions.lit;
import static org.assertj.core.api.Assertions.assertThat;

import io.bpvol.spark.BpVol;
import io.bpvol.spark.functions;
import io.bpvol.spark.internal.catalog.SqlFunction;
import io.bpvol.spark.internal.session.Registration;
import io.bpvol.spark.udf.BpVolStatusUdf4;
import io.bpvol.spark.udf.BpVolUdf4;
import io.bpvol.spark.udf.NormalVolUdf4;
import io.bpvol.spark.udf.NormalVolUdf6;
import java.lang.reflect.Method;
import java.util.Arrays;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF0;
import org.apache.spark.sql.types.DataTypes;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** On a session that started without the extension. */
class WithoutExtensionTest {
  private static SparkSession spark;

  @BeforeAll
  static void start() {
    spark = Sessions.plain().getOrCreate();
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  @Test
  void theDataFrameApiRegistersWhatItNeeds() {
    SparkSession session = spark.newSession();
    SparkSession.setActiveSession(session);
    Column vol = normal_vol(lit(2), lit(100), lit(101), lit(1), lit("c"), lit(1), "precise");
    assertThat(session.range(1).select(vol).head().getDouble(0)).isEqualTo(6.185917500089393);
  }

  @Test
  void registerServesARunningSessionAndKeepsTheManual() {
    SparkSession session = spark.newSession();
    BpVol.register(session);
    BpVol.register(session);
    assertThat(
            session
                .sql("SELECT bp_vol(0.0021, 0.031, t => 0.5, strike => 0.035)")
                .head()
                .toString())
        .startsWith("[133.535393011343");
    assertThat(session.sql("DESCRIBE FUNCTION EXTENDED bp_vol").collectAsList().toString())
        .contains("basis points");
  }

  @Test
  void plainUdfsTakeAnyNumbers() {
    BpVol.register(spark);
    spark.sql(
        "CREATE OR REPLACE TEMPORARY VIEW one AS SELECT 2 p, 100L f, 101.0 k, '1' t UNION ALL SELECT NULL, 1, 1, '1'");
    for (Class<?> udf :
        new Class<?>[] {
          BpVolUdf4.class, NormalVolUdf4.class, NormalVolUdf6.class, BpVolStatusUdf4.class
        }) {
      spark.udf().registerJava(udf.getSimpleName(), udf.getName(), null);
    }
    assertThat(
            spark
                .sql(
                    "SELECT BpVolUdf4(p, f, k, t) a, NormalVolUdf4(p, f, k, t) b, NormalVolUdf6(p, f, k, t, -1, 0.5) c, BpVolStatusUdf4(p, f, k, t) d FROM one")
                .collectAsList())
        .isEqualTo(
            spark
                .sql(
                    "SELECT bp_vol(p, f, k, t) a, normal_vol(p, f, k, t) b, normal_vol(p, f, k, t, -1, 0.5) c, bp_vol_status(p, f, k, t) d FROM one")
                .collectAsList());
  }

  @ParameterizedTest
  @EnumSource
  void everyFunctionHasAMethodForEachArity(SqlFunction function) {
    String[] parameters = function.signature().split("\\) ->", -1)[0].split(", ", -1);
    int required = (int) Arrays.stream(parameters).filter(p -> !p.contains("=")).count();
    assertThat(
            Arrays.stream(functions.class.getMethods())
                .filter(m -> m.getName().equals(function.sqlName()))
                .map(Method::getParameterCount))
        .hasSize(parameters.length - required + 1)
        .contains(required, parameters.length);
  }

  @Test
  void onlyRegisterReplacesTheUsersOwnFunction() {
    SparkSession session = spark.newSession();
    SparkSession.setActiveSession(session);
    session.udf().register("normal_vol", (UDF0<Integer>) () -> 7, DataTypes.IntegerType);
    Column vol = normal_vol(lit(2), lit(100), lit(101), lit(1), lit("c"), lit(1), "precise");
    assertThat(session.range(1).select(vol).head().getDouble(0)).isEqualTo(6.185917500089393);
    assertThat(session.sql("SELECT normal_vol()").head().getInt(0)).isEqualTo(7);
    assertThat(Registration.register(session)).containsExactly("normal_vol");
    assertThat(Registration.register(session)).isEmpty();
  }

  @Test
  void aPlainUdfTakesNoTenorAsANumber() {
    assertThat(new BpVolUdf4().call(0.004, 0.03, 0.03, "30D")).isNull();
  }
}
