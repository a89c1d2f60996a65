package io.bpvol.spark.internal.expressions;

import io.bpvol.internal.conventions.WallClock;
import io.bpvol.spark.internal.catalog.Kind;
import io.bpvol.spark.internal.catalog.SqlFunction;
import io.bpvol.spark.internal.kernels.Texts;
import io.bpvol.spark.internal.session.Settings;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.internal.SQLConf;

/**
 * What a call takes from the session when it is analysed.
 *
 * @param zone the session's, or UTC where no argument needs it
 * @param mostRows in one group of an aggregate
 */
record CallSettings(boolean failOnInvalid, String zone, int mostRows) implements Serializable {
  private static final String UTC = "UTC";

  static CallSettings current(SqlFunction function, List<Expression> arguments) {
    boolean needsZone =
        IntStream.range(0, arguments.size())
            .anyMatch(i -> function.kind(i).needsZone(arguments.get(i).dataType()));
    boolean isAggregate = function.aggregate != null;
    SQLConf conf = Settings.ofActiveSession();
    return new CallSettings(
        !isAggregate && Settings.FAIL_ON_INVALID.isOn(conf),
        // A view keeps the zone in which it was made, as Spark's casts do.
        needsZone ? SQLConf.get().sessionLocalTimeZone() : UTC,
        isAggregate ? Settings.MAX_ROWS.count(conf) : 0);
  }

  String zoneOf(Kind kind, Expression argument) {
    return kind.needsZone(argument.dataType()) ? zone : UTC;
  }

  /** For each argument. */
  WallClock[] clocks(SqlFunction function, List<Expression> arguments) {
    return IntStream.range(0, arguments.size())
        .mapToObj(i -> Texts.clock(zoneOf(function.kind(i), arguments.get(i))))
        .toArray(WallClock[]::new);
  }
}
