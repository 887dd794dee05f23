"""Savitzky-Golay and despiked integration, from SciPy and pandas."""

import numpy as np
import pandas as pd
from scipy.integrate import cumulative_trapezoid
from scipy.signal import savgol_filter

from fixture import write

rng = np.random.default_rng(1)

cases = []
for length, window, order in [(5, 5, 2), (12, 11, 2), (60, 11, 2), (60, 21, 4), (30, 3, 0), (40, 7, 6)]:
    values = rng.normal(size=length).round(3)
    cases.append(dict(values=values, window=window, order=order, expected=savgol_filter(values, window, order)))
write("filters", "savitzky-golay", ["scipy"], cases=cases)

cases = []
for length, window in [(1, 10), (8, 10), (11, 10), (12, 10), (120, 10), (120, 7)]:
    time = np.arange(length) * 10_000
    values = (5 * np.sin(time / 2e5) + rng.normal(0, 0.1, length) + 20 * (rng.random(length) < 0.08)).round(3)
    column = pd.Series(values)
    rolling = column.rolling(window, center=True, min_periods=1)
    spread = 1.4826 * rolling.apply(lambda x: np.median(np.abs(x - np.median(x))), raw=True)
    clean = column.mask((column - rolling.median()).abs() > 3 * spread).interpolate(limit_direction="both")
    smoothed = savgol_filter(clean, 11, 2) if length > 11 else clean.to_numpy()
    integral = cumulative_trapezoid(smoothed, time / 1e6, initial=0)
    cases.append(dict(time=time, values=values, window=window, smoothed=smoothed, integral=integral))
write("integrate", "smoothed", ["scipy", "pandas"], cases=cases)
