package io.bpvol.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.streaming.StreamingQuery;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("long")
class StreamingTest {
  @Test
  void aRestartFromTheCheckpointLosesAndRepeatsNoRow(@TempDir Path folder) throws Exception {
    for (int half = 0; half < 2; half++) {
      try (SparkSession spark = Sessions.extended().getOrCreate()) {
        Dataset<Row> quotes = QuoteTable.of(spark, 20_000, 2);
        quotes.where("id % 2 = " + half).write().mode("append").parquet(folder + "/in");
        StreamingQuery query =
            spark
                .readStream()
                .schema(quotes.schema())
                .option("maxFilesPerTrigger", 1)
                .parquet(folder + "/in")
                .selectExpr("id", "expected", "bp_vol(" + QuoteTable.ARGUMENTS + ") AS vol")
                .writeStream()
                .option("checkpointLocation", folder + "/checkpoint")
                .start(folder + "/out");
        query.processAllAvailable();
        query.stop();
        Row counts =
            spark
                .read()
                .parquet(folder + "/out")
                .selectExpr("count(*)", "count(DISTINCT id)", "count_if(vol <=> expected)")
                .head();
        long rows = 10_000L * (half + 1);
        assertThat(counts.mkString(",")).isEqualTo(rows + "," + rows + "," + rows);
      }
    }
  }
}
