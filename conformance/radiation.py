"""Rotated modes, and the fluxes of energy and angular momentum, from both scri and sxs."""

import numpy as np
import quaternion
import quaternionic
import scri
import sxs
from fixture import write
from sxs.waveforms import flux

random = np.random.default_rng(11)
TIME = np.array([-1.0, -0.3, 0.5, 0.9, 2.0, 2.4])
ELL_MIN, ELL_MAX = 2, 4
ROW = 3  # A constant rotor's result is stored for this row alone, to keep the file small.
CONSTANT = np.array([0.1, -0.7, 0.5, -0.5])
# The identity, both poles, a rotor next to a pole, and two ordinary ones.
ROTORS = np.array(
    [[1, 0, 0, 0], [0.6, 0, 0, 0.8], [0, 0.6, 0.8, 0], [0.8, 1e-9, 0, -0.6], [0.5, 0.5, -0.1, 0.7], [-0.2, 0.4, 0.4, 0.8]]
)


def noise():
    shape = (len(TIME), (ELL_MAX + 1) ** 2 - ELL_MIN**2)
    return np.round(random.normal(size=shape) + 1j * random.normal(size=shape), 2)


def parts(values):
    flat = np.asarray(values).ravel()
    return {"re": np.round(flat.real, 13), "im": np.round(flat.imag, 13)}


def in_scri(data, kind=scri.h):
    return scri.WaveformModes(
        t=TIME, data=data.copy(), ell_min=ELL_MIN, ell_max=ELL_MAX,
        dataType=kind, frameType=scri.Inertial, r_is_scaled_out=True, m_is_scaled_out=True,
    )


def in_sxs(data, kind="h"):
    return sxs.WaveformModes(
        data.copy(), time=TIME, time_axis=0, modes_axis=1, ell_min=ELL_MIN, ell_max=ELL_MAX,
        spin_weight=-2, data_type=kind,
    )


def fluxes(library, h, hdot):
    return {
        "energy": np.asarray(library.energy_flux(h)),
        "energyFromNews": np.asarray(library.energy_flux(hdot)),
        "angularMomentum": np.asarray(library.angular_momentum_flux(h)).ravel(),
        "angularMomentumWithNews": np.asarray(library.angular_momentum_flux(h, hdot)).ravel(),
    }


strain, news = noise(), noise()
constant, rotors = quaternion.from_float_array(CONSTANT), quaternion.from_float_array(ROTORS)
write(
    "modes",
    "radiation",
    ["scri", "sxs"],
    time=TIME,
    row=ROW,
    constant=CONSTANT,
    rotors=ROTORS,
    strain=parts(strain),
    news=parts(news),
    fieldByConstant=parts(in_scri(strain).rotate_physical_system(constant).data[ROW]),
    scri={
        "basisByConstant": parts(in_scri(strain).rotate_decomposition_basis(constant).data[ROW]),
        "basisOverTime": parts(in_scri(strain).rotate_decomposition_basis(rotors).data),
        **fluxes(scri, in_scri(strain), in_scri(news, scri.hdot)),
    },
    sxs={
        "basisByConstant": parts(in_sxs(strain).rotate(quaternionic.array(CONSTANT)).ndarray[ROW]),
        "basisOverTime": parts(in_sxs(strain).rotate(quaternionic.array(ROTORS)).ndarray),
        **fluxes(flux, in_sxs(strain), in_sxs(news, "hdot")),
    },
    totals={
        "energy": flux.energy_flux(in_sxs(strain)).int.ndarray[-1],
        "angularMomentum": flux.angular_momentum_flux(in_sxs(strain)).int.ndarray[-1],
    },
)
