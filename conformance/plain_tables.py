"""Checks that pandas, polars and LibreOffice read what `kymo convert --plain` writes.

    .venv/bin/python conformance/plain_tables.py [LOG...]

Each log, and a simulated one with awkward names, is saved in the stored long layout, which pandas
pivots into the table that the plain files must equal. KYMO is the command to run (default: the built
one). The spreadsheet is checked only if `soffice` is installed.
"""

import json
import os
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import polars as pl
import pyarrow.parquet as pq

from fixture import ROOT

KYMO = shlex.split(os.environ.get("KYMO", f"node {ROOT}/apps/cli/dist/main.js"))
SHEET_ROWS = 200
SIMULATED = """timestamp,channel,value,unit
2024-03-01T00:00:00Z,time,1,s
2024-03-01T00:00:00Z,=1+1,2,
2024-03-01T00:00:00Z,mode,=2+2,
2024-03-01T00:00:00.1Z,"a, b",0.1,°C
2024-03-01T00:00:00.1Z,"a, b",0.2,°C
2024-03-01T00:00:00.3Z,mode,dry,
2024-03-01T00:00:00.3Z,time,NaN,s
2024-03-01T00:00:01Z,lost,NaN,
"""


def convert(*args):
    subprocess.run([*KYMO, "convert", *map(str, args)], check=True, capture_output=True)


def pivot(path):
    """The stored long table as a wide one, with its times in microseconds, and its channels."""
    channels = json.loads(pq.read_metadata(path).metadata[b"kymo"])["channels"]
    long = pd.read_parquet(path)
    origin = next((int(c["origin"]) for c in channels if "origin" in c), None)
    long["us"] = (long.time * 1e6 + (origin or 0) % 1000 / 1000).round().astype("int64")
    long["us"] += (origin or 0) // 1000
    long["repeat"] = long.groupby(["channel", "us"]).cumcount()
    wide = long.pivot(index=["us", "repeat"], columns="channel", values="value").sort_index()
    return wide.reindex(columns=[c["key"] for c in channels]), channels, origin is not None


def compare(table, wide, channels, is_dated, is_csv):
    assert table.shape == (len(wide), len(channels) + 1), (table.shape, wide.shape)
    time = table.iloc[:, 0]
    assert pd.api.types.is_datetime64_any_dtype(time) == is_dated, time.dtype
    us = time.dt.as_unit("us").astype("int64") if is_dated else (time * 1e6).round()
    assert np.abs(us.to_numpy() - wide.index.get_level_values("us").to_numpy()).max() <= 1
    for k, channel in enumerate(channels):
        got, want = table.iloc[:, k + 1], wide.iloc[:, k]
        if "states" not in channel:
            # The CSV parser of pandas may miss the last digits.
            np.testing.assert_allclose(got.to_numpy(float), want, rtol=1e-12 if is_csv else 0)
            continue
        texts = [None if np.isnan(code) else channel["states"][int(code)] for code in want]
        cells = [None if pd.isna(cell) else cell for cell in got]
        if is_csv:
            cells = [cell and cell.removeprefix("'") for cell in cells]
            texts = [text or None for text in texts]
        assert cells == texts, channel["name"]


def check_spreadsheet(csv, table, is_dated):
    head = csv.with_name("head.csv")
    head.write_bytes(b"".join(csv.read_bytes().splitlines(True)[: SHEET_ROWS + 1]))
    profile = f"-env:UserInstallation={(csv.parent / 'office').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", csv.parent, head]
    if not head.read_bytes().isascii():
        command.insert(2, "--infilter=CSV:44,34,76")
    subprocess.run(command, check=True, capture_output=True)
    header, *rows = openpyxl.load_workbook(head.with_suffix(".xlsx")).active.iter_rows()
    assert [cell.value for cell in header] == list(table.columns)
    assert not any(cell.data_type == "f" for row in [header, *rows] for cell in row)
    for (cell, *_), time in zip(rows, table.iloc[:, 0]):
        assert cell.is_date == is_dated, cell.value
        assert abs(cell.value - time) <= (pd.Timedelta("1ms") if is_dated else 1e-9)


def check(log, folder):
    convert(log, folder / "long.parquet", "--output-layout", "long")
    wide, channels, is_dated = pivot(folder / "long.parquet")
    csv, parquet, arrow = (folder / f"plain.{end}" for end in ["csv", "parquet", "arrow"])
    for path in [csv, parquet, arrow]:
        convert(log, path, "--plain")
    texts = {k + 1: str for k, channel in enumerate(channels) if "states" in channel}
    from_csv = pd.read_csv(
        csv,
        parse_dates=["time"] if is_dated else False,
        dtype=texts,
        keep_default_na=False,
        na_values=[""],
    )
    compare(from_csv, wide, channels, is_dated, True)
    polars_csv = pl.read_csv(csv, try_parse_dates=True, infer_schema_length=None)
    assert polars_csv.shape == from_csv.shape and polars_csv.dtypes[0].is_temporal() == is_dated
    for table in [pd.read_parquet(parquet), pd.read_feather(arrow)]:
        compare(table, wide, channels, is_dated, False)
    for table in [pl.read_parquet(parquet), pl.read_ipc(arrow)]:
        assert list(table.null_count().row(0))[1:] == list(wide.isna().sum())
        compare(table.to_pandas(), wide, channels, is_dated, False)
    units = list(pd.read_parquet(parquet).attrs["units"].values())
    assert units == ["s"] * (not is_dated) + [c["unit"] for c in channels if c.get("unit")]
    if shutil.which("soffice"):
        check_spreadsheet(csv, from_csv, is_dated)
    print(f"{Path(log).name}: {from_csv.shape[0]} rows of {from_csv.shape[1]} columns agree")


with tempfile.TemporaryDirectory() as name:
    simulated = Path(name) / "simulated.csv"
    simulated.write_text(SIMULATED, encoding="utf-8")
    for log in [simulated, *sys.argv[1:]]:
        check(log, Path(name))
