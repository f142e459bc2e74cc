#!/usr/bin/env python3
"""Builds the example firmware, checks the receiver's sizes, and pushes an image to it in QEMU over a noisy line.

    tests/serial/check_firmware.py [BUILD_FOLDER]

It installs the compiler and QEMU if they are missing, and leaves the firmware in BUILD_FOLDER/firmware.
"""

import json
import math
import os
import random
import select
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import firmware
from noisy_line import Line, connected, push_to_serve, running, seconds_until_exit

LINE = Line(flips=1e-3)
IMAGE_BYTES = 200_000
RESUMED_IMAGE_BYTES = 50_000
MAX_SECONDS = 240
# Whether it has Reed-Solomon, and the most code and RAM that it may take.
RECEIVERS = {"hamming32": (False, 6 * 1024, 2 * 1024), "reed-solomon": (True, 10 * 1024, 4 * 1024)}


def board(elf: Path, port: str, flash: Path) -> list[str | Path]:
    """The memory that stands for the flash is a file, so it outlives QEMU. A reset ends QEMU."""
    return ["qemu-system-arm", "-machine", "mps2-an385,memory-backend=flash", "-kernel", elf, "-no-reboot",
            "-object", f"memory-backend-file,id=flash,size=16M,share=on,mem-path={flash}",
            "-nodefaults", "-display", "none", "-nic", "user,restrict=on",
            "-chardev", f"serial,id=line,path={port}", "-serial", "chardev:line"]


def holds(flash: Path, start: bytes) -> bool:
    if not flash.exists():
        return False
    with flash.open("rb") as memory:
        return memory.read(len(start)) == start


def await_banner(port: str, qemu: subprocess.Popen[bytes]) -> None:
    """So that QEMU's own start is not timed."""
    with open(os.open(port, os.O_RDONLY | os.O_NOCTTY), "rb") as line:
        if not select.select([line], [], [], 60)[0] or qemu.poll() is not None:
            raise SystemExit("the firmware did not start")


def push_to_board(cli: Path, elf: Path, image: Path, flash: Path) -> float:
    """The seconds that `put` takes. Infinite unless the flash is exact, and the firmware knows it."""
    with connected(LINE) as (near, far), running(board(elf, far, flash)) as qemu:
        await_banner(near, qemu)
        with running([cli, "put", LINE.address(near), image]) as put:
            seconds = seconds_until_exit(put, MAX_SECONDS)
        has_reset = seconds_until_exit(qemu, 30) < math.inf
    return seconds if has_reset and holds(flash, image.read_bytes()) else math.inf


def bytes_resumed(cli: Path, elf: Path, image: Path, flash: Path) -> int:
    """Kills both ends halfway, and starts them again. 0 unless the flash ends up exact."""
    half = image.read_bytes()[: RESUMED_IMAGE_BYTES // 2]
    for is_cut in (True, False):
        with connected(LINE) as (near, far), running(board(elf, far, flash)):
            with running([cli, "put", LINE.address(near), image, "--resume", "--json"]) as put:
                while is_cut and put.poll() is None and not holds(flash, half):
                    time.sleep(0.1)
                result = b"" if is_cut else put.communicate(timeout=MAX_SECONDS)[0]
    report = json.loads(result)
    return int(report["resumed_bytes"]) if report["ok"] and holds(flash, image.read_bytes()) else 0


def main() -> int:
    build = Path(sys.argv[1] if len(sys.argv) > 1 else "build").resolve()
    cli = build / "bin/bitmend-cli"
    if not cli.exists():
        raise SystemExit(f"there is no {cli}: build the programs first")
    subprocess.run([firmware.ROOT / "packaging/install-needs.sh", "firmware"], check=True)
    passed = True
    elves = {}
    for name, (reed_solomon, max_code, max_ram) in RECEIVERS.items():
        built = firmware.build(build / "firmware" / name, reed_solomon)
        elves[name] = built.elf
        ram = built.buffers + built.stack
        print(f"{name}: {built.code:,} bytes of code (at most {max_code:,}), "
              f"and {ram:,} of RAM (at most {max_ram:,}), of which {built.stack:,} are stack", flush=True)
        passed &= built.code <= max_code and ram <= max_ram

    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(1) as pool:
        folder = Path(scratch)
        image = folder / "image.bin"
        image.write_bytes(random.Random(1).randbytes(IMAGE_BYTES))
        (folder / "inbox").mkdir()
        serve = pool.submit(push_to_serve, cli, LINE, image, folder / "inbox", MAX_SECONDS)
        # QEMU takes most of a core to emulate the UART, so only one runs at a time.
        times = {name: push_to_board(cli, elf, image, folder / name) for name, elf in elves.items()}
        image.write_bytes(random.Random(2).randbytes(RESUMED_IMAGE_BYTES))
        resumed = bytes_resumed(cli, elves["hamming32"], image, folder / "resumed")

    print(f"{IMAGE_BYTES:,} bytes at {LINE.baud:,} baud, with one error in {1 / LINE.flips:,.0f} bits:")
    for name, seconds in {"bitmend-cli serve": serve.result(), **times}.items():
        is_exact = seconds < math.inf
        speed = f"exact in {seconds:.1f} s, at {serve.result() / seconds:.0%} of the speed of serve"
        print(f"  {name}: {speed if is_exact else 'FAILED'}")
        passed &= is_exact
    verdict = f"exact, with {resumed:,} of them resumed" if resumed else "FAILED"
    print(f"{RESUMED_IMAGE_BYTES:,} bytes with a power cut halfway: {verdict}")
    return 0 if passed and resumed > 0.4 * RESUMED_IMAGE_BYTES else 1


if __name__ == "__main__":
    sys.exit(main())
