"""Slices, reductions along time and the time of the largest norm, from sxs and NumPy.

The index expressions include every one in the slicing tests of sxs 2026.0.0, each with time on each
of four axes. A value is its own row-major position, so a slice's values say where they came from.
"""

import numpy as np
import sxs

from fixture import write

rng = np.random.default_rng(21)
NEW, PART = np.newaxis, slice(1, 4)
KEYS = [
    (NEW,), (2,), (PART,), (...,), (..., 2), (..., PART), (2, ...), (PART, ...), (1, PART), (PART, 2),
    (NEW, 3), (2, NEW, 3), (..., 3, ...),
    # The rest go beyond sxs's tests.
    (-1, ..., -1), (0, 1, ..., NEW), (NEW, 0, ..., NEW, slice(None, None, 2)), (0, 1, ..., 2, 0), (0, 0, 0, 0, 0),
]


def selector(entry):
    if isinstance(entry, slice):
        return {name: getattr(entry, name) for name in ("start", "stop", "step") if getattr(entry, name) is not None}
    return "newaxis" if entry is NEW else "..." if entry is ... else entry


def outcome(series, key):
    try:
        part = series[key[0] if len(key) == 1 else key]
    except (ValueError, IndexError):
        return None
    return dict(shape=part.shape, timeAxis=part.time_axis, time=part.time, values=part.ndarray.ravel().astype(int))


time = np.cumsum(rng.uniform(0.2, 1, 5)).round(3)
slices = []
for axis in range(4):
    shape = [4, 4, 2, 3]
    shape[axis] = len(time)
    series = sxs.TimeSeries(np.arange(np.prod(shape), dtype=float).reshape(shape), time, time_axis=axis)
    cases = [dict(selectors=[selector(entry) for entry in key], result=outcome(series, key)) for key in KEYS]
    slices.append(dict(shape=shape, timeAxis=axis, cases=cases))


def parts(array):
    return dict(re=array.real, im=array.imag) if np.iscomplexobj(array) else dict(re=array)


reductions = []
for shape, axis, is_complex in [((5,), 0, False), ((5, 2), 0, True), ((2, 5, 3), 1, False), ((3, 2, 5), 2, True)]:
    data = (rng.normal(size=shape) + (1j * rng.normal(size=shape) if is_complex else 0)).round(3)
    results = dict(sum=data.sum(axis), mean=np.trapezoid(data, time, axis=axis) / np.ptp(time), sampleMean=data.mean(axis))
    results |= dict(norm=np.linalg.norm(data, axis=axis)) | ({} if is_complex else dict(min=data.min(axis), max=data.max(axis)))
    results = {name: parts(value.ravel()) for name, value in results.items()}
    reductions.append(dict(timeAxis=axis, data=parts(data), results=results))

# A simulated chirp of five modes, after a burst that is larger than its peak.
t = np.cumsum(rng.uniform(0.5, 1.5, 48)).round(3)
envelope = 1 / np.cosh((t - 31.4) / 4) + 2 * np.exp(-((t - 3) ** 2) / 4)
modes = (envelope[:, None] * rng.uniform(0.2, 1, 5) * np.exp(0.01j * np.outer(t**2, np.arange(-2, 3)))).round(5)
h = sxs.WaveformModes(modes, time=t, time_axis=0, modes_axis=1, ell_min=2, ell_max=2, spin_weight=-2)
peak = dict(time=t, data=parts(modes), whole=h.max_norm_time(1), skipped=h.max_norm_time(), refined=h.max_norm_time(interpolate=True))

write("tensor", "selection", ["sxs", "numpy"], time=time, slices=slices, reductions=reductions, peak=peak)
