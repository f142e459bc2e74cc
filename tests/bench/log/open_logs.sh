#!/usr/bin/env bash
# Logs a download in error mode on loopback, then times inspect on the log, and tshark up to 100 MB.
# Needs GNU time, and four times the largest size on the disk.
#   tests/bench/log/open_logs.sh BITMEND_CLI MEGABYTES...
set -euo pipefail
cli=$(realpath "$1")
work=$(mktemp -d)
cd "$work"
mkfifo announcement
"$cli" serve . --listen 127.0.0.1:0 --seed 1 --json >announcement &
server=$!
trap 'kill "$server"; wait; rm -rf "$work"' EXIT
exec 3<announcement
read -r started <&3
port=$(sed -E 's/.*"port":([0-9]+).*/\1/' <<<"$started")

measured() {
    command time -o usage -f "  $1: %U s user, %S s system, %M KiB" "${@:2}" >/dev/null 2>&1
    cat usage
}

for megabytes in "${@:2}"; do
    head -c "${megabytes}MB" /dev/urandom >file
    "$cli" error "127.0.0.1:$port" file -o /dev/null --windowsize 16 --log log --force >/dev/null
    echo "$megabytes MB, in a log of $(($(stat -c %s log) / 1000000)) MB"
    measured inspect "$cli" inspect log
    if ((megabytes <= 100)); then
        measured tshark tshark -n -r log
    fi
done
