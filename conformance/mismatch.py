"""The mismatch of two simulated waveforms from sxs, best over a shift in time and a turn about z."""

import numpy as np
import sxs
from fixture import write
from scipy.optimize import minimize
from sxs.waveforms.alignment import align2d
from sxs.waveforms.norms import mismatch

START, END = 30.0, 100.0
M = np.arange(-2, 3)
SIZES = np.array([1, 0.2j, 0.05, -0.2j, 1])


def waveform(time, data):
    return sxs.WaveformModes(data, time=time, time_axis=0, modes_axis=1, ell_min=2, ell_max=2, spin_weight=-2)


def chirp(time, peak, rate, turn):
    t = time[:, None] - peak
    return waveform(time, np.round(SIZES * np.exp(-((t / 18) ** 2) - 1j * M * (0.15 * t + rate * t**2 + turn)), 6))


a = chirp(np.arange(0, 131.0), 65, 6e-4, 0)
b = chirp(np.arange(5, 130.0, 1.25), 61.7, 9e-4, 0.8)
inside = a[a.index_closest_to(START) : a.index_closest_to(END) + 1]


def at(shift, phase):
    moved = b.interpolate(inside.t - shift).ndarray * np.exp(1j * M * phase)
    return {"shift": shift, "phase": phase, "mismatch": float(mismatch(inside, waveform(inside.t, moved)))}


delay, turn = align2d(b, a, START, END, n_brute_force_δϕ=24, nprocs=-1)[2].x
best = minimize(lambda x: at(*x)["mismatch"], [-delay, turn], method="Nelder-Mead", options={"xatol": 1e-7, "fatol": 1e-13})


def stored(w):
    return {"time": w.t, "re": w.ndarray.real.ravel(), "im": w.ndarray.imag.ravel()}


write(
    "modes",
    "mismatch",
    ["sxs", "scipy"],
    a=stored(a),
    b=stored(b),
    range={"start": START, "end": END},
    align2d=at(-delay, turn),
    best=at(*best.x),
)
