package io.bpvol.spark.internal.expressions;

import io.bpvol.spark.internal.catalog.Kind;
import io.bpvol.spark.internal.kernels.Kernels;
import io.bpvol.spark.internal.kernels.ReusedStruct;
import io.bpvol.spark.internal.version.Shim;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.codegen.Block;
import org.apache.spark.sql.catalyst.expressions.codegen.CodeBlock;
import org.apache.spark.sql.catalyst.expressions.codegen.CodeGenerator;
import org.apache.spark.sql.catalyst.expressions.codegen.CodegenContext;
import org.apache.spark.sql.catalyst.expressions.codegen.ExprCode;
import org.apache.spark.sql.types.DoubleType;
import org.apache.spark.sql.types.StructType;

/** Writes the Java for a {@link ScalarCall}. As in Spark, no argument after a NULL is evaluated. */
final class CallCode {
  private static final String KERNELS = Kernels.class.getName();

  private CallCode() {}

  static ExprCode generate(ScalarCall call, CodegenContext context, ExprCode result) {
    String isNull = result.isNull().code();
    String value = result.value().code();
    Block code =
        block(
            "boolean %s = %s;\n%s %s = %s;"
                .formatted(
                    isNull,
                    call.nullable(),
                    CodeGenerator.javaType(call.dataType()),
                    value,
                    call.nullable()
                        ? CodeGenerator.defaultValue(call.dataType(), false)
                        : KERNELS + ".MISSING"));
    List<String> values = new ArrayList<>();
    List<String> converted = new ArrayList<>();
    for (int i = 0; i < call.arguments().size(); i++) {
      Expression argument = call.arguments().get(i);
      Kind kind = call.function().kind(i);
      ExprCode evaluated = argument.genCode(context);
      String isAbsent = evaluated.isNull().code();
      String given = evaluated.value().code();
      String forKernel =
          new ArgumentCode(kind, argument, call.settings().zoneOf(kind, argument), context)
              .converted(given);
      Long forNull = kind.forNull();
      code = code.$plus(evaluated.code());
      if (forNull == null) {
        code = code.$plus(block("if (!(%s)) {".formatted(isAbsent)));
        values.add(given);
        converted.add(forKernel);
      } else {
        // Every argument opens a block, and all are closed together below.
        code = code.$plus(block("{"));
        values.add("(%s) ? null : (Object) %s".formatted(isAbsent, given));
        converted.add("(%s) ? 0x%xL : %s".formatted(isAbsent, forNull, forKernel));
      }
    }
    if (call.dataType() instanceof StructType struct) {
      converted.add(
          ArgumentCode.state(
              context,
              ReusedStruct.class,
              "new %s(%s)".formatted(ReusedStruct.class.getName(), struct.size())));
    }
    String java =
        "%s = %s.%s(%s);\n"
            .formatted(
                value,
                call.function().kernels().getName(),
                call.function().sqlName(),
                String.join(", ", converted));
    if (call.nullable()) {
      java +=
          (call.dataType() instanceof DoubleType
                  ? "%s = Double.isNaN(%s);\n"
                  : "%s = %s == null;\n")
              .formatted(isNull, value);
    }
    if (call.canFail()) {
      java +=
          "if (%s) %s.fail(new Object[] {%s});\n"
              .formatted(
                  isNull,
                  context.addReferenceObj("call", call, ScalarCall.class.getName()),
                  String.join(", ", values));
    }
    return new ExprCode(
        code.$plus(block(java + "}".repeat(values.size()))), result.isNull(), result.value());
  }

  static Block block(String java) {
    return new CodeBlock(Shim.seq(List.of(java)), Shim.seq(List.of()));
  }
}
