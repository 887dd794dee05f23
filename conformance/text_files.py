"""Compares @kymo/io-text with pandas on a folder of loggers' files, and has pandas read its CSV.

Usage, after `pnpm build`: python conformance/text_files.py DATA_FOLDER
"""

import gzip
import io
import json
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd

READER = (Path(__file__).resolve().parent.parent / "packages/io-text/dist/index.js").as_uri()
DUMP = """
import { readFileSync } from "node:fs";
import { parseText, writeCsv } from "%s";
const log = parseText(readFileSync(0));
const channels = log.channels.map(({ id, origin = 0n, time, values }) => (
  { id, origin: String(origin), time: [...time], values: [...values].map(String) }
));
const csv = Buffer.concat([...writeCsv(log)]).toString();
console.log(JSON.stringify({ format: log.format, channels, csv }));
"""


def table(data, **options):
    """An empty cell is None, to tell it from a written NAN."""
    frame = pd.read_csv(io.BytesIO(data), dtype=str, keep_default_na=False, **options)
    return frame.where(frame != "")


def line_of(data, start):
    return max(k for k, line in enumerate(data.splitlines()) if line.startswith(start))


def wide(frame, time):
    return [(time[frame[c].notna().to_numpy()], frame[c].dropna()) for c in frame.columns]


def long(frame, time, name, value):
    return [(rows[time].astype(float), rows[value]) for _, rows in frame.groupby(name, sort=False)]


def read(kind, data):
    """Each channel's times (floats, or integer nanoseconds since 1970) and values."""
    if kind == "per":
        return long(table(data, header=None, skiprows=line_of(data, b"Value") + 1), 0, 1, 2)
    if kind == "obd-long":
        return long(table(data, sep=";"), "SECONDS", "PID", "VALUE")
    if kind == "toa5":
        frame = table(data, header=None, skiprows=4)
        time = pd.to_datetime(frame.pop(0), format="ISO8601").dt.as_unit("ns").astype("int64")
    elif kind == "racechrono-csv":
        frame = table(data, header=None, skiprows=line_of(data, b"timestamp") + 3)
        time = (frame.pop(0).astype(float) * 1000).round().astype("int64") * 10**6
    elif kind == "vbo":
        frame = table(data, header=None, sep=r"\s+", skiprows=line_of(data, b"[data]") + 1)
        stamps = data.split()[3].decode() + " " + frame.pop(1)
        time = pd.to_datetime(stamps, format="%d/%m/%Y %H%M%S.%f").dt.as_unit("ns").astype("int64")
    else:
        plain = kind == "nr"
        skip = 0 if plain else line_of(data, b'"Time"') + 2
        frame = table(data, header=None, sep=r"\s+" if plain else ",", skiprows=skip)
        time = frame.pop(0).astype(float)
    return wide(frame, time.to_numpy())


def floats(cells):
    return np.array([float(cell) for cell in cells])


def check(kind, path):
    data = gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()
    command = ["node", "--input-type=module", "-e", DUMP % READER]
    log = json.loads(subprocess.run(command, input=data, stdout=subprocess.PIPE, check=True).stdout)
    channels = [channel for channel in log["channels"] if channel["time"]]
    expected = [pair for pair in read(kind, data) if len(pair[1])]
    for channel, (time, values) in zip(channels, expected, strict=True):
        actual = np.array(channel["time"], dtype=float)
        if np.asarray(time).dtype.kind == "i":
            whole = np.floor(actual)
            parts = np.round((actual - whole) * 1e9).astype("int64")
            actual = int(channel["origin"]) + whole.astype("int64") * 10**9 + parts
        np.testing.assert_array_equal(actual, np.asarray(time), strict=True)
        np.testing.assert_array_equal(floats(channel["values"]), floats(values), strict=True)

    written = pd.read_csv(io.BytesIO(log["csv"].encode()), low_memory=False)
    cells = written["value"] if "channel" in written else written.iloc[:, 1:].melt()["value"]
    all_values = np.concatenate([floats(values) for _, values in expected])
    np.testing.assert_array_equal(cells.dropna(), all_values[~np.isnan(all_values)])
    print(f"equal: {path.name} ({log['format']}, {len(channels)} channels, {len(all_values)} samples)")


for kind in ["per", "aim-csv", "motec-csv", "racechrono-csv", "vbo", "obd-long", "toa5", "nr"]:
    paths = sorted(path for path in (Path(sys.argv[1]) / kind).rglob("*") if path.is_file())
    assert paths, f"no files in {kind}"
    for path in paths:
        check(kind, path)
