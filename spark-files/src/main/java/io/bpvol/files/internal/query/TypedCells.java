package io.bpvol.files.internal.query;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.length;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.nanvl;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.when;

import io.bpvol.files.internal.cells.CarriedNumberCells;
import io.bpvol.files.internal.cells.DateCells;
import io.bpvol.files.internal.cells.NumberCells;
import io.bpvol.files.internal.cells.Numbers;
import io.bpvol.files.internal.cells.Suffix;
import io.bpvol.files.internal.cells.TypeGuard;
import io.bpvol.files.internal.cells.Unit;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.plan.PlannedColumn;
import io.bpvol.files.internal.plan.PlannedColumn.Detail;
import io.bpvol.files.internal.table.Table;
import io.bpvol.spark.internal.columns.Columns;
import io.bpvol.spark.internal.version.FrameShim;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.EvalMode;
import org.apache.spark.sql.catalyst.parser.CatalystSqlParser;
import org.apache.spark.sql.catalyst.util.CharVarcharUtils;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.DoubleType;
import org.apache.spark.sql.types.IntegralType;
import org.apache.spark.sql.types.LongType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.jspecify.annotations.Nullable;

/**
 * Gives cells their planned types. A cell that does not fit is an error, unless its column has a
 * role and it is unreadable: then it is NULL, and the row's status says so.
 *
 * @param zone in which a time without an offset is taken, so that it shows as it was written
 */
public record TypedCells(Plan plan, String zone) {
  /** Building a query asks for each column's type many times, and the parser is slow. */
  private static final Map<String, DataType> COMMON_TYPES =
      Stream.of(DataTypes.StringType, DataTypes.DoubleType, DataTypes.LongType, DataTypes.DateType)
          .collect(Collectors.toMap(DataType::sql, type -> type));

  /** Returns the type that SQL writes so; null for other text. */
  public static @Nullable DataType parse(String type) {
    try {
      return COMMON_TYPES.containsKey(type)
          ? COMMON_TYPES.get(type)
          : CharVarcharUtils.replaceCharVarcharWithString(
              new CatalystSqlParser().parseDataType(type));
    } catch (Exception notAType) {
      return null;
    }
  }

  static DataType type(PlannedColumn column) {
    return Objects.requireNonNull(parse(column.type()), column.type());
  }

  /**
   * Returns a table alone. Types that were inferred from all cells allow for those that do not fit.
   */
  public Dataset<Row> of(Table table, Plan inferred) throws IOException {
    Column[] cells =
        IntStream.range(0, table.names().size())
            .mapToObj(
                i ->
                    of(
                        i,
                        table.type(i),
                        plan.columns().get(i).equals(inferred.columns().get(i))
                            ? Suffix.LETTER
                            : null))
            .toArray(Column[]::new);
    return table.rows().select(cells).toDF(table.names().toArray(String[]::new));
  }

  /**
   * Returns the values of one column.
   *
   * @param suffix what may follow a number, if the column has a role; else null
   */
  Column of(int index, DataType stored, @Nullable Suffix suffix) {
    PlannedColumn column = plan.columns().get(index);
    Column cell = Table.column(index);
    DataType type = column.type().equals(stored.sql()) ? stored : type(column);
    if (stored.asNullable().equals(type.asNullable())
        || (stored instanceof StringType && type instanceof StringType)) {
      return cell;
    }
    TypeGuard guard = new TypeGuard(column.name(), column.type());
    // The cells of a row with too many may have shifted.
    Column trusted = column.is(Detail.FOLDER) ? cell : when(col(Table.ROW_ERROR).isNull(), cell);
    if (CellReader.isTime(type) && !CellReader.isTime(stored)) {
      Column iso = new DateCells(plan.dates(column), true).of(trusted.cast("string"));
      return dates(
          suffix == null ? iso : when(iso.notEqual(DateCells.UNREADABLE), iso), type, guard, cell);
    }
    if (type instanceof NumericType && stored instanceof StringType) {
      Numbers numbers = new Numbers(plan.decimal(column), Unit.DECIMAL);
      if (suffix == null && type instanceof IntegralType) {
        return exactly(
            new CarriedNumberCells(guard, numbers).wholeNumbers(trusted),
            DataTypes.LongType,
            type,
            guard);
      }
      Column value =
          suffix == null
              ? new CarriedNumberCells(guard, numbers).doubles(trusted)
              : nanvl(NumberCells.doubles(trusted, numbers, suffix), lit(null));
      return suffix != null && type instanceof LongType
          ? coalesce(
              NumberCells.integers(trusted), exactly(value, DataTypes.DoubleType, type, guard))
          : exactly(value, DataTypes.DoubleType, type, guard);
    }
    // The solver takes any number as a double, and any value can be text.
    return (suffix != null && type instanceof DoubleType) || type instanceof StringType
        ? cell.cast(type)
        : exactly(cell, stored, type, guard);
  }

  private Column dates(Column iso, DataType type, TypeGuard guard, Column cell) {
    Column value =
        FrameShim.column(
            new Cast(FrameShim.expression(iso), type, scala.Option.apply(zone), EvalMode.TRY()));
    Column losesTime =
        type instanceof DateType
            ? length(iso).gt(DateCells.DATE_LENGTH).and(iso.substr(11, 30).rlike("[1-9]"))
            : lit(false);
    return guard.unless(iso.isNull().or(value.isNotNull().and(not(losesTime))), value, cell);
  }

  private static Column exactly(Column value, DataType from, DataType to, TypeGuard guard) {
    if (from.equals(to)) {
      return value;
    }
    if (!Cast.canTryCast(from, to) || !Cast.canTryCast(to, from)) {
      return guard.unless(value.isNull(), lit(null).cast(to), value);
    }
    Column converted = Columns.tryCast(value, to);
    Column fits =
        from instanceof StringType
            ? converted.isNotNull()
            : Columns.tryCast(converted, from).eqNullSafe(value);
    return guard.unless(value.isNull().or(fits), converted, value);
  }
}
