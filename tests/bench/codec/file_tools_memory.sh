#!/usr/bin/env bash
# Sends 1 GB through encode and decode, checks that it comes back, and prints what each of them used.
#   tests/bench/codec/file_tools_memory.sh [BITMEND_CLI]
set -euo pipefail
cli=${1:-build/bin/bitmend-cli}
bytes=1000000000

sample() {
    head -c "$bytes" < <(yes "Any bytes will do.")
}

measured() {
    command time -f "$2 $1: %M KiB at most (target: under 50 MB), %U s of user time" "$cli" "$1" --code "$2"
}

for code in hamming32 hamming84; do
    sample | measured encode "$code" | measured decode "$code" | cmp - <(sample)
done
