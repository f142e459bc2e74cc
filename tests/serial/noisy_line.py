"""A serial line between two pseudo-terminals, with a baud rate, flipped bits and lost bytes."""

import math
import os
import random
import select
import subprocess
import threading
import time
import tty
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import IO


@dataclass(frozen=True)
class Line:
    baud: int = 115200
    flips: float = 0  # the share of bits, in each direction
    drops: float = 0  # the share of bytes
    seed: int = 1

    def address(self, port: str) -> str:
        return f"serial:{port}:{self.baud}"


def strikes(share: float, dice: random.Random) -> Iterator[float]:
    """The rising numbers of the bits or the bytes that are hit."""
    place = -1
    while share > 0:
        place += 1 + int(dice.expovariate(-math.log1p(-share)))
        yield place
    yield math.inf


def carry(line: Line, source: int, sink: int, stop: threading.Event, way: int) -> None:
    dice = random.Random(2 * line.seed + way)
    flips, drops = strikes(line.flips, dice), strikes(line.drops, dice)
    flip, drop = next(flips), next(drops)
    carried = 0
    free_at = 0.0
    while not stop.is_set():
        if not select.select([source], [], [], 0)[0]:
            select.select([source], [], [], 0.1)
            free_at = time.monotonic()
            continue
        piece = bytearray(os.read(source, max(1, line.baud // 5000)))  # two milliseconds' worth
        end = carried + len(piece)
        free_at = (free_at or time.monotonic()) + 10 * len(piece) / line.baud
        while flip < 8 * end:
            piece[int(flip) // 8 - carried] ^= 1 << int(flip) % 8
            flip = next(flips)
        while drop < end:
            del piece[int(drop) - end]
            drop = next(drops)
        carried = end
        time.sleep(max(0.0, free_at - time.monotonic()))
        with suppress(BlockingIOError):  # as a UART does when nobody reads it
            os.write(sink, piece)


@contextmanager
def connected(line: Line) -> Iterator[tuple[str, str]]:
    """Gives the paths of the line's two ports."""
    with ExitStack() as cleanup:
        wires, ports = [], []
        for _ in range(2):
            wire, port = os.openpty()
            cleanup.callback(os.close, wire)
            cleanup.callback(os.close, port)
            tty.setraw(port)
            os.set_blocking(wire, False)
            wires.append(wire)
            ports.append(os.ttyname(port))
        stop = threading.Event()
        for way in range(2):
            carrier = threading.Thread(target=carry, args=(line, wires[way], wires[1 - way], stop, way))
            carrier.start()
            cleanup.callback(carrier.join)
        cleanup.callback(stop.set)
        yield ports[0], ports[1]


@contextmanager
def running(command: list[str | Path], port: IO[bytes] | None = None, folder: Path | None = None) -> Iterator[subprocess.Popen[bytes]]:
    """A program that is ended when the block is left. With `port`, that is its input and its output."""
    with subprocess.Popen(command, cwd=folder, stdin=port or subprocess.DEVNULL, stdout=port or subprocess.PIPE,
                          stderr=subprocess.DEVNULL if port else None) as program:
        try:
            yield program
        finally:
            program.kill()


def seconds_until_exit(program: subprocess.Popen[bytes], limit: float) -> float:
    """Infinite if it fails, or is still running at the limit."""
    start = time.monotonic()
    with suppress(subprocess.TimeoutExpired):
        if program.wait(limit) == 0:
            return time.monotonic() - start
    return math.inf


def push_to_serve(cli: Path, line: Line, image: Path, inbox: Path, limit: float) -> float:
    """The seconds that `put` takes with `serve` at the other end. Infinite unless the file is exact."""
    with connected(line) as (near, far), running([cli, "serve", inbox, "--allow-upload", "--listen", line.address(far)]) as server:
        assert server.stdout is not None
        server.stdout.readline()
        with running([cli, "put", line.address(near), image]) as put:
            seconds = seconds_until_exit(put, limit)
    return seconds if seconds < math.inf and (inbox / image.name).read_bytes() == image.read_bytes() else math.inf
