package io.bpvol.spark.internal.tables;

import static org.apache.spark.sql.functions.array_join;

import io.bpvol.spark.internal.version.FrameShim;
import io.bpvol.spark.internal.version.Shim;
import java.lang.reflect.InvocationTargetException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.QueryContext;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.expressions.Alias;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.FunctionTableSubqueryArgumentExpression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.NamedArgumentExpression;
import org.apache.spark.sql.catalyst.expressions.PlanExpression;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.OneRowRelation;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.StringType;
import org.jspecify.annotations.Nullable;
import scala.Option;

/** Turns a call of a {@link TableFunction} into options for the reader, and returns its query. */
public final class TableCall {
  /** Its method {@code query} takes the session, the function, the input and the options. */
  private static final String READER = "io.bpvol.files.internal.source.TableFunctions";

  private final TableFunction function;
  private final SparkSession spark = SparkSession.active();
  private final CommonTables commonTables = new CommonTables();

  private TableCall(TableFunction function) {
    this.function = function;
  }

  public static LogicalPlan query(
      TableFunction function, scala.collection.Seq<Expression> written) {
    try {
      return new TableCall(function).query(Shim.list(written));
    } catch (IllegalArgumentException e) {
      throw error(function, String.valueOf(e.getMessage()));
    }
  }

  /** Throws Spark's error for a query that cannot be analysed, which Scala does not declare. */
  static RuntimeException error(TableFunction function, String message) {
    return ExceptionUtils.rethrow(
        new AnalysisException(
            function.sqlName() + ": " + message,
            Option.empty(),
            Option.empty(),
            Option.empty(),
            // PySpark fails on an error that has a place in the query and no class.
            Option.apply("DATATYPE_MISMATCH.TYPE_CHECK_FAILURE_WITH_HINT"),
            Shim.map(Map.of("sqlExpr", function.sqlName(), "msg", message, "hint", "")),
            new QueryContext[0]));
  }

  static String notConstant(NamedArgumentExpression option) {
    return "The option %1$s must be a constant. To name a column or an expression of columns, put it in quotes, as in %1$s => 'settle'."
        .formatted(option.key());
  }

  private LogicalPlan query(List<Expression> arguments) {
    if (arguments.isEmpty()
        || !(isTable(arguments.get(0)) || isPath(arguments.get(0)))
        || !arguments.stream().skip(1).allMatch(NamedArgumentExpression.class::isInstance)) {
      throw new IllegalArgumentException(
          "Give a table or a path first, and then each option by its name, as in %s."
              .formatted(function.example()));
    }
    Map<String, @Nullable Object> options = new LinkedHashMap<>();
    for (Expression argument : arguments.subList(1, arguments.size())) {
      NamedArgumentExpression option = (NamedArgumentExpression) argument;
      String name = option.key().toLowerCase(Locale.ROOT);
      if (options.containsKey(name)) {
        throw new IllegalArgumentException("The option %s is given twice.".formatted(name));
      }
      options.put(name, value(option.value(), notConstant(option)));
    }
    Object input = value(arguments.get(0), "The path must be a constant.");
    commonTables.requireRowsUnless(options.get("plan") != null && !options.containsKey("strict"));
    return commonTables.restored(read(input, options).queryExecution().analyzed());
  }

  private static boolean isTable(Expression argument) {
    return argument instanceof FunctionTableSubqueryArgumentExpression;
  }

  private static boolean isPath(Expression argument) {
    return !(argument instanceof NamedArgumentExpression)
        && argument.dataType() instanceof StringType;
  }

  /** Returns a DataFrame, or a constant as text. */
  private @Nullable Object value(Expression argument, String unlessConstant) {
    if (argument instanceof FunctionTableSubqueryArgumentExpression table) {
      if (FrameShim.isPartitioned(table)) {
        throw new IllegalArgumentException(
            "A table takes no PARTITION BY here. Name those columns with group_by => 'a,b'.");
      }
      return FrameShim.frame(spark, commonTables.replaced(table.plan()));
    }
    if (argument.exists(PlanExpression.class::isInstance) || !argument.references().isEmpty()) {
      throw new IllegalArgumentException(unlessConstant);
    }
    Column given = FrameShim.column(argument);
    Column text =
        argument.dataType() instanceof ArrayType
            ? array_join(given.cast("array<string>"), ",")
            : given.cast("string");
    // Only the optimiser knows the value of a constant such as current_date().
    Dataset<?> one = FrameShim.frame(spark, new OneRowRelation()).select(text.as("value"));
    if (one.queryExecution().optimizedPlan().expressions().head() instanceof Alias alias
        && alias.child() instanceof Literal constant) {
      return constant.value() == null ? null : constant.value().toString();
    }
    throw new IllegalArgumentException(unlessConstant);
  }

  private Dataset<?> read(@Nullable Object input, Map<String, @Nullable Object> options) {
    try {
      return (Dataset<?>)
          reader()
              .getMethod("query", SparkSession.class, TableFunction.class, Object.class, Map.class)
              .invoke(null, spark, function, input, options);
    } catch (InvocationTargetException e) {
      return ExceptionUtils.rethrow(e.getCause());
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException(
          "This function needs the jar bpvol-files-%s beside bpvol-spark-%1$s, in the same version. Give --jars both."
              .formatted(Shim.BUILT_FOR),
          e);
    }
  }

  /** The two jars are mostly in one class loader, which need not be this thread's. */
  private static Class<?> reader() throws ClassNotFoundException {
    try {
      return Class.forName(READER);
    } catch (ClassNotFoundException notBesideThisJar) {
      return Class.forName(READER, true, Thread.currentThread().getContextClassLoader());
    }
  }
}
