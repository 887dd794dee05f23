"""Reference values for @kymo/gnss: a simulated station, run through disstans 2.0.1 and NumPy.

disstans needs an older NumPy than the other scripts, and a Fortran compiler to install. Its time
series are plain Python, so they are imported, unmodified, from its source archive. With Python 3.11:

    python3 -m venv .venv-gnss
    .venv-gnss/bin/pip install -r conformance/requirements-gnss.txt
    SETUPTOOLS_USE_DISTUTILS=stdlib .venv-gnss/bin/pip download --no-deps --no-build-isolation \\
        --dest .venv-gnss disstans==2.0.1
    tar -xzf .venv-gnss/disstans-2.0.1.tar.gz -C .venv-gnss
    .venv-gnss/bin/python conformance/gnss.py

Given the folder of real data, it writes digests of the station files there instead. Other scripts
get the module `disstans.timeseries` from `load_timeseries()`.
"""

import hashlib
import importlib
import sys
import types
import warnings
from pathlib import Path

import numpy as np
import pandas as pd

from fixture import ROOT, write

FIXTURES = ROOT / "packages/gnss/fixtures"
LIBRARIES = ["disstans", "numpy", "pandas"]
HEADER = (
    "site YYMMMDD yyyy.yyyy __MJD week d reflon _e0(m) __east(m) ____n0(m) _north(m) u0(m) ____up(m)"
    " _ant(m) sig_e(m) sig_n(m) sig_u(m) __corr_en __corr_eu __corr_nu"
    " _latitude(deg) _longitude(deg) __height(m)"
)
STEP = pd.Timestamp("2000-09-14")


def load_timeseries():
    """Imports disstans.timeseries without the package's __init__, which loads the compiled parts."""
    source = Path(sys.prefix) / "disstans-2.0.1"
    if not source.is_dir():
        sys.exit(f"{source} is missing; see the top of conformance/gnss.py")
    sys.path.append(str(source))  # for the version in its egg-info
    package = types.ModuleType("disstans")
    package.__path__ = [str(source / "disstans")]
    sys.modules["disstans"] = package
    return importlib.import_module("disstans.timeseries")


def simulate(rng, count):
    """Rows of date, position, sigmas and correlations, in metres, with a step that changes the integers."""
    days = 14 * np.sort(rng.choice(75, count, replace=False))
    for date in pd.Timestamp("1999-06-01") + pd.to_timedelta(days, "D"):
        years = (date - pd.Timestamp("2000-01-01 12:00")) / pd.Timedelta(days=365.25)
        sigmas = rng.uniform(0.7, 1.5, 3) * [0.001, 0.001, 0.004]
        position = np.array([0.021, -0.013, 0.002]) * years + 0.003 * np.sin(2 * np.pi * years + 1)
        position += (date >= STEP) * np.array([1.4, -0.6, -0.05]) + rng.normal(0, sigmas)
        yield date, 2000 + years, position, sigmas, rng.uniform(-0.3, 0.3, 3)


def tenv3_line(row, site="SIMU", meridian=13.1):
    date, year, position, sigmas, correlations = row
    mjd = (date - pd.Timestamp("1858-11-17")).days
    metres = position + [-2309.6, 5805548.3, 144.5]
    cells = "".join(f" {int(x):7d} {x - int(x):9.6f}" for x in metres)
    errors = " ".join(f"{x:9.6f}" for x in [*sigmas, *correlations])
    return (
        f"{site} {date.strftime('%y%b%d').upper()} {year:.4f} {mjd} {(mjd - 44244) // 7:4d}"
        f" {(mjd - 44244) % 7} {meridian:6.1f}{cells}  0.0000 {errors}"
        f"  52.0000000000   13.0000000000 {metres[2]:11.5f}"
    )


def gipsy_line(row):
    date, _, position, sigmas, correlations = row
    at = date + pd.Timedelta("11:57:30")
    seconds = (at - pd.Timestamp("2000-01-01 12:00")).total_seconds()
    cells = "".join(f" {x:12.6f}" for x in [*position, *sigmas, *correlations])
    calendar = " ".join(f"{x:2d}" for x in at.timetuple()[:6])
    return f"{2000 + seconds / 31557600:.8f}{cells} {seconds:14.2f}  {calendar}"


def save(name, lines):
    (FIXTURES / name).write_text("\n".join(lines) + "\n")
    return str(FIXTURES / name)


def seconds(series):
    return series.time.values.astype("int64") // 10**9


def dump(series):
    columns = series.data_cols + (series.var_cols or []) + (series.cov_cols or [])
    return {
        "source": series.src,
        "unit": series.data_unit,
        "seconds": seconds(series),
        "columns": {name: np.asarray(series[name], dtype=float) for name in columns},
    }


def changed(series, method, *args, **options):
    copy = series.copy()
    getattr(copy, method)(*args, **options)
    return dump(copy)


def matrices(series):
    return series.var_cov.values[:, series.var_cov_map].reshape(-1, 3, 3)


def propagate(a, b, operation):
    """J C J' with the full 3 by 6 Jacobian, which comes from complex steps."""
    result = []
    for x, y, left, right in zip(a.data.values, b.data.values, matrices(a), matrices(b)):
        points = np.r_[x, y] + 1e-30j * np.eye(6)
        jacobian = np.array([operation(p[:3], p[3:]).imag * 1e30 for p in points]).T
        zero = np.zeros((3, 3))
        result.append(jacobian @ np.block([[left, zero], [zero, right]]) @ jacobian.T)
    return np.ravel(result)


