package io.bpvol.files.internal.roles;

import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.messages.UserError;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.analysis.UnresolvedAttribute;
import org.apache.spark.sql.catalyst.analysis.UnresolvedFunction;
import org.apache.spark.sql.catalyst.expressions.BinaryArithmetic;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.UnaryMinus;
import org.apache.spark.sql.catalyst.parser.ParseException;
import org.apache.spark.sql.classic.ExpressionUtils;

/** A SQL expression after a flag, with each column that it names read as its place there needs. */
record FlagExpression(Role role, Mapping mapping, Reader reader) {
  /** What an expression does with a column. */
  enum Use {
    NUMBER,
    MOMENT,
    TEXT,
    ANY
  }

  /** Gives the name of the internal column that holds a column's cells for a use. */
  interface Reader {
    String reference(int column, Use use) throws IOException;
  }

  Column parse(SparkSession spark) {
    try {
      return ExpressionUtils.column(
          resolve(spark.sessionState().sqlParser().parseExpression(text()), Use.ANY));
    } catch (ParseException e) {
      throw new UserError(
          "%s '%s' is neither a column nor a SQL expression. %s",
          role.flag(), text(), mapping.allColumns());
    }
  }

  private Expression resolve(Expression expression, Use use) {
    if (expression instanceof UnresolvedAttribute attribute) {
      String name = attribute.nameParts().mkString(".");
      int column = mapping.columnNamed(name);
      if (column < 0) {
        throw new UserError(
            "%s: there is no column '%s'. %s", role.flag(), name, mapping.allColumns());
      }
      try {
        return UnresolvedAttribute.quoted(reader.reference(column, use));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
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
      return Use.MOMENT;
    }
    return function.matches(
            "parse_ticks|(try_)?to_(date|timestamp|number)|regexp_.*|replace|concat|substr(ing)?|left|right|split.*")
        ? Use.TEXT
        : Use.ANY;
  }

  private String text() {
    return Objects.requireNonNull(mapping.typed().get(role));
  }
}
