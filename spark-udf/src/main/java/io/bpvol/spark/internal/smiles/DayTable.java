package io.bpvol.spark.internal.smiles;

import static org.apache.spark.sql.types.DataTypes.BooleanType;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.IntegerType;
import static org.apache.spark.sql.types.DataTypes.StringType;
import static org.apache.spark.sql.types.DataTypes.createArrayType;

import io.bpvol.internal.conventions.Tenors;
import io.bpvol.internal.cube.FittedCube;
import io.bpvol.internal.surface.ConstantMaturities;
import io.bpvol.internal.surface.Underlying;
import io.bpvol.spark.internal.kernels.CubeStruct;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.spark.sql.catalyst.util.GenericArrayData;
import org.apache.spark.sql.types.DoubleType;
import org.apache.spark.sql.types.IntegerType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** What a {@link DayFunction} makes of each underlying. */
public sealed interface DayTable extends Serializable {
  /** Returns the columns of the table's rows. They include {@code status}. */
  StructType columns();

  /** Returns the parts of an underlying that have rows of their own. */
  List<Underlying> parts(Underlying underlying);

  /** Returns the cells of a part's rows, as Spark holds them. There is at least one row. */
  List<@Nullable Object[]> rows(Underlying part);

  /** A row for each swap tenor and maturity. */
  record Maturities(ConstantMaturities maturities) implements DayTable {
    @Override
    public StructType columns() {
      return new StructType()
          .add("tenor", StringType)
          .add("tenor_years", DoubleType)
          .add("maturity", StringType)
          .add("is_listed", BooleanType)
          .add("is_repeat", BooleanType)
          .add("t", DoubleType)
          .add("fwd", DoubleType)
          .add("vols", createArrayType(DoubleType))
          .add("status", StringType);
    }

    @Override
    public List<Underlying> parts(Underlying underlying) {
      return underlying.byTenor();
    }

    @Override
    public List<@Nullable Object[]> rows(Underlying part) {
      List<@Nullable Object[]> rows = new ArrayList<>();
      Set<String> seen = new HashSet<>();
      for (ConstantMaturities.Row row : maturities.rows(part)) {
        rows.add(
            new @Nullable Object[] {
              UTF8String.fromString(part.tenor()),
              Tenors.years(part.tenor()),
              UTF8String.fromString(row.maturity()),
              row.isListed(),
              !seen.add(String.valueOf(row.maturity())),
              orNull(row.t()),
              orNull(row.fwd()),
              new GenericArrayData(Arrays.stream(row.vols()).mapToObj(DayTable::orNull).toArray()),
              UTF8String.fromString(row.status().text())
            });
      }
      return rows;
    }
  }

  /** One row, with the cube of all the swap tenors. */
  record Cubes() implements DayTable {
    @Override
    public StructType columns() {
      return new StructType()
          .add("cube", CubeStruct.TYPE)
          .add("quotes", IntegerType)
          .add("inside", DoubleType)
          .add("status", StringType);
    }

    @Override
    public List<Underlying> parts(Underlying underlying) {
      return List.of(underlying);
    }

    @Override
    public List<@Nullable Object[]> rows(Underlying part) {
      Underlying.DayCube day = part.cube();
      FittedCube cube = day.cube();
      return Collections.singletonList(
          new @Nullable Object[] {
            cube == null ? null : CubeStruct.of(cube),
            day.quotes(),
            orNull(day.inside()),
            UTF8String.fromString(day.status().text())
          });
    }
  }

  private static @Nullable Double orNull(double number) {
    return Double.isNaN(number) ? null : number;
  }
}
