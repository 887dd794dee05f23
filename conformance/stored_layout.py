"""Checks that pyarrow, polars and DuckDB read what kymo writes. Run `pnpm build` first."""

import os
import re
import subprocess
import tempfile
from pathlib import Path

import duckdb
import numpy as np
import polars as pl
import pyarrow as pa
import pyarrow.feather as feather
import pyarrow.parquet as pq

ROOT = Path(__file__).resolve().parent.parent
ROWS = 300_000
WRITE = """
import { writeFileSync as save } from "node:fs";
import { Log, Series } from "ROOT/packages/core/dist/index.js";
import { writeArrow } from "ROOT/packages/io-arrow/dist/index.js";
import { writeParquet } from "ROOT/packages/io-parquet/dist/index.js";
const time = Float64Array.from({ length: ROWS }, (_, i) => 9 * i);
// The early values repeat, as a sensor's do, so Parquet stores them by dictionary.
const values = time.map((_, i) => [-0, NaN, Infinity][i] ?? (i < 150_000 ? (i % 3000) * (i % 50 < 20) : i) / 7);
const speed = new Series(time, values, { name: "speed", unit: "m/s", timescale: "ms" });
const gear = new Series([0.5], [3], { name: "gear" });
const logs = { wide: speed, run: new Log([speed, gear]), empty: new Log([]) };
for (const [name, log] of Object.entries(logs)) {
  save(`${name}.arrow`, writeArrow(log));
  save(`${name}.arrows`, writeArrow(log, { format: "stream" }));
  save(`${name}.parquet`, await writeParquet(log));
  save(`logs/${name}.parquet`, await writeParquet(log, { layout: "long" }));
  for (const compression of ["gzip", "zstd", "none"]) {
    save(`${name}.${compression}.parquet`, await writeParquet(log, { compression }));
  }
}
""".replace("ROOT", ROOT.as_uri()).replace("ROWS", str(ROWS))

READERS = {
    ".arrow": [
        feather.read_table,
        lambda path: pa.ipc.open_stream(Path(path).read_bytes()[8:]).read_all(),
        lambda path: pl.read_ipc(path).to_arrow(),
    ],
    ".arrows": [
        lambda path: pa.ipc.open_stream(path).read_all(),
        lambda path: pl.read_ipc_stream(path).to_arrow(),
    ],
    ".parquet": [
        pq.read_table,
        lambda path: pl.read_parquet(path).to_arrow(),
        lambda path: duckdb.read_parquet(path).to_arrow_table(),
    ],
}

rows = np.arange(ROWS)
time, values = 9.0 * rows, np.where(rows < 150_000, (rows % 3000) * (rows % 50 < 20), rows) / 7
values[:3] = [-0.0, np.nan, np.inf]
EXPECTED = {
    "wide": {"time_ms": time, "speed": values},
    "run": {"time": np.append(time / 1000, 0.5), "value": np.append(values, 3)},
    "empty": {"time": np.array([])},
}

with tempfile.TemporaryDirectory() as folder:
    os.chdir(folder)
    os.mkdir("logs")
    subprocess.run(["node", "--input-type=module", "-e", WRITE], check=True)
    for path in sorted(Path().glob("*.*")):
        stem = path.name.split(".")[0]
        for read in READERS[path.suffix]:
            table = read(str(path))
            table.validate(full=True)
            for name, expected in EXPECTED[stem].items():
                assert table[name].to_numpy().tobytes() == expected.tobytes(), (path, name)
            if stem == "run":
                assert table["channel"].to_pylist() == ["speed"] * ROWS + ["gear"], path
        print(path, "is read bit for bit")
    page = (ROOT / "docs" / "stored-layout.md").read_text()
    imports, *queries = re.search(r"```python\n(.*?)```", page, re.S)[1].splitlines()
    exec(imports)
    for query in filter(None, queries):
        print(query, str(eval(query))[:400], sep="\n")
