package example;

import static io.bpvol.spark.functions.bp_vol;
import static io.bpvol.spark.functions.bp_vol_status;
import static io.bpvol.spark.functions.year_fraction;
import static org.apache.spark.sql.functions.col;

import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

public class JavaEtl {
  public static void main(String[] args) {
    SparkSession spark = SparkSession.builder().getOrCreate();
    Column t = year_fraction(col("as_of"), col("expiry"));
    Column price = col("premium");
    Column fwd = col("forward");
    Column strike = col("strike");
    Dataset<Row> vols =
        spark
            .read()
            .option("header", true)
            .csv(args[0])
            .withColumn("bp_vol", bp_vol(price, fwd, strike, t, col("type"), col("annuity")))
            .withColumn(
                "status", bp_vol_status(price, fwd, strike, t, col("type"), col("annuity")));
    vols.write().parquet(args[1]);
    vols.groupBy("status").count().show();

    Dataset<Row> found = spark.read().format("bpvol").option("discount", "annuity").load(args[0]);
    found.groupBy("bp_vol_status").count().show();
  }
}
