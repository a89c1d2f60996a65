package io.bpvol.it;

import io.bpvol.Bachelier;
import io.bpvol.OptionType;
import io.bpvol.testing.Quotes;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** Seeded quotes with bad rows and NULLs, each beside the scalar solver's answer. */
final class QuoteTable {
  static final String ARGUMENTS = "price, fwd, strike, t, type, discount";
  static final int CHUNK = 5000;

  private static final StructType SCHEMA =
      StructType.fromDDL(
          "id LONG, price DOUBLE, fwd DOUBLE, strike DOUBLE, t DOUBLE, type STRING, discount DOUBLE, expected DOUBLE, status STRING");
  private static final Map<OptionType, List<String>> WORDS =
      Map.of(
          OptionType.CALL, List.of("call", "C", " Payer ", "+1", "cAp"),
          OptionType.PUT, List.of("put", "p", "RECEIVER", "-1", "Floorlet"),
          OptionType.STRADDLE,
              List.of("straddle", "Straddle", "STRADDLE", " straddle", "straddlE"));

  private QuoteTable() {}

  static Dataset<Row> of(SparkSession spark, int rows, int partitions) {
    return spark
        .range(0, rows / CHUNK, 1, partitions)
        .flatMap(
            (FlatMapFunction<Long, Row>) chunk -> chunk(chunk).iterator(), Encoders.row(SCHEMA));
  }

  private static List<Row> chunk(long number) {
    Quotes q = new Quotes(CHUNK, number);
    SplittableRandom random = new SplittableRandom(number);
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < CHUNK; i++) {
      double vol =
          Bachelier.bpVol(q.price[i], q.fwd[i], q.strike[i], q.t[i], q.type[i], q.discount[i]);
      String status =
          Bachelier.status(q.price[i], q.fwd[i], q.strike[i], q.t[i], q.type[i], q.discount[i])
              .name()
              .toLowerCase(Locale.ROOT);
      Object[] row = {
        number * CHUNK + i,
        q.price[i],
        q.fwd[i],
        q.strike[i],
        q.t[i],
        WORDS.get(q.type[i]).get(random.nextInt(5)),
        q.discount[i],
        Double.isNaN(vol) ? null : vol,
        status
      };
      int fate = i > CHUNK / 2 ? random.nextInt(100) : 99;
      if (fate < 6) {
        row[1 + fate] = null;
        row[7] = null;
        row[8] = "missing";
      } else if (fate == 6 && status.equals("ok")) {
        row[5] = List.of("0", "", "straddles", "calll", "pu").get(random.nextInt(5));
        row[7] = null;
        row[8] = "unknown_option_type";
      }
      rows.add(RowFactory.create(row));
    }
    return rows;
  }
}
