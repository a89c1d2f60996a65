package example

import io.bpvol.files.BpVolFiles
import io.bpvol.spark.functions._
import org.apache.spark.sql.SparkSession

object ScalaEtl {
  def main(args: Array[String]): Unit = {
    val spark = SparkSession.builder().getOrCreate()
    import spark.implicits._
    val t = year_fraction($"as_of", $"expiry")
    val vols = spark.read.option("header", true).csv(args(0))
      .withColumn("bp_vol", bp_vol($"premium", $"forward", $"strike", t, $"type", $"annuity"))
      .withColumn("status", bp_vol_status($"premium", $"forward", $"strike", t, $"type", $"annuity"))
    vols.write.parquet(args(1))
    vols.groupBy("status").count().show()

    val found = spark.read.format("bpvol").option("discount", "annuity").load(args(0))
    found.groupBy("bp_vol_status").count().show()

    val plan = BpVolFiles.inspect(spark, args(0), java.util.Map.of("discount", "annuity"))
    val planned = BpVolFiles.invert(spark, args(0), plan, java.util.Map.of[String, String]())
    planned.groupBy("bp_vol_status").count().show()
  }
}
