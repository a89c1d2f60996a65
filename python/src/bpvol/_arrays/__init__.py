"""The SQL functions for numbers, numpy, pandas and Polars, in this process and without Spark."""
