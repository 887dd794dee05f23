"""Modes from scri and spinsfast, and harmonics and 3-j symbols from exact sums in mpmath."""

import mpmath as mp
import numpy as np
import quaternion
import spinsfast
from fixture import write
from scri import ModesTimeSeries

random = np.random.default_rng(5)
TIME = np.array([-1.0, -0.3, 0.5, 0.9, 2.0])
NEW_TIME = np.array([-0.8, 1.4])
ROW = 3  # Results on TIME are stored for this row alone, to keep the file small.
ANGLES = [[0.7, -2.1, 0.0], [2.5, 0.4, 1.3], [0.0, 1.0, 0.0], [np.pi, 0.3, -0.5]]
ROTORS = [[1, 0, 0, 0], [0, 0.6, 0.8, 0], [0.1, -0.7, 0.5, -0.5]]
METHODS = "Lz Lplus Lminus Lsquared Rz Rplus Rminus Rsquared".split()
PROPERTIES = "bar eth ethbar eth_GHP ethbar_GHP dot ddot int iint".split()


def parts(values):
    flat = np.asarray(values).ravel()
    return {side: [float(f"{x:.13g}") for x in part] for side, part in [("re", flat.real), ("im", flat.imag)]}


def noise(*shape):
    return np.round(random.normal(size=shape) + 1j * random.normal(size=shape), 2)


def draw(spin, ell_min, ell_max):
    data = noise(len(TIME), (ell_max + 1) ** 2 - ell_min**2)
    data[:, : max(spin**2 - ell_min**2, 0)] = 0
    series = ModesTimeSeries(data, time=TIME, spin_weight=spin, ell_min=ell_min, ell_max=ell_max)
    return series, {"spinWeight": spin, "ellMin": ell_min, "ellMax": ell_max, **parts(data)}


def result(modes, row=ROW):
    """scri pads every series down to ell = 0."""
    return {"spinWeight": modes.spin_weight, "ellMax": modes.ell_max, **parts(modes.ndarray[row])}


def case(spin):
    a, a_input = draw(spin, abs(spin), 3)
    b, b_input = draw(spin, 0, 4)
    factor = noise(len(TIME))
    values = noise(9, 10)
    results = {name: getattr(a, name)() for name in METHODS}
    results |= {name.replace("_", ""): getattr(a, name) for name in PROPERTIES}
    if spin == 0:
        results |= {"real": a.real, "imag": a.imag}
    products = []
    for other_spin in range(-2, 3):
        c, c_input = draw(other_spin, 2, 2)
        products.append(
            {
                "other": c_input,
                "sum": result(a.multiply(c)),
                "max": result(a.multiply(c, truncator=max)),
                "min": result(a.multiply(c, truncator=min)),
                "grid": result(a.grid_multiply(c)),
                "gridWide": result(a.grid_multiply(c, working_ell_max=6, output_ell_max=5)),
                "gridAliased": result(a.grid_multiply(c, working_ell_max=3, output_ell_max=3)),
            }
        )
    return {
        "spin": spin,
        "a": a_input,
        "b": b_input,
        "factor": parts(factor),
        "LM": b.LM,
        "index": b.index(3, -1),
        "unary": {name: result(modes) for name, modes in results.items()},
        "add": result(a.add(b)),
        "subtract": result(a.subtract(b)),
        "scale": result(a.multiply(2 - 0.5j)),
        "scaleByTime": result(a.multiply(factor)),
        "divide": result(a.divide(2 - 0.5j)),
        "divideByTime": result(a.divide(factor)),
        "truncateEll": result(b.truncate_ell(2)),
        "norm": a.norm(),
        "interpolate": [result(a.interpolate(NEW_TIME, order), 1) for order in range(-3, 4)],
        "atAngles": parts(a.evaluate(quaternion.from_euler_angles([[p, t, s] for t, p, s in ANGLES]))[ROW]),
        "atRotors": parts(a.evaluate(quaternion.as_quat_array(ROTORS))[ROW]),
        "grid": parts(a.grid().ndarray[ROW]),
        "gridWide": parts(a.grid(8, 10).ndarray[ROW]),
        "fromGrid": {"values": parts(values), "modes": parts(spinsfast.map2salm(values, spin, 4))},
        "products": products,
    }


