package io.bpvol.spark.internal.session;

import io.bpvol.spark.internal.catalog.Manual;
import io.bpvol.spark.internal.catalog.SqlFunction;
import io.bpvol.spark.internal.columnar.ColumnarRules;
import io.bpvol.spark.internal.expressions.CallBuilder;
import io.bpvol.spark.internal.version.MissingInternal;
import io.bpvol.spark.internal.version.Shim;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.catalyst.FunctionIdentifier;
import org.apache.spark.sql.catalyst.analysis.FunctionRegistry;
import org.jspecify.annotations.Nullable;
import scala.Tuple3;

/** Hands the list of functions to Spark. */
public final class Registration {
  private Registration() {}

  public static void inject(SparkSessionExtensions extensions) {
    for (SqlFunction function : SqlFunction.values()) {
      CallBuilder builder = new CallBuilder(function);
      extensions.injectFunction(
          new Tuple3<>(
              new FunctionIdentifier(function.sqlName()), Manual.of(function), builder::call));
    }
    try {
      ColumnarRules.inject(extensions);
    } catch (LinkageError e) {
      MissingInternal.warn(e);
    }
  }

  public static void register(SparkSession spark) {
    if (isConnectClient(spark)) {
      throw new IllegalStateException(
          "A Spark Connect client cannot register functions. Start the server with the bpvol jar and spark.sql.extensions=io.bpvol.spark.BpVolExtensions.");
    }
    FunctionRegistry registry = spark.sessionState().functionRegistry();
    Map<String, FunctionIdentifier> known = identifiers(registry);
    List<SqlFunction> lacking =
        Stream.of(SqlFunction.values())
            .filter(function -> !isOurs(registry, known.get(function.sqlName())))
            .toList();
    if (!lacking.isEmpty()) {
      add(lacking, registry);
    }
  }

  private static void add(List<SqlFunction> functions, FunctionRegistry registry) {
    // Only this call knows how the running Spark qualifies a name, but it takes no manual.
    for (SqlFunction function : functions) {
      registry.createOrReplaceTempFunction(
          function.sqlName(), new CallBuilder(function)::call, "java_udf");
    }
    Map<String, FunctionIdentifier> qualified = identifiers(registry);
    for (SqlFunction function : functions) {
      registry.registerFunction(
          qualified.get(function.sqlName()), Manual.of(function), new CallBuilder(function)::call);
    }
  }

  public static void registerOnActiveSession() {
    var active =
        SparkSession.getActiveSession().isDefined()
            ? SparkSession.getActiveSession()
            : SparkSession.getDefaultSession();
    if (active.isDefined() && !isConnectClient(active.get())) {
      register(active.get());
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

  private static Map<String, FunctionIdentifier> identifiers(FunctionRegistry registry) {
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
