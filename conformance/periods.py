"""Summaries by hour, day and month of simulated samples, from pandas."""

import numpy as np
import pandas as pd

from fixture import write

rng = np.random.default_rng(1)
FIGURES = ["mean", "min", "max", "sum", "count", "first", "last"]

cases = []
for zone, start, hours, every, rule in [
    ("UTC", "1969-12-30 07:13", 100, "1day", "D"),
    ("Europe/Berlin", "2024-03-29 11:00", 100, "1day", "D"),
    ("Europe/Berlin", "2024-10-25 11:00", 100, "day", "D"),
    ("Europe/Berlin", "2024-10-26 20:20", 9, "1h", "h"),
    ("Europe/Berlin", "2024-10-27 00:25", 2, "10min", "10min"),
    ("America/New_York", "2024-03-10 02:00", 9, "hourly", "h"),
    ("America/Santiago", "2024-04-05 00:00", 100, "1day", "D"),
    ("Asia/Kolkata", "2024-01-01 00:10", 9, "1h", "h"),
    ("Asia/Kathmandu", "2024-01-01 03:00", 50, "6h", "6h"),
    ("Asia/Tokyo", "2024-01-01 03:00", 1, "7min", "7min"),
    ("Asia/Tokyo", "2024-01-01 20:00", 200, "2 days", "2D"),
    ("Australia/Adelaide", "2024-03-20 00:00", 900, "1week", "W-MON"),
    ("America/St_Johns", "2023-12-31 23:00", 8000, "1month", "MS"),
    ("Pacific/Auckland", "2023-02-10 00:00", 12000, "quarter", "QS"),
    ("America/Los_Angeles", "2019-01-01 03:00", 40000, "1year", "YS"),
]:
    # Samples lie on a grid, so that some fall on boundaries. The middle third is an outage.
    grid = 60 if hours < 10 else 1800
    steps = np.unique(rng.integers(0, hours * 3600 // grid, 60)) * grid
    time = steps[(steps < hours * 1200) | (steps > hours * 2400)]
    values = np.where(rng.random(len(time)) < 0.15, np.nan, rng.integers(-50, 99, len(time)))
    index = (pd.Timestamp(start, tz="UTC") + pd.to_timedelta(time, unit="s")).tz_convert(zone)
    periods = pd.Series(values, index).resample(rule, closed="left", label="left")
    table = periods.agg(FIGURES).assign(sum=periods.sum(min_count=1))
    starts = [stamp.timestamp() for stamp in table.index]
    expected = {figure: table[figure].to_numpy() for figure in FIGURES}
    cases.append(dict(zone=zone, every=every, origin=start, time=time, values=values, starts=starts, expected=expected))
write("core", "periods", ["pandas"], cases=cases)
