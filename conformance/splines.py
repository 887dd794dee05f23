"""Cubic splines, PCHIP and finite differences, from SciPy and NumPy."""

import numpy as np
from scipy.interpolate import CubicSpline, PchipInterpolator

from fixture import write

rng = np.random.default_rng(2)


def orders(curve, at):
    return {n: (curve.antiderivative(-n) if n < 0 else curve.derivative(n))(at) for n in range(-3, 4)}


cases = []
for length, spread in [(2, 1), (3, 1), (4, 1), (5, 1), (25, 1), (25, 3)]:
    time = np.cumsum(10 ** rng.uniform(-spread, 0, length)).round(5) - 1
    values = rng.normal(size=length).round(1)
    at = np.sort([*rng.uniform(time[0] - 0.1, time[-1] + 0.1, 9).round(4), time[0], time[1], time[-1]])
    cubic, pchip = (orders(kind(time, values), at) for kind in (CubicSpline, PchipInterpolator))
    cases.append(dict(time=time, values=values, at=at, cubic=cubic, pchip=pchip))

# The test rebuilds this input from the same formula.
index = np.arange(200_000)
time = index / 100 + 0.004 * np.sin(index)
at = np.linspace(0.5, 1999, 12).round(3)
large = dict(at=at, cubic=orders(CubicSpline(time, np.sin(3 * time) + time / 1000), at))
write("interpolate", "splines", ["scipy"], cases=cases, large=large)

time, values = cases[4]["time"], cases[4]["values"]
write(
    "integrate",
    "derivatives",
    ["scipy", "numpy"],
    time=time,
    values=values,
    spline=orders(CubicSpline(time, values), time),
    gradient=np.gradient(values, time),
)
