package io.bpvol.files.internal.query;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.concat;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.when;

import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.TextCells;
import io.bpvol.files.internal.checks.Summary;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.query.ContractLookup.Term;
import io.bpvol.files.internal.table.Table;
import io.bpvol.internal.listed.Notation;
import io.bpvol.spark.internal.columns.Calls;
import java.io.Serializable;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.DataTypes;

/** The columns of each row's listed contract, and the statuses that follow from them. */
public final class ListedColumns {
  private static final String ALL = "_contract";

  /** Beyond this factor from the usual price, another power of ten would bring a strike nearer. */
  private static final double MAX_STRIKE_RATIO = Math.sqrt(10);

  private ListedColumns() {}

  /**
   * Has a reader compute the terms. Each is a column of its own, so a shuffle takes only those in
   * use.
   */
  static void read(CellReader cells, Column terms) {
    cells.nextStage();
    cells.read(ALL, terms);
    cells.nextStage();
    Stream.of(Term.values()).forEach(term -> cells.read(name(term), whileReading(term)));
  }

  /** Returns a term for a column that the same reader computes. */
  static Column whileReading(Term term) {
    return col(ALL).getField(term.fieldName());
  }

  static Column of(Term term) {
    return col(name(term));
  }

  /** Returns a strike in its future's unit; NULL unless the row is a known option. */
  static Column strike(CellReader cells, Column written) {
    cells.nextStage();
    return cells.read(
        "_decimal_strike",
        Calls.pure(
            new Strikes(),
            "of",
            DataTypes.DoubleType,
            written.cast("double"),
            of(Term.STRIKE_SCALE),
            of(Term.STRIKE_STEP)));
  }

  /** Generated code calls this. */
  public record Strikes() implements Serializable {
    public double of(double written, double scale, double step) {
      return Notation.strike(written, scale, step);
    }
  }

  /** Returns NULL for a row that is a known option, or whose cells may have shifted. */
  static Column reasonBeforeReading() {
    return when(col(Table.ROW_ERROR).isNotNull(), lit(null))
        .when(of(Term.IS_FUTURE), Summary.FUTURE)
        .when(of(Term.FAMILY).isNull(), Summary.UNKNOWN_CONTRACT);
  }

  /** Returns NULL for a known option whose price and strike can be used. */
  static Column reason(Plan plan, QuoteColumns quote) {
    int price = plan.indexOf(Role.PRICE);
    Column isCabinet =
        price < 0
            ? lit(false)
            : when(quote.price().isNull(), TextCells.CABINET.of(Table.column(price)).isNotNull());
    return when(isCabinet, Summary.CABINET)
        .when(mayBeInAnotherScale(plan, quote), Summary.IMPLAUSIBLE);
  }

  /** Returns NULL, or what the user must fix. */
  static Column detail(Plan plan, QuoteColumns quote) {
    return when(reasonBeforeReading().equalTo(Summary.UNKNOWN_CONTRACT), of(Term.SYMBOL))
        .when(
            mayBeInAnotherScale(plan, quote),
            concat(
                lit("The strikes of "),
                of(Term.FAMILY),
                lit(
                    " may be in another scale than was assumed. Add that family to --strike-scale.")));
  }

  private static Column mayBeInAnotherScale(Plan plan, QuoteColumns quote) {
    Column ratio = quote.strike().divide(of(Term.LEVEL_TO_CHECK));
    return plan.indexOf(Role.STRIKE) < 0
        ? lit(false)
        : coalesce(not(ratio.between(1 / MAX_STRIKE_RATIO, MAX_STRIKE_RATIO)), lit(false));
  }

  private static String name(Term term) {
    return ALL + "_" + term.fieldName();
  }
}
