"""The baseline: DuckDB turns a table of minutes into what `extrema read` prints. It leaves out its start-up."""

import sys
import time

import duckdb

source, result = sys.argv[1:]
connection = duckdb.connect()
started = time.perf_counter()
table = connection.read_csv(source)
columns = "station, strftime(time, '%Y-%m-%dT%H:%M:%SZ') AS time, 'temperature' AS element, temperature AS value"
table.select(columns).write_csv(result, header=True)
print(time.perf_counter() - started)
