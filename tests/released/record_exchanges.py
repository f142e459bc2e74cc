#!/usr/bin/env python3
"""Records what a release's client and server say to each other, for exchanges_test to replay.

    record_exchanges.py BITMEND_CLI FOLDER

Each file in FOLDER gets the two command lines, the file's size, and then a line for each datagram.
"""

import json
import select
import socket
import subprocess
import sys
import tempfile
from pathlib import Path

# A name, the file's size, the options of serve, and the client's command with its options.
CASES: list[tuple[str, int, str, str]] = [
    ("classic", 1000, "", "noerror --classic"),
    ("classic-whole-blocks", 832, "", "noerror --classic"),
    ("classic-error", 1000, "--seed 1 --flips heavy", "error --classic"),
    ("default", 1000, "", "get"),
    ("empty", 0, "", "get"),
    ("noerror", 1000, "", "noerror"),
    ("error", 1000, "--seed 1 --flips heavy", "error"),
    ("no-block-check", 1000, "", "get --no-block-check"),
    ("window", 700, "", "get --blksize 128 --windowsize 4"),
    ("code", 500, "", "get --code hamming84"),
    ("interleave", 500, "", "get --code hamming84 --interleave"),
    ("missing", -1, "", "get"),
    ("plain", 1100, "--plain", "get --mode plain"),
    ("plain-classic", 1024, "--plain --single-port", "get --mode plain --classic"),
    ("plain-window", 700, "--plain", "get --mode plain --blksize 128 --windowsize 4"),
    ("plain-netascii", 600, "--plain", "get --mode plain --netascii"),
    ("put", 1100, "--plain --allow-upload", "put"),
    ("put-classic", 512, "--plain --allow-upload", "put --classic"),
    ("put-window", 700, "--plain --allow-upload", "put --blksize 128 --windowsize 4"),
]


def content(size: int) -> bytes:
    return bytes((index * 7 + 3) % 251 for index in range(size))


def relay(command: list[str], folder: Path, port: int) -> list[str]:
    """Runs the client, whose HOST is to be filled in, through a relay to the server on that port."""
    lines: list[str] = []
    with socket.socket(type=socket.SOCK_DGRAM) as front, socket.socket(type=socket.SOCK_DGRAM) as back:
        front.bind(("127.0.0.1", 0))
        back.bind(("127.0.0.1", 0))
        host = f"127.0.0.1:{front.getsockname()[1]}"
        client = subprocess.Popen([*command, host, "f"], cwd=folder, stdout=subprocess.DEVNULL)
        server_address = client_address = ("127.0.0.1", port)
        while (ready := select.select([front, back], [], [], 0.3)[0]) or client.poll() is None:
            if front in ready:
                datagram, client_address = front.recvfrom(65536)
                back.sendto(datagram, server_address)
                lines.append(f"client {datagram.hex()}")
            if back in ready:
                datagram, server_address = back.recvfrom(65536)
                front.sendto(datagram, client_address)
                lines.append(f"server {datagram.hex()}")
    return lines


def record(program: str, size: int, serve: str, client: str) -> list[str]:
    with tempfile.TemporaryDirectory() as served, tempfile.TemporaryDirectory() as local:
        if size >= 0:
            Path(local if client.startswith("put") else served, "f").write_bytes(content(size))
        command = [program, "serve", served, "--listen", "0", "--json", *serve.split()]
        with subprocess.Popen(command, stdout=subprocess.PIPE) as server:
            try:
                assert server.stdout
                port = json.loads(server.stdout.readline())["port"]
                return relay([program, *client.split()], Path(local), port)
            finally:
                server.terminate()


def main() -> None:
    program, folder = str(Path(sys.argv[1]).resolve()), Path(sys.argv[2])
    for name, size, serve, client in CASES:
        lines = [f"serve {serve}".strip(), client, str(size), *record(program, size, serve, client)]
        (folder / f"{name}.txt").write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    main()
