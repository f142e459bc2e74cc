#!/usr/bin/env python3
"""Lets the real U-Boot, under QEMU, download files from Bitmend's server, and checks each one.

It needs the right to open /dev/net/tun, which root has, and Debian's u-boot-qemu, qemu-system-arm and
iproute2. It runs in a network namespace of its own, so no packet reaches a real network.
"""

import argparse
import contextlib
import os
import random
import select
import shutil
import subprocess
import sys
import tempfile
import time
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

FIRMWARE = Path("/usr/lib/u-boot/qemu_arm64/u-boot.bin")
SERVER, BOARD = "192.0.2.1", "192.0.2.2"
PROMPT = b"\n=> "
SECONDS_FOR_A_CASE = 300


@dataclass(frozen=True)
class Case:
    name: str
    size: int = 300_000
    block_size: int = 1468  # what U-Boot asks for by default
    window: int = 1
    mtu: int = 1500
    server: str = SERVER


# U-Boot acknowledges only whole windows, and 34 MB at 512 bytes takes it past block 65535.
CASES = [
    Case("defaults"),
    Case("broadcast", server="255.255.255.255"),
    Case("small-mtu", mtu=1420),
    *(Case(f"window-{window}", 34_000_000, 512, window) for window in (3, 5, 15, 17, 20, 24)),
]


class Board:
    """U-Boot's console."""

    def __init__(self, qemu: subprocess.Popen[bytes]) -> None:
        assert qemu.stdin and qemu.stdout
        self.keys, self.screen = qemu.stdin.fileno(), qemu.stdout.fileno()
        self.read_until(b"stop autoboot")
        self.run("")

    def read_until(self, ending: bytes) -> str:
        deadline = time.monotonic() + SECONDS_FOR_A_CASE
        seen = b""
        while ending not in seen:
            ready, _, _ = select.select([self.screen], [], [], max(0.0, deadline - time.monotonic()))
            more = os.read(self.screen, 65536) if ready else b""
            if not more:
                sys.exit(f"U-Boot stopped answering. Its last output was: {seen[-500:]!r}")
            seen += more
        return seen.decode(errors="replace")

    def run(self, command: str) -> str:
        os.write(self.keys, command.encode() + b"\n")
        return self.read_until(PROMPT)


@contextlib.contextmanager
def running(*command: str | Path) -> Iterator[subprocess.Popen[bytes]]:
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        try:
            yield process
        finally:
            process.terminate()


def ip(arguments: str) -> None:
    subprocess.run(["ip", *arguments.split()], check=True)


def fault_in(case: Case, board: Board, folder: Path) -> str | None:
    """Runs one download, and says what went wrong, if anything did."""
    file = random.Random(case.name).randbytes(case.size)
    (folder / "image.bin").write_bytes(file)
    ip(f"link set board mtu {case.mtu}")
    board.run(f"setenv ipaddr {BOARD}; setenv serverip {case.server}")
    board.run(f"setenv tftpblocksize {case.block_size}; setenv tftpwindowsize {case.window}")
    shown = board.run("tftpboot $loadaddr image.bin")
    if f"Bytes transferred = {case.size} " not in shown:
        return "the download failed: " + " ".join(shown.replace("#", "").split()[-25:])
    if f"==> {zlib.crc32(file):08x}" not in board.run("crc32 $loadaddr $filesize"):
        return "the file in U-Boot's memory is wrong"
    stalls = shown.partition("Loading:")[2].count("T ")  # U-Boot's mark for a time-out
    return f"the file is right, but U-Boot timed out {stalls} time(s)" if stalls else None


def check(program: Path, cases: list[Case], folder: Path) -> bool:
    ip("tuntap add board mode tap")
    ip(f"address add {SERVER}/24 dev board")
    ip("link set board up")
    serve = [program, "serve", folder, "--plain", "--listen", "0.0.0.0:69"]
    machine = "-machine virt -cpu cortex-a57 -m 256 -display none -monitor none -serial stdio"
    network = "-netdev tap,id=net,ifname=board,script=no,downscript=no -device virtio-net-device,netdev=net"
    qemu = ["qemu-system-aarch64", "-bios", FIRMWARE, *machine.split(), *network.split()]
    passed = True
    with running(*serve), running(*qemu) as process:
        board = Board(process)
        for case in cases:
            start = time.monotonic()
            fault = fault_in(case, board, folder)
            print(f"{case.name:10} {time.monotonic() - start:6.1f} s  {fault or 'ok'}", flush=True)
            passed = passed and not fault
    return passed


def main() -> int:
    names = [case.name for case in CASES]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path, help="the bitmend-cli to check")
    parser.add_argument("--case", action="append", choices=names, help="run only this one; may be repeated")
    parser.add_argument("--inside", action="store_true", help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if not (FIRMWARE.exists() and shutil.which("qemu-system-aarch64") and shutil.which("ip")):
        parser.error("first install the Debian packages u-boot-qemu, qemu-system-arm and iproute2")
    if not (arguments.program.is_file() and os.access(arguments.program, os.X_OK)):
        parser.error(f"{arguments.program} is not a program")
    if not os.access("/dev/net/tun", os.R_OK | os.W_OK):
        parser.error("cannot open /dev/net/tun: run this as root")
    if not arguments.inside:
        unshare = ["unshare", "--net", *([] if os.getuid() == 0 else ["--map-root-user"])]
        os.execvp("unshare", [*unshare, sys.executable, *sys.argv, "--inside"])
    cases = [case for case in CASES if case.name in (arguments.case or names)]
    with tempfile.TemporaryDirectory() as folder:
        return 0 if check(arguments.program.resolve(), cases, Path(folder)) else 1


if __name__ == "__main__":
    sys.exit(main())
