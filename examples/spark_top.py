"""Finds the densest subgraphs of a Parquet table of edges, and writes their members as Parquet.

spark-submit examples/spark_top.py EDGES MEMBERS [-k N] [--scratch FOLDER]
"""

import argparse
import logging

from pyspark.sql import SparkSession

import kdensest.spark


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("edges", help="a table whose columns src and dst are the ends")
    parser.add_argument("members", help="a new table, with the columns id, rank and density")
    parser.add_argument("-k", type=int, default=10, help="how many subgraphs to find")
    parser.add_argument("--scratch", help="a folder that every executor can write")
    arguments = parser.parse_args()
    logging.basicConfig()
    logging.getLogger("kdensest.spark").setLevel(logging.INFO)

    spark = SparkSession.builder.appName("kdensest").getOrCreate()
    edges = spark.read.parquet(arguments.edges)
    result = kdensest.spark.top(edges, arguments.k, scratch=arguments.scratch)
    result.members().write.parquet(arguments.members)
    print(result)


if __name__ == "__main__":
    main()
