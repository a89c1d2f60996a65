package io.bpvol.spark.internal.session;

import io.bpvol.spark.internal.catalog.Manual;
import io.bpvol.spark.internal.catalog.SqlFunction;
import io.bpvol.spark.internal.columnar.ColumnarRules;
import io.bpvol.spark.internal.expressions.CallBuilder;
import io.bpvol.spark.internal.overwrite.OverwriteGuard;
import io.bpvol.spark.internal.tables.TableCall;
import io.bpvol.spark.internal.tables.TableFunction;
import io.bpvol.spark.internal.tables.TableRules;
import io.bpvol.spark.internal.version.MissingInternal;
import io.bpvol.spark.internal.version.Shim;
import io.bpvol.spark.internal.version.SparkVersion;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.catalyst.FunctionIdentifier;
import org.apache.spark.sql.catalyst.analysis.FunctionRegistry;
import org.apache.spark.sql.catalyst.analysis.FunctionRegistryBase;
import org.apache.spark.sql.catalyst.analysis.TableFunctionRegistry;
import org.jspecify.annotations.Nullable;
import scala.Tuple3;

/** Hands the list of functions to Spark. */
public final class Registration {
  private static final String ASIDE = "__bpvol_";

  private Registration() {}

  public static void inject(SparkSessionExtensions extensions) {
    for (SqlFunction function : SqlFunction.values()) {
      CallBuilder builder = new CallBuilder(function);
      extensions.injectFunction(
          new Tuple3<>(
              new FunctionIdentifier(function.sqlName()), Manual.of(function), builder::call));
    }
    for (TableFunction function : TableFunction.values()) {
      extensions.injectTableFunction(
          new Tuple3<>(
              new FunctionIdentifier(function.sqlName()),
              function.manual(),
              arguments -> TableCall.query(function, arguments)));
    }
    TableRules.inject(extensions);
    try {
      ColumnarRules.inject(extensions);
    } catch (LinkageError e) {
      MissingInternal.warn(e);
    }
    // By then the filters stand next to their scans, and show which partitions are read.
    extensions.injectPreCBORule(OverwriteGuard::new);
    FilesJar.inject(extensions);
  }

  /** Returns the names of the user's own functions that it replaced. */
  public static List<String> register(SparkSession spark) {
    SparkVersion.requireMatch();
    if (isConnectClient(spark)) {
      throw new IllegalStateException(
          "A Spark Connect client cannot register functions. Start the server with the bpvol jar and spark.sql.extensions=io.bpvol.spark.BpVolExtensions.");
    }
    FunctionRegistry registry = spark.sessionState().functionRegistry();
    Map<String, FunctionIdentifier> known = identifiers(registry);
    Map<String, SqlFunction> lacking = new LinkedHashMap<>();
    for (SqlFunction function : SqlFunction.values()) {
      if (!isOurs(registry, known.get(function.sqlName()))) {
        lacking.put(function.sqlName(), function);
      }
    }
    add(lacking, registry);
    addTableFunctions(spark.sessionState().tableFunctionRegistry());
    OverwriteGuard.install(spark);

    return lacking.keySet().stream().filter(known::containsKey).toList();
  }

  /**
   * Gives the active session the functions that it lacks, and returns the name that calls this one.
   * Where the user has a function of its name, that stays, and ours gets another.
   */
  public static String onActiveSession(String name) {
    var active =
        SparkSession.getActiveSession().isDefined()
            ? SparkSession.getActiveSession()
            : SparkSession.getDefaultSession();
    if (active.isEmpty() || isConnectClient(active.get())) {
      return name;
    }
    FunctionRegistry registry = active.get().sessionState().functionRegistry();
    Map<String, FunctionIdentifier> known = identifiers(registry);
    UnaryOperator<String> free =
        each -> known.containsKey(each) && !isOurs(registry, known.get(each)) ? ASIDE + each : each;
    Map<String, SqlFunction> lacking = new LinkedHashMap<>();
    for (SqlFunction function : SqlFunction.values()) {
      lacking.put(free.apply(function.sqlName()), function);
    }
    lacking.keySet().removeAll(known.keySet());
    add(lacking, registry);
    return free.apply(name);
  }

  private static void add(Map<String, SqlFunction> byName, FunctionRegistry registry) {
    if (byName.isEmpty()) {
      return;
    }
    // Only this call knows how the running Spark qualifies a name, but it takes no manual.
    byName.forEach(
        (name, function) ->
            registry.createOrReplaceTempFunction(
                name, new CallBuilder(function)::call, "java_udf"));
    Map<String, FunctionIdentifier> qualified = identifiers(registry);
    byName.forEach(
        (name, function) -> {
          // Else Spark would warn that we replace our own.
          registry.dropFunction(qualified.get(name));
          registry.registerFunction(
              qualified.get(name), Manual.of(function), new CallBuilder(function)::call);
        });
  }

  /** Their names are bpvol's own, so no user's function is in the way. */
  private static void addTableFunctions(TableFunctionRegistry registry) {
    for (TableFunction function : TableFunction.values()) {
      if (identifiers(registry).get(function.sqlName()) == null) {
        registry.createOrReplaceTempFunction(
            function.sqlName(), arguments -> TableCall.query(function, arguments), "java_udf");
        FunctionIdentifier qualified = identifiers(registry).get(function.sqlName());
        registry.dropFunction(qualified);
        registry.registerFunction(
            qualified, function.manual(), arguments -> TableCall.query(function, arguments));
      }
    }
  }

  private static boolean isOurs(FunctionRegistry registry, @Nullable FunctionIdentifier name) {
    return name != null
        && registry
            .lookupFunction(name)
            .exists(info -> Manual.CLASS_NAME.equals(info.getClassName()));
  }

  private static boolean isConnectClient(SparkSession spark) {
    return spark.getClass().getName().contains(".connect.");
  }

  private static Map<String, FunctionIdentifier> identifiers(FunctionRegistryBase<?> registry) {
    Map<String, FunctionIdentifier> byName = new HashMap<>();
    for (FunctionIdentifier name : Shim.list(registry.listFunction())) {
      // A user's permanent function of the same name is cached here too, under its database.
      if (name.database().isEmpty() || name.catalog().contains("system")) {
        byName.put(name.funcName(), name);
      }
    }
    return byName;
  }
}
