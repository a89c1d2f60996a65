/**
 * Plain UDFs, for platforms that allow no extensions. They touch none of Spark's internals, take
 * any numeric type, and give the bits of the SQL functions. A class has one arity, as {@code
 * registerJavaFunction} requires.
 */
package io.bpvol.spark.udf;
