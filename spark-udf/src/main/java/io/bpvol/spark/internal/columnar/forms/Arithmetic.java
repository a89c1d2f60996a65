package io.bpvol.spark.internal.columnar.forms;

import org.apache.spark.sql.catalyst.expressions.Add;
import org.apache.spark.sql.catalyst.expressions.Divide;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Multiply;
import org.apache.spark.sql.catalyst.expressions.Subtract;
import org.apache.spark.sql.catalyst.expressions.UnaryMinus;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;

/** One operation on doubles. NaN passes through each, as NULL does. */
final class Arithmetic implements Form.Numbers {
  enum Operation {
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    NEGATE;

    static @Nullable Operation of(Expression expression) {
      if (expression instanceof Add) {
        return ADD;
      } else if (expression instanceof Subtract) {
        return SUBTRACT;
      } else if (expression instanceof Multiply) {
        return MULTIPLY;
      } else if (expression instanceof Divide) {
        return DIVIDE;
      }
      return expression instanceof UnaryMinus ? NEGATE : null;
    }
  }

  private final Operation operation;
  private final Form.Numbers left;
  private final Form.Numbers right;
  private double[] values = new double[0];
  private double[] rights = values;

  Arithmetic(Operation operation, Form.Numbers left, Form.Numbers right) {
    this.operation = operation;
    this.left = left;
    this.right = right;
  }

  @Override
  public double[] read(ColumnarBatch batch) {
    int rows = batch.numRows();
    values = values.length < rows ? new double[rows] : values;
    double[] lefts = left.read(batch);
    rights = operation == Operation.NEGATE ? lefts : right.read(batch);
    switch (operation) {
      case ADD -> add(lefts, rights, values, rows);
      case SUBTRACT -> subtract(lefts, rights, values, rows);
      case MULTIPLY -> multiply(lefts, rights, values, rows);
      case DIVIDE -> divide(lefts, rights, values, rows);
      case NEGATE -> negate(lefts, values, rows);
    }
    return values;
  }

  @Override
  public boolean isNull(int row) {
    return left.isNull(row)
        || (operation != Operation.NEGATE && right.isNull(row))
        || (operation == Operation.DIVIDE && rights[row] == 0);
  }

  private static void add(double[] a, double[] b, double[] out, int rows) {
    for (int i = 0; i < rows; i++) {
      out[i] = a[i] + b[i];
    }
  }

  private static void subtract(double[] a, double[] b, double[] out, int rows) {
    for (int i = 0; i < rows; i++) {
      out[i] = a[i] - b[i];
    }
  }

  private static void multiply(double[] a, double[] b, double[] out, int rows) {
    for (int i = 0; i < rows; i++) {
      out[i] = a[i] * b[i];
    }
  }

  private static void divide(double[] a, double[] b, double[] out, int rows) {
    for (int i = 0; i < rows; i++) {
      out[i] = a[i] / b[i];
    }
    // Apart, so that the first loop becomes vector code. Spark has no quotient by zero.
    for (int i = 0; i < rows; i++) {
      if (b[i] == 0) {
        out[i] = Double.NaN;
      }
    }
  }

  private static void negate(double[] a, double[] out, int rows) {
    for (int i = 0; i < rows; i++) {
      out[i] = -a[i];
    }
  }
}