def fit(series, step):
    years = np.asarray((series.time - series.time[0]) / pd.Timedelta(days=365.25))
    waves = [wave(2 * np.pi * cycles * years) for cycles in (1, 2) for wave in (np.sin, np.cos)]
    design = np.column_stack([np.ones_like(years), years, *waves, series.time >= step])
    for values, sigmas in zip(series.data.values.T, series.sigmas.values.T):
        weighted = design / sigmas[:, None]
        parameters, (chi2,), *_ = np.linalg.lstsq(weighted, values / sigmas, rcond=None)
        covariance = np.linalg.inv(weighted.T @ weighted)
        reduced = chi2 / (len(values) - len(parameters))
        yield {
            "parameters": parameters,
            "formal": np.sqrt(np.diag(covariance)),
            "reducedChiSquare": reduced,
            "fitted": design @ parameters,
            "variances": reduced * np.einsum("ij,jk,ik->i", design, covariance, design),
        }


def simulated(timeseries):
    rng = np.random.default_rng(6)
    FIXTURES.mkdir(exist_ok=True)
    rows, others = list(simulate(rng, 30)), list(simulate(rng, 20))
    path = save("simulated.tenv3", [HEADER, *map(tenv3_line, rows)])
    a = timeseries.UNRTimeseries(path)
    b = timeseries.UNRTimeseries(save("neighbour.tenv3", [HEADER, *map(tenv3_line, others)]))
    gipsy = save("simulated.series", map(gipsy_line, rows[:8]))
    repeat = (*rows[1][:2], *rows[2][2:])
    messy = [tenv3_line(row) for row in (rows[20], rows[0], rows[1], repeat)]
    messy += [tenv3_line(row, "SIM2", 13.2) for row in rows[21:24]]
    messy = timeseries.UNRTimeseries(save("messy.tenv3", [HEADER, *messy]))
    zeroed = timeseries.UNRTimeseries(path, data_unit="m", remove_initial_offset=True)
    short = a.copy()
    short.cut(i_max=5)
    array = rng.uniform(1, 2, short.shape)
    common = a.time.intersection(b.time)
    shared = [
        timeseries.Timeseries(x.df.loc[common], x.src, "mm", x.data_cols, x.var_cols, x.cov_cols)
        for x in (a, b)
    ]
    operations = {}
    for name, method in {"add": "add", "subtract": "sub", "multiply": "mul", "divide": "truediv"}.items():
        operations[name] = {
            "series": dump(getattr(a, f"__{method}__")(b)),
            "arrayRight": dump(getattr(short, f"__{method}__")(array)),
            "arrayLeft": dump(getattr(short, f"__r{method}__")(array)),
            "propagated": propagate(*shared, getattr(np, name)),
        }
    bounds = {"t_min": "1999-08-01", "t_max": "2002-01-01", "i_min": 1, "i_max": 24}
    write(
        "gnss",
        "disstans",
        LIBRARIES,
        tenv3=dump(a),
        gipsy=dump(timeseries.GipsyTimeseries(gipsy)),
        gipsyMetres=dump(timeseries.GipsyTimeseries(gipsy, data_unit="m")),
        messy=dump(messy),
        meridianSteps=[str(date.date()) for date in messy._reflonsteptimes],
        zeroed=dump(zeroed),
        offset=zeroed.offset.values,
        reliability=a.reliability,
        days=a.length.days,
        indexMap=a.index_map,
        varCovMap=a.var_cov_map,
        sigmas=short.sigmas.values.T,
        matrices=matrices(short),
        outside=changed(a, "cut", keep_inside=False, **bounds),
        inside=changed(a, "cut", **bounds)["seconds"],
        converted=changed(short, "convert_units", 0.1, "cm"),
        masked=changed(short, "mask_out", "north"),
        array=array.T,
        operations=operations,
        fit=list(fit(a, STEP)),
    )


def digests(timeseries, folder):
    """A hash of the times, and for each column two sums, of which the second depends on the order."""
    files = {}
    for kind, reader in (("tenv3", timeseries.UNRTimeseries), ("gipsy", timeseries.GipsyTimeseries)):
        for path in sorted((folder / kind).iterdir()):
            series = reader(path)
            weights = np.cos(np.arange(series.num_observations))
            files[f"{kind}/{path.name}"] = {
                "rows": series.num_observations,
                "reliability": series.reliability,
                "times": hashlib.sha256(",".join(map(str, seconds(series))).encode()).hexdigest(),
                "sums": {name: [abs(x).sum(), x @ weights] for name, x in dump(series)["columns"].items()},
            }
    j175 = timeseries.UNRTimeseries(folder / "tenv3/J175.OK.tenv3")
    keys = ("parameters", "formal", "reducedChiSquare")
    fits = [{key: one[key] for key in keys} for one in fit(j175, pd.Timestamp("2011-03-11"))]
    write("gnss", "real-digests", LIBRARIES, files=files, j175=fits)


if __name__ == "__main__":
    module = load_timeseries()
    warnings.simplefilter("ignore")
    if len(sys.argv) > 1:
        digests(module, Path(sys.argv[1]))
    else:
        simulated(module)
