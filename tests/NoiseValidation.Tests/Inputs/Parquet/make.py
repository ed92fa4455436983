"""Writes the arrow-*.parquet files with pyarrow: 300 made-up events, in small pages of both versions."""
import pyarrow as pa
import pyarrow.parquet as pq

rows = range(300)
# Every third row of the first hundred, and then a long run of each value. Every seventh has none.
overload = [None if row % 7 == 6 else (row % 3 == 0 if row < 100 else row < 200) for row in rows]
for version, codec, encoding, unit, per_second in [
    ("1.0", "gzip", "RLE", "s", 1),
    ("1.0", "none", "PLAIN", "ms", 10**3),
    ("2.0", "snappy", "RLE", "us", 10**6),
    ("2.0", "zstd", "RLE", "ns", 10**9),
]:
    table = pa.table({
        "station": ["A" for _ in rows],
        "time": pa.array([1748865600 + 100 * row for row in rows], pa.timestamp("s", "UTC")),
        "sel_db": [80 for _ in rows],
        "duration": pa.array([30 * per_second for _ in rows], pa.duration(unit)),
        "overload": overload,
    })
    pq.write_table(
        table, f"arrow-{unit}.parquet", data_page_version=version, compression=codec,
        use_dictionary=["station", "sel_db", "duration"], column_encoding={"overload": encoding, "time": "DELTA_BINARY_PACKED"},
        data_page_size=8, write_batch_size=128,
    )
