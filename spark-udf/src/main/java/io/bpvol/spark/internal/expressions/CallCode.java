package io.bpvol.spark.internal.expressions;

import io.bpvol.OptionType;
import io.bpvol.Solver;
import io.bpvol.spark.internal.catalog.Kind;
import io.bpvol.spark.internal.kernels.Kernels;
import io.bpvol.spark.internal.version.Shim;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.codegen.Block;
import org.apache.spark.sql.catalyst.expressions.codegen.CodeBlock;
import org.apache.spark.sql.catalyst.expressions.codegen.CodeGenerator;
import org.apache.spark.sql.catalyst.expressions.codegen.CodegenContext;
import org.apache.spark.sql.catalyst.expressions.codegen.ExprCode;
import org.apache.spark.sql.types.DoubleType;

/** Writes the Java for a {@link ScalarCall}. No text of the user's enters it. */
final class CallCode {
  private static final String TEMPLATE =
      """
      boolean %1$s = %3$s;
      %4$s %2$s = %5$s;
      if (!%1$s) {
        %2$s = %6$s;
        %1$s = %7$s;
        %8$s
      }
      %9$s
      """;

  private CallCode() {}

  static ExprCode generate(ScalarCall call, CodegenContext context, ExprCode result) {
    Block code = block("");
    List<String> nulls = new ArrayList<>();
    List<String> values = new ArrayList<>();
    List<String> converted = new ArrayList<>();
    for (int i = 0; i < call.arguments().size(); i++) {
      Expression argument = call.arguments().get(i);
      ExprCode evaluated = argument.genCode(context);
      code = code.$plus(evaluated.code());
      nulls.add(evaluated.isNull().code());
      values.add(evaluated.value().code());
      converted.add(convert(call.function().kind(i), argument, evaluated.value().code(), context));
    }
    String isNull = result.isNull().code();
    String value = result.value().code();
    String kernels = Kernels.class.getName();
    String java =
        TEMPLATE.formatted(
            isNull,
            value,
            String.join(" || ", nulls),
            CodeGenerator.javaType(call.dataType()),
            call.nullable()
                ? CodeGenerator.defaultValue(call.dataType(), false)
                : kernels + ".MISSING",
            kernels + "." + call.function().sqlName() + "(" + String.join(", ", converted) + ")",
            call.dataType() instanceof DoubleType
                ? "Double.isNaN(" + value + ")"
                : value + " == null",
            call.canFail()
                ? "if (%s) %s.fail(new Object[] {%s});"
                    .formatted(
                        isNull,
                        reference(call, ScalarCall.class, context),
                        String.join(", ", values))
                : "",
            call.nullable() ? "" : isNull + " = false;");
    return new ExprCode(code.$plus(block(java)), result.isNull(), result.value());
  }

  private static String convert(
      Kind kind, Expression argument, String value, CodegenContext context) {
    if (kind.javaType == double.class) {
      return value;
    }
    if (argument instanceof Literal literal) {
      Object constant = literal.value() == null ? null : kind.convert(literal.value());
      // Static fields are constants to the JIT; entries of the references array are not.
      if (constant instanceof OptionType type) {
        return OptionType.class.getName() + "." + type.name();
      }
      if (Solver.FAST.equals(constant)) {
        return Solver.class.getName() + ".FAST";
      }
      return constant == null
          ? "(" + kind.javaType.getName() + ") null"
          : reference(constant, kind.javaType, context);
    }
    String kinds = Kind.class.getName();
    return kind == Kind.OPTION_TYPE
        ? "%s.optionType(%s)".formatted(kinds, value)
        : "(%s) %s.%s.convert(%s)".formatted(kind.javaType.getName(), kinds, kind.name(), value);
  }

  private static String reference(Object value, Class<?> type, CodegenContext context) {
    // Solvers are not serializable, and references travel to the executors.
    if (value instanceof Solver solver) {
      String name = context.addReferenceObj("solver", solver.toString(), "String");
      return context.addMutableState(
          type.getName(),
          "solver",
          field -> "%s = %s.named(%s);".formatted(field, type.getName(), name),
          false,
          true);
    }
    return context.addReferenceObj("constant", value, type.getName());
  }

  private static Block block(String java) {
    return new CodeBlock(Shim.seq(List.of(java)), Shim.seq(List.of()));
  }
}
