"""Writes the JSON fixtures that the TypeScript tests compare against."""

import json
from importlib.metadata import version
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parent.parent


def plain(value):
    """JSON-ready form: arrays become lists, and NaN becomes null."""
    if isinstance(value, dict):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, (np.ndarray, np.generic)):
        return plain(value.tolist())
    if isinstance(value, (list, tuple)):
        return [plain(item) for item in value]
    return None if isinstance(value, float) and np.isnan(value) else value


def write(package, name, libraries, **content):
    path = ROOT / "packages" / package / "fixtures" / f"{name}.json"
    path.parent.mkdir(exist_ok=True)
    writers = ", ".join(f"{library} {version(library)}" for library in libraries)
    path.write_text(json.dumps({"writtenBy": writers, **plain(content)}, separators=(",", ":")) + "\n")
