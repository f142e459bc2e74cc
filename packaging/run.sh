#!/usr/bin/env bash
# Installs what is missing, builds Bitmend and opens its window. Arguments go to bitmend.
# With no display and no arguments, it runs the same demo on the command line.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
bin=$root/build/bin

build() {
    [ -f "$root/build/build.ninja" ] || cmake -S "$root" --preset default --log-level=WARNING >&2
    cmake --build "$root/build" --target "$@" >&2
}

command_line_demo() {
    local started port
    folder=$(mktemp -d)
    mkfifo "$folder/server"
    "$bin/bitmend-cli" serve "$root/resources/demo" --listen 127.0.0.1:0 --json >"$folder/server" &
    server=$!
    trap 'kill "$server" 2>/dev/null; wait "$server" || true; rm -rf "$folder"' EXIT
    exec 3<"$folder/server"
    read -r started <&3
    port=$(sed -E 's/.*"port":([0-9]+).*/\1/' <<<"$started")

    echo "\$ bitmend-cli error 127.0.0.1:$port demo.txt"
    (cd "$folder" && "$bin/bitmend-cli" error "127.0.0.1:$port" demo.txt)
    cmp "$root/resources/demo/demo.txt" "$folder/demo.txt"
    echo "The file arrived exact. The program is $bin/bitmend-cli; try it with --help."
}

"$root/packaging/install-needs.sh" run
if [ "$(uname)" != Darwin ] && [ -z "${DISPLAY:-}${WAYLAND_DISPLAY:-}${QT_QPA_PLATFORM:-}" ] && [[ $* == "" || $* == --demo ]]; then
    echo "There is no display, so the demo will run on the command line." >&2
    build bitmend-cli
    command_line_demo
else
    build bitmend bitmend-cli
    exec "$bin/bitmend" "$@"
fi
