package io.bpvol.files.internal.query;

import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.spark.internal.version.FrameShim;
import java.util.function.BiFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.catalyst.analysis.UnresolvedAttribute;
import org.apache.spark.sql.catalyst.analysis.UnresolvedFunction;
import org.apache.spark.sql.catalyst.expressions.BinaryArithmetic;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.UnaryMinus;
import org.apache.spark.sql.catalyst.parser.CatalystSqlParser;

/** A SQL expression after a flag, with each column that it names read as its place there needs. */
record FlagExpression(Role role, String sql, Plan plan, BiFunction<Integer, Use, Column> reader) {
  /** What an expression does with a column. */
  enum Use {
    NUMBER,
    DATE,
    TEXT,
    ANY
  }

  Column parse() {
    Expression parsed;
    try {
      parsed = new CatalystSqlParser().parseExpression(sql);
    } catch (Exception notSql) {
      throw new UserError(
          "%s is '%s', which is neither a column nor a SQL expression. %s",
          role.flag(), plan.text(role), plan.lookup().describe());
    }
    return FrameShim.column(resolve(parsed, Use.ANY));
  }

  private Expression resolve(Expression expression, Use use) {
    if (expression instanceof UnresolvedAttribute attribute) {
      int column = plan.lookup().require(role.setting(), attribute.nameParts().mkString("."));
      return FrameShim.expression(reader.apply(column, use));
    }
    return expression.mapChildren(child -> resolve(child, useBy(expression)));
  }

  private static Use useBy(Expression parent) {
    if (parent instanceof BinaryArithmetic || parent instanceof UnaryMinus) {
      return Use.NUMBER;
    }
    String function =
        parent instanceof UnresolvedFunction call ? Names.folded(call.nameParts().last()) : "";
    if (function.matches("year_fraction|datediff|date_diff")) {
      return Use.DATE;
    }
    return function.matches(
            "parse_ticks|(try_)?to_(date|timestamp|number)|regexp_.*|replace|concat|substr(ing)?|left|right|split.*")
        ? Use.TEXT
        : Use.ANY;
  }
}
