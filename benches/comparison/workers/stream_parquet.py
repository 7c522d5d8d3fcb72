"""stream_parquet.py EDGES: prints an edge list of integers as Parquet, however long it is."""

import sys

import pyarrow.csv
import pyarrow.parquet


def main() -> None:
    """Each block of text becomes a row group."""
    blocks = pyarrow.csv.open_csv(
        sys.argv[1],
        pyarrow.csv.ReadOptions(column_names=["src", "dst"], block_size=16 << 20),
        pyarrow.csv.ParseOptions(delimiter=" "),
    )
    with pyarrow.parquet.ParquetWriter(sys.stdout.buffer, blocks.schema) as writer:
        for block in blocks:
            writer.write_batch(block)


if __name__ == "__main__":
    main()