def harmonic(s, ell, m, theta, phi):
    """The sum of Goldberg et al. (1967), with the Condon-Shortley phase."""
    cos, sin, f = mp.cos(mp.mpf(theta) / 2), mp.sin(mp.mpf(theta) / 2), mp.factorial
    total = mp.fsum(
        (-1) ** (ell - r - s + m) * mp.binomial(ell - s, r) * mp.binomial(ell + s, r + s - m)
        * cos ** (2 * r + s - m) * sin ** (2 * ell - 2 * r - s + m)
        for r in range(max(0, m - s), min(ell - s, ell + m) + 1)
    )
    size = mp.sqrt(f(ell + m) * f(ell - m) * (2 * ell + 1) / (4 * mp.pi * f(ell + s) * f(ell - s)))
    value = complex(size * total * mp.expj(m * mp.mpf(phi)))
    return [s, ell, m, theta, phi, value.real, value.imag]


def three_j(j1, j2, j3, m1, m2):
    """Racah's sum."""
    m3, f = -m1 - m2, mp.factorial
    total = mp.fsum(
        (-1) ** k / mp.fprod(map(f, [k, j1 + j2 - j3 - k, j1 - m1 - k, j2 + m2 - k, j3 - j2 + m1 + k, j3 - j1 - m2 + k]))
        for k in range(max(0, j2 - j3 - m1, j1 - j3 + m2), min(j1 + j2 - j3, j1 - m1, j2 + m2) + 1)
    )
    sums = [j1 + j2 - j3, j1 - j2 + j3, j2 + j3 - j1, j1 + m1, j1 - m1, j2 + m2, j2 - m2, j3 + m3, j3 - m3]
    size = mp.sqrt(mp.fprod(map(f, sums)) / f(j1 + j2 + j3 + 1))
    return [j1, j2, j3, m1, m2, m3, float((-1) ** (j1 - j2 - m3) * size * total)]


def draw_three_j(most):
    j1, j2 = (int(j) for j in random.integers(0, most + 1, 2))
    m1, m2 = int(random.integers(-j1, j1 + 1)), int(random.integers(-j2, j2 + 1))
    return three_j(j1, j2, int(random.integers(max(abs(j1 - j2), abs(m1 + m2)), j1 + j2 + 1)), m1, m2)


write(
    "modes",
    "scri",
    ["scri", "spherical-functions", "spinsfast"],
    time=TIME,
    newTime=NEW_TIME,
    row=ROW,
    angles=ANGLES,
    rotors=ROTORS,
    cases=[case(spin) for spin in range(-2, 3)],
)

mp.mp.dps = 900
write(
    "modes",
    "exact",
    ["mpmath"],
    harmonics=[
        harmonic(s, ell, m, theta, 0.3)
        for s in range(-2, 3)
        for ell, orders in [(2, [-2, 1]), (48, [-48, -17, -s, s + 1, 30])]
        for m in orders
        for theta in [0.0, 1e-10, 0.01, 1.1, 2.9, np.pi, -4.0]
    ],
    highHarmonics=[harmonic(-2, 1000, m, theta, 0.3) for m in [-1000, 2, 370] for theta in [0.4, 1.57]],
    threeJ=[draw_three_j(most) for most in [3, 8, 32, 100] for _ in range(50)]
    + [three_j(*j) for j in [(32, 32, 0, 5, -5), (32, 32, 64, 32, -32), (40, 40, 42, 0, 0), (1000, 1000, 30, 1000, -1000), (1000, 900, 1000, 700, -10)]],
)
