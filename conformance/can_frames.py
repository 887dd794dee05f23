"""Writes the same simulated CAN frames in each format that python-can can write.

`expected.json` holds what python-can reads back from each file.
"""

import json
import os
import random
import time
from pathlib import Path

import can

OUT = Path(__file__).parent.parent / "packages/io-can/fixtures/frames"
START = 1_700_000_000


def simulated_frames():
    """Classic, FD, remote and error frames on two buses, at irregular times."""
    rng = random.Random(1)
    micros = 250_000
    for k in range(60):
        is_extended = k % 3 == 1
        is_fd = k % 5 == 4
        is_remote = k % 20 == 7
        length = rng.choice([3, 12, 24, 64]) if is_fd else rng.randrange(9)
        yield can.Message(
            timestamp=START + micros / 1e6,
            arbitration_id=rng.choice([0x12, 0x18FEF100] if is_extended else [0xC0, 0x123, 0x7FF]),
            is_extended_id=is_extended,
            is_fd=is_fd,
            is_remote_frame=is_remote,
            is_error_frame=k % 20 == 13,
            channel=k % 2,
            dlc=length,
            data=None if is_remote else rng.randbytes(length),
        )
        micros += rng.randrange(100, 90_000)


def blf_writer(path, level):
    # Small containers make objects run from one into the next.
    return can.BLFWriter(path, compression_level=level, max_container_size=500)


WRITERS = {
    "candump.log": can.CanutilsLogWriter,
    "vector.asc": can.ASCWriter,
    "packed.blf": lambda path: blf_writer(path, 6),
    "stored.blf": lambda path: blf_writer(path, 0),
    "peak.trc": can.TRCWriter,
    "python-can.csv": can.CSVWriter,
}


def read_back(path):
    options = {"relative_timestamp": False} if path.suffix == ".asc" else {}
    messages = list(can.LogReader(path, **options))
    data = [m for m in messages if not (m.is_error_frame or m.is_remote_frame)]
    return {
        "remote": sum(m.is_remote_frame for m in messages),
        "errors": sum(m.is_error_frame for m in messages),
        "times": [round(m.timestamp - START, 6) for m in data],
        "frames": [
            f"{m.arbitration_id:x}{'x' if m.is_extended_id else ''}#{m.data.hex()}" for m in data
        ],
    }


def main():
    os.environ["TZ"] = "UTC"
    time.tzset()
    OUT.mkdir(parents=True, exist_ok=True)
    files = {}
    for name, open_writer in WRITERS.items():
        with open_writer(OUT / name) as writer:
            for message in simulated_frames():
                is_plain = not (message.is_fd or message.is_remote_frame or message.is_error_frame)
                # The TRC writer has only classic data frames.
                if is_plain or not name.endswith(".trc"):
                    writer.on_message_received(message)
        if name.endswith(".trc"):
            # Its writer puts the file's full path in a comment.
            path = OUT / name
            path.write_bytes(path.read_bytes().replace(bytes(path), name.encode()))
        files[name] = read_back(OUT / name)
    expected = {"versions": {"python-can": can.__version__}, "start": START, "files": files}
    (OUT / "expected.json").write_text(json.dumps(expected) + "\n")


if __name__ == "__main__":
    main()
