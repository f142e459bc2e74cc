#!/usr/bin/env python3
"""Times `put` and ZMODEM side by side on bad serial lines, and prints the table of docs/performance.md.

    tests/serial/serial_bench.py [BUILD_FOLDER]

It installs lrzsz if that is missing, and takes about seven minutes.
"""

import math
import os
import random
import statistics
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path
from typing import IO

from firmware import ROOT
from noisy_line import Line, connected, push_to_serve, running, seconds_until_exit

IMAGE_BYTES = 200_000
MAX_SECONDS = 90
SEEDS = range(1, 4)
LINES = {
    "clean": Line(),
    **{f"1 bit in {bits:,} flipped": Line(flips=1 / bits) for bits in (100_000, 10_000, 1000, 100)},
    "1 byte in 10,000 lost": Line(drops=1e-4),
}


def opened(port: str) -> IO[bytes]:
    return open(os.open(port, os.O_RDWR | os.O_NOCTTY), "r+b", buffering=0)


def push_by_zmodem(line: Line, image: Path, inbox: Path) -> float:
    with connected(line) as (near, far), opened(near) as sending, opened(far) as receiving:
        with running(["rz", "--binary"], receiving, inbox), running(["sz", "--binary", image], sending) as sender:
            seconds = seconds_until_exit(sender, MAX_SECONDS)
    copy = inbox / image.name
    return seconds if copy.exists() and copy.read_bytes() == image.read_bytes() else math.inf


def cell(line: Line, times: list[float]) -> str:
    seconds = statistics.median(times)
    if seconds == math.inf:
        return f"no file within {MAX_SECONDS} s"
    return f"{seconds:.1f} s, {10 * IMAGE_BYTES / line.baud / seconds:.0%}"


def main() -> None:
    cli = Path(sys.argv[1] if len(sys.argv) > 1 else "build").resolve() / "bin/bitmend-cli"
    subprocess.run([ROOT / "packaging/install-needs.sh", "serial-bench"], check=True)
    print("| Line | Bitmend | ZMODEM |\n|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(2 * len(SEEDS)) as pool:
        image = Path(scratch) / "image.bin"
        image.write_bytes(random.Random(1).randbytes(IMAGE_BYTES))

        def inbox() -> Path:
            return Path(tempfile.mkdtemp(dir=scratch))

        for name, line in LINES.items():
            seeded = [replace(line, seed=seed) for seed in SEEDS]
            ours = [pool.submit(push_to_serve, cli, one, image, inbox(), MAX_SECONDS) for one in seeded]
            theirs = [pool.submit(push_by_zmodem, one, image, inbox()) for one in seeded]
            cells = [cell(line, [run.result() for run in runs]) for runs in (ours, theirs)]
            print(f"| {name} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
