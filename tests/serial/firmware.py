"""Builds the example firmware for a Cortex-M3, and measures the receiver in it."""

import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
RECEIVER = ROOT / "core/device"
EXAMPLE = RECEIVER / "example"
COMPILER = ["arm-none-eabi-gcc", "-mcpu=cortex-m3", "-mthumb", "-Os", "-std=c99", "-ffreestanding",
            "-pedantic", "-Wall", "-Wextra", "-Wconversion", "-Werror"]
DECODER = "bitmendRepairReedSolomon"


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def deepest_stack(graphs: str) -> int:
    """From GCC's call graphs. The caller's own four functions, memcpy and memset are left out."""
    frames = {name: int(size) for name, size in re.findall(r'title: "([^"]+)" label: "[^"]*?(\d+) bytes \(static\)', graphs)}
    if "dynamic" in graphs:
        raise SystemExit("a function of the receiver has a stack frame of no fixed size")
    calls: dict[str, set[str]] = {}
    for caller, callee, place in re.findall(r'sourcename: "([^"]+)" targetname: "([^"]+)"(?: label: "([^"]+)")?', graphs):
        if callee == "__indirect_call":
            path, line, _ = place.rsplit(":", 2)
            callee = DECODER if "repair(" in Path(path).read_text().splitlines()[int(line) - 1] else callee
        calls.setdefault(caller, set()).add(callee)

    def depth(function: str) -> int:
        return frames.get(function, 0) + max(map(depth, calls.get(function, ())), default=0)

    return max(map(depth, frames))


@dataclass(frozen=True)
class Firmware:
    elf: Path
    code: int  # of the receiver, with its tables
    buffers: int  # its state, its packet and its window
    stack: int


def build(folder: Path, reed_solomon: bool) -> Firmware:
    folder.mkdir(parents=True, exist_ok=True)
    objects = []
    for name in ["bitmend_device"] + ["bitmend_reed_solomon"] * reed_solomon:
        objects.append(folder / f"{name}.o")
        output_of(*COMPILER, "-fcallgraph-info=su", "-c", RECEIVER / f"{name}.c", "-o", objects[-1])
    elf = folder / "example.elf"
    output_of(*COMPILER, *["-DWITH_REED_SOLOMON"] * reed_solomon, "-nostdlib", "-I", RECEIVER, "-T", EXAMPLE / "mps2.ld",
              EXAMPLE / "main.c", EXAMPLE / "board_mps2.c", *objects, "-o", elf)

    code, data, zeroed = map(int, output_of("arm-none-eabi-size", "-t", *objects).splitlines()[-1].split()[:3])
    imports = set(re.findall(r"U (\w+)", output_of("arm-none-eabi-nm", "-u", *objects)))
    if data + zeroed > 0 or not imports <= {"memcpy", "memset"}:
        raise SystemExit(f"the receiver has {data + zeroed} bytes of globals, and calls {sorted(imports)}")
    sizes = dict(re.findall(r"^(\w+) b \d+ (\d+)$", output_of("arm-none-eabi-nm", "-P", "-t", "d", elf), re.MULTILINE))
    buffers = sum(int(sizes[name]) for name in ("device", "packet", "window"))
    return Firmware(elf, code, buffers, deepest_stack("".join(path.with_suffix(".ci").read_text() for path in objects)))
